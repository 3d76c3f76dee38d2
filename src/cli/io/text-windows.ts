// Reads a text of any size for explain and diff, one window at a time.
//
// The breaks come from streams, so they are those of the whole text. A window is explained with a margin of text on
// each side. If that gives other breaks than the stream's, a rule looks further, and the margin grows until they agree.
import { createLimitError, type Limits } from "../../core/limits.ts";
import { LineIndex } from "../../core/line-index.ts";
import { countAtMost } from "../../core/sorted-lists.ts";
import type { Explanation, IncrementalSegmenter, Segment, SRXSegmenterOptions } from "../../srx/model.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { isSpace } from "../../tools/decisions.ts";
import { getMarkupFormat, type MarkupFlags } from "../flags/markup.ts";
import { addInputLocation } from "./error-location.ts";
import { getHeapLimits } from "./heap.ts";
import type { MarkupWindowOptions } from "./markup-windows.ts";
import { SourceText, type TextInput, type TextWindow } from "./texts.ts";

const WINDOW_LENGTH = 1 << 15;
const MARGIN = 1 << 12;
/** The heap cost of breaks and explanations, in bytes per buffered code unit. */
const BYTES_PER_UNIT = 128;

export interface WindowOptions extends MarkupFlags, MarkupWindowOptions {
  /** Keeps each run of white space in one window, with the offset at its end. */
  readonly keepsSpaceWhole?: boolean;
}

/** The options that a segmenter needs for {@link readWindows}. With them, its segments end at its breaks. */
export function getWindowOptions(limits: Partial<Limits> | undefined): SRXSegmenterOptions & { limits: Limits } {
  return {
    trimLeadingWhitespaces: false,
    trimTrailingWhitespaces: false,
    oneSegmentIncludesAll: false,
    normalizeLineEnds: true,
    limits: getHeapLimits(limits, BYTES_PER_UNIT),
  };
}

/** Yields at least one window. Each is valid only until the next is requested. */
export async function* readWindows(
  { file, chunks, linkLabels }: TextInput,
  segmenters: readonly SRXSegmenter[],
  options: WindowOptions,
): AsyncGenerator<TextWindow> {
  const format = getMarkupFormat(options);
  if (format) {
    const { readMarkupWindows } = await import("./markup-windows.ts");
    yield* readMarkupWindows({ file, chunks, linkLabels }, segmenters, format, options);
    return;
  }
  const reader = new WindowReader(file, segmenters, options);
  try {
    for await (const chunk of chunks) yield* reader.push(chunk);
    yield* reader.end();
  } catch (error) {
    throw addInputLocation(error, file, reader.lines);
  }
}

class WindowReader {
  readonly lines = new LineIndex();
  readonly #file: string;
  readonly #segmenters: readonly SRXSegmenter[];
  readonly #limits: Limits;
  readonly #keepsSpaceWhole: boolean;
  readonly #text = new TextBuffer();
  /** Undefined while the text is short enough to be segmented in one call. */
  #streams: IncrementalSegmenter[] | undefined;
  /** For each segmenter, from a little before `#from` on. */
  #breaks: number[][];
  /** The next window starts here, and extends at least up to `#to`. */
  #from = 0;
  #to = WINDOW_LENGTH;

  constructor(file: string, segmenters: readonly SRXSegmenter[], { limits, keepsSpaceWhole = false }: WindowOptions) {
    this.#file = file;
    this.#segmenters = segmenters;
    this.#limits = getWindowOptions(limits).limits;
    this.#keepsSpaceWhole = keepsSpaceWhole;
    this.#breaks = segmenters.map(() => []);
  }

  *push(chunk: string): Generator<TextWindow> {
    const text = this.#text;
    text.push(chunk);
    this.lines.push(chunk);
    if (text.end < WINDOW_LENGTH + MARGIN) return;
    const unseen = this.#streams ? chunk : text.slice(0, text.end);
    this.#streams ??= this.#segmenters.map((segmenter) => segmenter.incremental());
    this.#addBreaks(this.#streams.map((stream) => stream.push(unseen)));
    yield* this.#readWindowsUpTo(Math.min(text.end - MARGIN, ...this.#breaks.map((breaks) => breaks.at(-1) ?? 0)));
  }

