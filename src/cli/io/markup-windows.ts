// Reads markup for explain and diff, in windows of whole blocks.
import { LineIndex } from "../../core/line-index.ts";
import type { Block } from "../../markup/block.ts";
import type { MarkupFormat } from "../../markup/formats.ts";
import { hasProse } from "../../markup/parts.ts";
import { BlockReader } from "../../markup/reader.ts";
import { explainMarkup, findBreakOffsets } from "../../markup/segments.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { addInputLocation } from "./error-location.ts";
import { getMarkupReadOptions, loadParser, type MarkupSettings } from "./markup.ts";
import { SourceText, type TextInput, type TextWindow } from "./texts.ts";

const WINDOW_PART_COUNT = 256;
/** More code units than a command shows before an offset. */
const MARGIN = 1 << 12;

export interface MarkupWindowOptions extends MarkupSettings {
  /** The segmenters for the value of a `lang` attribute. Without this, the attribute is ignored. */
  readonly getSegmenters?: ((language: string) => readonly SRXSegmenter[] | undefined) | undefined;
}

export async function* readMarkupWindows(
  { file, chunks, linkLabels }: TextInput,
  segmenters: readonly SRXSegmenter[],
  format: MarkupFormat,
  options: MarkupWindowOptions,
): AsyncGenerator<TextWindow> {
  const { getSegmenters } = options;
  const selectSegmenter = (index: number) => getSegmenters && ((language: string) => getSegmenters(language)?.[index]);
  const lines = new LineIndex();
  let text = "";
  let start = 0;
  let parts: Block[] = [];
  const reader = new BlockReader(
    await loadParser(format),
    { ...getMarkupReadOptions(options), linkLabels },
    (block) => {
      for (const part of block.parts) if (hasProse(part)) parts.push(part);
    },
  );
  // A window's last part is also the next one's first, since a part ends in a break only if another follows.
  const createWindow = (blocks: readonly Block[], to: number): TextWindow => {
    const markup = { source: "", blocks, codeBlocks: [], marks: [] };
    return {
      source: new SourceText(file, text, { start, lines }),
      breaks: segmenters.map((each, index) =>
        findBreakOffsets(markup, each, selectSegmenter(index)).filter((offset) => offset <= to),
      ),
      explain: (index) =>
        explainMarkup(markup, segmenters[index], selectSegmenter(index)).filter(({ offset }) => offset <= to),
    };
  };
  function* takeFullWindows(): Generator<TextWindow> {
    let first = 0;
    for (; parts.length - first > WINDOW_PART_COUNT; first += WINDOW_PART_COUNT) {
      const last = first + WINDOW_PART_COUNT;
      yield createWindow(parts.slice(first, last + 1), parts[last].mappings[0].start);
    }
    if (first === 0) return;
    parts = parts.slice(first);
    const kept = Math.max(start, parts[0].mappings[0].start - MARGIN);
    text = text.slice(kept - start);
    start = kept;
    lines.discardBefore(kept);
  }
  try {
    for await (const chunk of chunks) {
      text += chunk;
      lines.push(chunk);
      reader.push(chunk);
      yield* takeFullWindows();
    }
    reader.end();
    yield* takeFullWindows();
    yield createWindow(parts, Infinity);
  } catch (error) {
    throw addInputLocation(error, file, lines);
  }
}
