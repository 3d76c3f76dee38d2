// Streams plain text through a break iterator.
import { BreakIterator } from "../../../break/break-iterator.ts";
import { createLimitError, type LimitOptions, resolveLimits } from "../../../core/limits.ts";
import { LineIndex } from "../../../core/line-index.ts";
import type { Segment } from "../../../srx/model.ts";
import type { TextInput } from "../../io/texts.ts";

export interface BreakSegment extends Segment {
  readonly status: number;
}

/** A longer line is segmented in parts. */
const MAX_LINE_LENGTH = 1 << 18;
/** The end of a part stays buffered, since later text can move the words that a dictionary finds there. */
const MARGIN = 1 << 12;

/** The segments of `text`, which starts at `baseOffset` in its input. */
export function* findSegments(iterator: BreakIterator, text: string, baseOffset = 0): Generator<BreakSegment> {
  iterator.setText(text);
  for (let start = 0, end = iterator.next(); end !== BreakIterator.DONE; start = end, end = iterator.next()) {
    const status = iterator.getRuleStatus();
    yield { start: baseOffset + start, end: baseOffset + end, text: text.slice(start, end), status };
  }
}

/**
 * The segments of an input, in batches. Each must be consumed before the next is requested. `breaksAtLineEnds` holds for
 * the built-in rules, which never look past the end of the next segment. Other rules get the whole text.
 */
export async function* readTextSegments(
  { file, chunks }: TextInput,
  iterator: BreakIterator,
  options: LimitOptions & { readonly breaksAtLineEnds: boolean },
): AsyncGenerator<Iterable<BreakSegment>> {
  const { breaksAtLineEnds } = options;
  const limits = resolveLimits(options.limits);
  const lines = new LineIndex();
  let buffered = "";
  let bufferStart = 0;
  let maxLineLength = MAX_LINE_LENGTH;
  const discardBefore = (offset: number): void => {
    buffered = buffered.slice(offset - bufferStart);
    bufferStart = offset;
    lines.discardBefore(offset);
  };
  for await (const chunk of chunks) {
    lines.push(chunk);
    buffered += chunk;
    // A CR at the end of a chunk may have its LF in the next.
    const lineEnd = breaksAtLineEnds ? Math.max(chunk.lastIndexOf("\n"), chunk.slice(0, -1).lastIndexOf("\r")) + 1 : 0;
    if (lineEnd > 0) {
      const length = buffered.length - chunk.length + lineEnd;
      yield findSegments(iterator, buffered.slice(0, length), bufferStart);
      discardBefore(bufferStart + length);
    }
    if (breaksAtLineEnds && buffered.length > Math.min(maxLineLength, limits.streamBuffer)) {
      const finalOffset = bufferStart + buffered.length - MARGIN;
      const segments = findSegments(iterator, buffered, bufferStart);
      let emittedOffset = bufferStart;
      // A segment is final once the next one ends before the margin.
      yield (function* () {
        let previous: BreakSegment | undefined;
        for (const segment of segments) {
          if (segment.end > finalOffset) return;
          if (previous) yield previous;
          previous = segment;
          emittedOffset = segment.start;
        }
      })();
      discardBefore(emittedOffset);
      maxLineLength = Math.max(MAX_LINE_LENGTH, 2 * buffered.length);
    }
    if (buffered.length > limits.streamBuffer) {
      const description = breaksAtLineEnds
        ? "A segment is too long"
        : "These rules need the whole text, and it is too long";
      throw createLimitError(limits, "streamBuffer", description, { file, ...lines.locate(bufferStart) });
    }
  }
  yield findSegments(iterator, buffered, bufferStart);
}