  *end(): Generator<TextWindow> {
    const { end } = this.#text;
    if (this.#streams) this.#addBreaks(this.#streams.map((stream) => stream.end()));
    else this.#breaks = this.#segmenters.map((segmenter) => segmenter.getSplitPositions(this.#text.slice(0, end)));
    yield* this.#readWindowsUpTo(end - MARGIN);
    yield this.#createWindow(end);
  }

  #addBreaks(segments: Segment[][]): void {
    for (const [index, list] of segments.entries()) for (const { end } of list) this.#breaks[index].push(end);
  }

  /** All the breaks before `last` are known. */
  *#readWindowsUpTo(last: number): Generator<TextWindow> {
    while (this.#findEnd(last)) {
      yield this.#createWindow(this.#to);
      const kept = this.#from - WINDOW_LENGTH;
      this.#breaks = this.#breaks.map((breaks) => breaks.slice(countAtMost(breaks, kept)));
      this.lines.discardBefore(kept);
      this.#text.discardBefore(kept - this.#limits.streamBuffer);
    }
  }

  /** Moves `#to` to where a window may end, and returns whether that is at most `last`. */
  #findEnd(last: number): boolean {
    while (this.#keepsSpaceWhole && this.#to <= last && isSpace(this.#text.slice(this.#to - 1, this.#to))) {
      if (++this.#to - this.#from > 2 * this.#limits.streamBuffer + WINDOW_LENGTH) {
        throw this.#createLimitError("A run of white space is too long", this.#to - 1);
      }
    }
    return this.#to <= last;
  }

  #createWindow(to: number): TextWindow {
    const from = this.#from;
    this.#from = to;
    this.#to = to + WINDOW_LENGTH;
    const start = Math.max(0, from - MARGIN);
    const source = new SourceText(this.#file, this.#text.slice(start, to + MARGIN), { start, lines: this.lines });
    const breaks = this.#breaks.map((all) => all.slice(countAtMost(all, from - 1), countAtMost(all, to - 1)));
    return { source, breaks, explain: (index) => this.#explain(index, from, to, breaks[index]) };
  }

  #explain(index: number, from: number, to: number, breaks: readonly number[]): Explanation[] {
    const text = this.#text;
    const knownBreaks = this.#breaks[index];
    for (let margin = MARGIN; ; margin *= 4) {
      // Start at a known break, so that a rule that consumes fixed-length steps stays aligned.
      const start = Math.max(text.start, knownBreaks[countAtMost(knownBreaks, from - margin) - 1] ?? from - margin);
      const found = this.#segmenters[index].explain(text.slice(start, to + margin));
      for (const each of found) each.offset += start;
      const inside = found.filter(({ offset }) => offset >= from && offset < to);
      const explainedBreaks = [...new Set(inside.flatMap((each) => (each.break ? each.offset : [])))];
      const agrees =
        explainedBreaks.length === breaks.length &&
        explainedBreaks.every((offset, breakIndex) => offset === breaks[breakIndex]);
      const coversBuffer = start === text.start && to + margin >= text.end;
      if (agrees || (coversBuffer && start === 0)) {
        // Windows as long as their margins keep the time linear.
        this.#to = Math.max(this.#to, to + Math.min(margin, this.#limits.streamBuffer));
        return inside;
      }
      if (coversBuffer) throw this.#createLimitError("The rules look back too far for this text to be explained", from);
    }
  }

  #createLimitError(reason: string, offset: number): Error {
    return createLimitError(this.#limits, "streamBuffer", reason, { file: this.#file, ...this.lines.locate(offset) });
  }
}

/** The latest chunks of a text. */
class TextBuffer {
  start = 0;
  end = 0;
  readonly #chunks: string[] = [];
  readonly #starts: number[] = [];

  push(chunk: string): void {
    this.#chunks.push(chunk);
    this.#starts.push(this.end);
    this.end += chunk.length;
  }

  slice(from: number, to: number): string {
    const first = countAtMost(this.#starts, from) - 1;
    const start = this.#starts[first];
    const chunks = this.#chunks.slice(first, countAtMost(this.#starts, to - 1));
    return chunks.join("").slice(from - start, to - start);
  }

  discardBefore(offset: number): void {
    const count = countAtMost(this.#starts, offset) - 1;
    this.#chunks.splice(0, count);
    this.#starts.splice(0, count);
    this.start = this.#starts[0];
  }
}
