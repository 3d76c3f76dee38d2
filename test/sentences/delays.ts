import type { SRXSegmenter } from "../../src/index.ts";

/**
 * The maximum number of code units after a sentence's end that a stream reads before emitting it, with the built-in
 * rules.
 */
export const MAX_DELAY = 16;

export interface DelayedSegment {
  start: number;
  end: number;
  /** The number of code units pushed after `end` when the segment was emitted. */
  delay: number;
}

/** The segments of a text that is pushed one code unit at a time. */
export function measureDelays(segmenter: SRXSegmenter, text: string): DelayedSegment[] {
  const stream = segmenter.incremental();
  const found: DelayedSegment[] = [];
  for (let read = 1; read <= text.length; read++) {
    const segments = read < text.length ? stream.push(text[read - 1]) : stream.end(text[read - 1]);
    for (const { start, end } of segments) found.push({ start, end, delay: read - end });
  }
  return found;
}
