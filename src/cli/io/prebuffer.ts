// Reads the start of a text before it is segmented. That shows its format and language, and a short text can then be
// segmented whole, which saves the analysis that a stream needs to know which breaks are final.
import { setTimeout } from "node:timers/promises";

const MAX_PREBUFFER_LENGTH = 1 << 18;
/** A text this short is never streamed, whatever the limit. */
const MIN_PREBUFFER_LENGTH = 1 << 14;
/** How long to wait for more of a pipe, so that a slow writer still gets its first sentences at once. */
const PREBUFFER_TIMEOUT_MS = 20;

export interface PrebufferedText {
  readonly head: string;
  /** Whether `head` is the whole text. */
  readonly isComplete: boolean;
  /** The whole text, from `head` on. */
  readonly chunks: AsyncGenerator<string>;
}

/** Reads until the text ends or is longer than `maxLength` code units or, with `isLive`, until the writer pauses. */
export async function prebufferText(
  chunks: AsyncGenerator<string>,
  { maxLength, isLive }: { maxLength: number; isLive: boolean },
): Promise<PrebufferedText> {
  const maxHeadLength = Math.max(MIN_PREBUFFER_LENGTH, Math.min(MAX_PREBUFFER_LENGTH, maxLength));
  let head = "";
  let next: Promise<IteratorResult<string>> | undefined;
  let result: IteratorResult<string> | undefined = await chunks.next();
  const timeouts = isLive ? [setTimeout(PREBUFFER_TIMEOUT_MS, undefined, { ref: false })] : [];
  while (result !== undefined && !result.done) {
    head += result.value;
    next = head.length > maxHeadLength ? undefined : chunks.next();
    // An error is rethrown in `resumeChunks`, after the text before it.
    result = next && (await Promise.race([next, ...timeouts]).catch(() => undefined));
  }
  return { head, isComplete: result !== undefined, chunks: resumeChunks(head, next, chunks) };
}

async function* resumeChunks(
  head: string,
  next: Promise<IteratorResult<string>> | undefined,
  chunks: AsyncGenerator<string>,
): AsyncGenerator<string> {
  try {
    yield head;
    const result = await next;
    if (result?.done === false) yield result.value;
    yield* chunks;
  } finally {
    closeChunks(chunks);
  }
}

/** Closes the file. This is not awaited, since a read from a pipe may be pending forever. */
export function closeChunks(chunks: AsyncGenerator<string>): void {
  chunks.return(undefined).catch(() => undefined);
}
