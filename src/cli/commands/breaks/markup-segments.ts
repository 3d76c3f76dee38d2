// Runs a break iterator on the text that a reader of markup sees, one block at a time.
import type { BreakIterator } from "../../../break/break-iterator.ts";
import type { Block } from "../../../markup/block.ts";
import type { MarkupFormat } from "../../../markup/formats.ts";
import { BlockReader } from "../../../markup/reader.ts";
import { addInputLocation } from "../../io/error-location.ts";
import { getMarkupReadOptions, loadParser, type MarkupSettings } from "../../io/markup.ts";
import type { TextInput } from "../../io/texts.ts";
import { type BreakSegment, findSegments } from "./text-segments.ts";

/** The segments in batches. Their `text` has no markup, and their offsets are in the source. */
export async function* readMarkupSegments(
  { file, chunks, linkLabels }: TextInput,
  format: MarkupFormat,
  iterator: BreakIterator,
  settings: MarkupSettings,
): AsyncGenerator<Iterable<BreakSegment>> {
  const parts: Block[] = [];
  const reader = new BlockReader(
    await loadParser(format),
    { ...getMarkupReadOptions(settings), linkLabels },
    (block) => {
      for (const part of block.parts) parts.push(part);
    },
  );
  const takeSegments = () => Iterator.from(parts.splice(0)).flatMap((part) => findPartSegments(iterator, part));
  try {
    for await (const chunk of chunks) {
      reader.push(chunk);
      yield takeSegments();
    }
    reader.end();
    yield takeSegments();
  } catch (error) {
    throw addInputLocation(error, file);
  }
}

function* findPartSegments(iterator: BreakIterator, part: Block): Generator<BreakSegment> {
  let plainText = "";
  /** For each code unit of `plainText`, its position in the coded text. */
  const positions: number[] = [];
  for (const [index, { kind, codedStart }] of part.mappings.entries()) {
    const text = part.getPlainText(codedStart, part.mappings[index + 1]?.codedStart);
    for (let offset = 0; offset < text.length; offset++) positions.push(codedStart + (kind === "text" ? offset : 0));
    plainText += text;
  }
  for (const segment of findSegments(iterator, plainText)) {
    const [start, end] = [
      part.getSourceStart(positions[segment.start]),
      part.getSourceEnd(positions[segment.end - 1] + 1),
    ];
    yield { ...segment, start, end };
  }
}
