// Converts the chunks of one text to the output of `srxkit split`. It runs on the main thread or in a worker.

import type { IncrementalSegmenter, Segment } from "../../../srx/model.ts";
import { joinLines } from "../../../text/layout/join-lines.ts";
import { toLineFeeds } from "../../../text/line-ends.ts";
import { trimNoBreakSpaces } from "../../../text/whitespace.ts";
import type { SegmenterProvider, SplitSettings } from "./settings.ts";

export class TextSplitter {
  /** The text before this offset in the input has been emitted. */
  emittedOffset = 0;
  readonly #file: string | undefined;
  readonly #stream: Pick<IncrementalSegmenter, "push" | "end">;
  readonly #isJson: boolean;
  #hasCarriageReturn = false;

  /** `file` is the name to add to each segment in JSON output. */
  constructor(settings: SplitSettings, getSegmenter: SegmenterProvider, file?: string) {
    this.#file = file;
    this.#stream = getSegmenter(settings.fallbackLanguage as string).incremental(settings.linkLabels);
    this.#isJson = settings.format === "jsonl";
  }

  push(chunk: string): string {
    this.#hasCarriageReturn ||= chunk.includes("\r");
    return this.#format(this.#stream.push(chunk));
  }

  end(chunk = ""): string {
    this.#hasCarriageReturn ||= chunk.includes("\r");
    return this.#format(this.#stream.end(chunk));
  }

  #format(segments: readonly Segment[]): string {
    if (segments.length === 0) return "";
    this.emittedOffset = segments[segments.length - 1].end;
    return this.#isJson ? formatJsonLines(segments, this.#file) : formatLines(segments, this.#hasCarriageReturn);
  }
}

const RARE_LINE_BREAKS = ["\v", "\f", "\x85", "\u2028", "\u2029"];

// A search for one character is several times as fast as a regular expression, and nearly always finds nothing.
function formatLines(segments: readonly Segment[], hasCarriageReturn: boolean): string {
  const texts = segments.map(({ text }) => joinLines(hasCarriageReturn ? toLineFeeds(text) : text));
  texts.push("");
  let lines = texts.join("\n");
  if (lines.includes("\u00A0")) lines = [...trimNoBreakSpaces(texts, lines), ""].join("\n");
  for (const rare of RARE_LINE_BREAKS) if (lines.includes(rare)) lines = lines.replaceAll(rare, " ");
  return lines;
}

function formatJsonLines(segments: readonly Segment[], file: string | undefined): string {
  const prefix = file === undefined ? "{" : `{"file":${JSON.stringify(file)},`;
  // Chunks of markup have more fields.
  if ("headings" in segments[0])
    return segments.map((segment) => `${prefix}${JSON.stringify(segment).slice(1)}\n`).join("");
  let lines = "";
  for (const { start, end, text } of segments) {
    lines += `${prefix}"start":${start},"end":${end},"text":${JSON.stringify(text)}}\n`;
  }
  return lines;
}
