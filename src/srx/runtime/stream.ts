// What `incremental()` gives: the steps of breaks.ts for a plain text that comes in chunks.
//
// The rules, the layout and the mask rule each return the breaks that no later text can change, and say how far they
// have got. The stream buffers the text from the start of the open segment. The matchers retain what they still need.
import { createArgumentError } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import { createLimitError } from "../../core/limits.ts";
import type { BreakAdjuster } from "../../text/layout/break-adjuster.ts";
import { restoreLineEndOffsets, toLineFeeds } from "../../text/line-ends.ts";
import { isLeadSurrogate } from "../../text/utf16.ts";
import type { IncrementalSegmenter, Segment } from "../model.ts";
import { findPieceEnd } from "./breaks.ts";
import { MaskAdjuster } from "./mask.ts";
import { releaseKernel } from "./program.ts";
import { appendSegments } from "./ranges.ts";
import { NO_BREAKS, RuleSearch } from "./rule-search.ts";
import type { Pipeline } from "./rule-set.ts";

/** The matchers may retain this much more decided text than the limit `streamBuffer`, for their margins. */
const MARGIN_ALLOWANCE = 8192;

/** Checks the chunks, and starts a new text at each flush. */
export class SegmentStream implements IncrementalSegmenter {
  readonly #pipeline: Pipeline;
  /** Undefined once the text has ended. */
  #text: StreamedText | undefined;
  /** A high surrogate that waits for its partner. */
  #lead = "";

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
    this.#text = new StreamedText(pipeline, 0);
  }

  push(chunk: string): Segment[] {
    checkChunk(chunk);
    const text = this.#getText();
    if (chunk === "") return [];
    const joined = this.#lead + chunk;
    this.#lead = isLeadSurrogate(chunk.charCodeAt(chunk.length - 1)) ? chunk.slice(-1) : "";
    return text.push(this.#lead === "" ? joined : joined.slice(0, -1), false);
  }

  flush(): Segment[] {
    const text = this.#getText();
    const segments = text.push("", true);
    this.#text = new StreamedText(this.#pipeline, text.endOffset);
    return segments;
  }

  end(chunk = ""): Segment[] {
    checkChunk(chunk);
    const text = this.#getText();
    this.#text = undefined;
    return text.push(this.#lead + chunk, true);
  }

  #getText(): StreamedText {
    if (this.#text) return this.#text;
    throw new SrxkitError("invalid-argument", "The text has ended. Start another with incremental().");
  }
}

/** One text of a stream. Only its last chunk may end inside a surrogate pair. */
class StreamedText {
  readonly #pipeline: Pipeline;
  readonly #search: RuleSearch;
  readonly #layout: BreakAdjuster | undefined;
  readonly #mask: MaskAdjuster | undefined;
  /** The text from the start of the open segment, with its own line ends. */
  #buffer = "";
  /** The offset of `#buffer` in the stream, and in the text that the rules see. */
  #bufferOffset: number;
  #ruleOffset = 0;
  /** With `normalizeLineEnds`, a final CR that the rules have not seen, and whether any chunk had a CR. */
  #carriageReturn = "";
  #hasCarriageReturn = false;
  /** With `oneSegmentIncludesAll`, until there are two segments: the first, and the text that has left the buffer. */
  #firstSegments: Segment[] | undefined;
  #firstText = "";
  /** Set once too much is buffered. The segments before that text still go out, and the next call throws this. */
  #overflow: SrxkitError | undefined;

  constructor(pipeline: Pipeline, offset: number) {
    const { ruleSet, limits, layout, options } = pipeline;
    this.#pipeline = pipeline;
    this.#search = new RuleSearch(ruleSet.matchers, limits);
    this.#layout = layout?.createAdjuster?.();
    this.#mask = ruleSet.mask && new MaskAdjuster(ruleSet.mask, limits);
    this.#bufferOffset = offset;
    this.#firstSegments = options.oneSegmentIncludesAll ? [] : undefined;
  }

  get endOffset(): number {
    return this.#bufferOffset + this.#buffer.length;
  }

  push(chunk: string, isLast: boolean): Segment[] {
    if (this.#overflow) throw this.#overflow;
    const segments: Segment[] = [];
    let start = 0;
    do {
      const end = findPieceEnd(chunk, start);
      this.#pushPiece(chunk.slice(start, end), isLast && end === chunk.length, segments);
      start = end;
    } while (start < chunk.length);
    if (isLast) this.#emitSegments([this.#buffer.length], segments);
    const ready = this.#firstSegments ? this.#holdFirstSegment(this.#firstSegments, segments, isLast) : segments;
    if (!isLast && this.#isOverLimit()) this.#reportOverflow(ready);
    return ready;
  }

  #pushPiece(piece: string, isLast: boolean, segments: Segment[]): void {
    const search = this.#search;
    this.#buffer += piece;
    let text = this.#pipeline.normalizeLineEnds ? this.#normalize(piece, isLast) : piece;
    search.append(text, isLast);
    const runsRules = search.isRoundDue || this.#buffer.length > this.#pipeline.limits.streamBuffer;
    do {
      let breaks = runsRules ? search.runRound() : NO_BREAKS;
      const isFinal = isLast && !search.isInterrupted;
      if (this.#layout) breaks = this.#layout.push(text, breaks, search.decided, isFinal);
      if (this.#mask) breaks = this.#mask.push(text, breaks, this.#layout?.settled ?? search.decided, isFinal);
      if (breaks.length > 0) this.#takeBreaks(breaks, segments);
      text = "";
    } while (search.isInterrupted);
    releaseKernel();
  }

  #normalize(piece: string, isLast: boolean): string {
    if (this.#carriageReturn === "" && !piece.includes("\r")) return piece;
    const text = this.#carriageReturn + piece;
    this.#hasCarriageReturn = true;
    this.#carriageReturn = !isLast && text.endsWith("\r") ? "\r" : "";
    return toLineFeeds(this.#carriageReturn === "" ? text : text.slice(0, -1));
  }

  #takeBreaks(breaks: readonly number[], segments: Segment[]): void {
    const ends = breaks.slice();
    for (let index = 0; index < ends.length; index++) ends[index] -= this.#ruleOffset;
    this.#ruleOffset = breaks[breaks.length - 1];
    this.#emitSegments(this.#hasCarriageReturn ? restoreLineEndOffsets(this.#buffer, ends) : ends, segments);
  }

  /** Takes the text up to each of the ascending indexes `ends` out of the buffer. */
  #emitSegments(ends: readonly number[], segments: Segment[]): void {
    const text = this.#buffer;
    appendSegments(segments, { text, coded: false }, ends, this.#pipeline.options, this.#bufferOffset);
    const start = ends[ends.length - 1];
    if (this.#firstSegments) this.#firstText += text.slice(0, start);
    this.#buffer = text.slice(start);
    this.#bufferOffset += start;
  }

  /** The segments that may go out while the first could still be the only one, which covers the whole text. */
  #holdFirstSegment(earlier: Segment[], segments: Segment[], isLast: boolean): Segment[] {
    const all = earlier.concat(segments);
    const text = this.#firstText;
    if (all.length < 2 && isLast)
      return all.map(() => ({ start: this.endOffset - text.length, end: this.endOffset, text }));
    this.#firstSegments = all.length < 2 ? all : undefined;
    if (this.#firstSegments) return [];
    this.#firstText = "";
    return all;
  }

  #isOverLimit(): boolean {
    const { streamBuffer } = this.#pipeline.limits;
    if (this.#firstText.length + this.#buffer.length > streamBuffer) return true;
    if (this.#bufferOffset <= streamBuffer) return false;
    return Math.max(this.#search.keptLength, this.#mask?.keptLength ?? 0) > streamBuffer + MARGIN_ALLOWANCE;
  }

  #reportOverflow(segments: readonly Segment[]): void {
    const offset = this.#bufferOffset - this.#firstText.length;
    const reason = "The stream must buffer too much text to find its next break";
    this.#overflow = createLimitError(this.#pipeline.limits, "streamBuffer", reason, { offset });
    if (segments.length === 0) throw this.#overflow;
  }
}

function checkChunk(chunk: unknown): void {
  if (typeof chunk === "string") return;
  // `segmentChunks` meets numbers if it is given one array of bytes.
  const isBytes =
    ArrayBuffer.isView(chunk) ||
    Object.prototype.toString.call(chunk).endsWith("ArrayBuffer]") ||
    Number.isInteger(chunk);
  if (!isBytes) throw createArgumentError("A chunk", "a string", chunk);
  throw new SrxkitError(
    "invalid-argument",
    'A chunk must be a string, not bytes. Decode them first: call setEncoding("utf8") on a Node stream, ' +
      "pipeThrough(new TextDecoderStream()) on a web stream, or decode(bytes, { stream: true }) on one TextDecoder.",
  );
}
