// The segments of a source that arrives in parts.
//
// Finished blocks come from the reader. For the sentences of the unfinished text, the stream parses that text as if
// the source ended there, and emits those that end before the stable offset (stable-offset.ts). That parse takes time
// in proportion to the unfinished text, so it runs only near a possible end of a sentence, and is paid from a budget
// that grows with the input. The total time is thus linear for parts of any size.
import { checkString } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import { isLeadSurrogate } from "../../text/utf16.ts";
import { normalizePlainText } from "../block.ts";
import { PlainTextIndex } from "../chunks/plain-text.ts";
import type { MarkupFormat } from "../formats.ts";
import type { DocumentBlock } from "../model.ts";
import { BlockReader, type FormatParser, type ReadOptions } from "../reader.ts";
import { findBlockSegments, type MarkupSegment, type SegmentSettings } from "../segments.ts";
import { PendingText } from "./open-syntax.ts";
import { findStableOffset } from "./stable-offset.ts";

/** Segments one source that arrives in parts. A part may end anywhere, even inside a tag or a surrogate pair. */
export interface MarkupStream {
  /** Consumes the next part, and returns the segments that are now certain. Offsets count from the source's start. */
  push(part: string): MarkupSegment[];
  /**
   * Returns the segments of all buffered text, as if the source ended here, and keeps the stream open. A new segment
   * starts. A code block or list that is open stays open.
   */
  flush(): MarkupSegment[];
  /** Ends the source, after a last `part` if there is one, and returns the remaining segments. */
  end(part?: string): MarkupSegment[];
}

export interface StreamSettings {
  readonly format: MarkupFormat;
  readonly parser: FormatParser;
  readonly readOptions: ReadOptions;
  readonly segments: SegmentSettings;
}

/** Matches up to the last character that can end a sentence. The period of a URL or a number is none. */
const LAST_TERMINATOR = /^.*(?:\.(?=[^a-z\d])|(?!\.)[\p{Sentence_Terminal}…;])/su;
/** A character that can end a block or a line. What it ends is known once a letter follows. */
const BLOCK_DELIMITER = /[|>\r\n]/;
const ENDS_AFTER_LETTER = /\p{L}[^\p{L}|>\r\n]*$/u;
const FENCE_CHARACTER = /[`~]/;
/** How many code units after such a character the rules may need. */
const LOOKAHEAD_LENGTH = 16;
/** Custom rules can break anywhere, so the text is also parsed at this interval, in code units. */
const MAX_PEEK_INTERVAL = 64;
/** The budget, in code units to parse: what each pushed code unit adds, and its initial and maximum value. */
const BUDGET_PER_UNIT = 16;
const MAX_BUDGET = 1 << 21;

export class MarkupSegmentStream implements MarkupStream {
  readonly #settings: StreamSettings;
  readonly #reader: BlockReader;
  #output: MarkupSegment[] = [];
  /** A trailing high surrogate, which the reader gets together with the next part. */
  #leadSurrogate = "";
  #hasEnded = false;
  #length = 0;
  /** The end of the last segment that was emitted. */
  #emittedEnd = 0;
  #lastTerminatorOffset = -Infinity;
  #endsInPeriod = false;
  /** Whether the last parse of the unfinished text had no letter after its last block delimiter. */
  #mayEndBlock = false;
  /** The end of the last part that may have closed a code block. */
  #lastFenceOffset = 0;
  /** The state at the last parse of the unfinished text. */
  #lastPeek = { length: 0, hasUncertainBreak: false, endsInCode: false };
  #budget = MAX_BUDGET;

  constructor(settings: StreamSettings) {
    this.#settings = settings;
    this.#reader = new BlockReader(settings.parser, settings.readOptions, (block) => this.#emitSegments(block));
  }

  push(part: string): MarkupSegment[] {
    let text = this.#takeText(part);
    if (isLeadSurrogate(text.charCodeAt(text.length - 1)))
      [text, this.#leadSurrogate] = [text.slice(0, -1), text.slice(-1)];
    if (text === "") return [];
    const match = LAST_TERMINATOR.exec(this.#endsInPeriod ? `.${text}` : text);
    if (match) this.#lastTerminatorOffset = this.#length - Number(this.#endsInPeriod) + match[0].length - 1;
    this.#endsInPeriod = text.endsWith(".");
    this.#length += text.length;
    this.#mayEndBlock ||= BLOCK_DELIMITER.test(text);
    if (FENCE_CHARACTER.test(text)) this.#lastFenceOffset = this.#length;
    this.#reader.push(text);
    const pendingLength = this.#length - this.#reader.offset;
    this.#budget = Math.min(this.#budget + BUDGET_PER_UNIT * text.length, MAX_BUDGET + pendingLength);
    // Far from a fence, a code block has nothing to emit, so half of the budget is reserved for the prose after it.
    const isInCode = this.#lastPeek.endsInCode && this.#lastPeek.length > this.#lastFenceOffset + LOOKAHEAD_LENGTH;
    const requiredBudget = pendingLength + (isInCode ? MAX_BUDGET / 2 : 0);
    if (pendingLength > 0 && this.#budget >= requiredBudget && this.#mayHaveNewSegment(isInCode)) {
      this.#budget -= pendingLength;
      this.#emitStableSegments();
      this.#mayEndBlock &&= !ENDS_AFTER_LETTER.test(text);
    }
    return this.#output.splice(0);
  }

  flush(): MarkupSegment[] {
    this.#leadSurrogate = this.#takeText("");
    for (const block of this.#reader.peek()) this.#emitSegments(block);
    return this.#output.splice(0);
  }

  end(part = ""): MarkupSegment[] {
    const text = this.#takeText(part);
    this.#hasEnded = true;
    this.#reader.end(text);
    return this.#output.splice(0);
  }

  #takeText(part: string): string {
    checkString(part, "A part of the source");
    if (this.#hasEnded)
      throw new SrxkitError("invalid-argument", "The source has ended. Start another with createMarkupStream().");
    const text = this.#leadSurrogate + part;
    this.#leadSurrogate = "";
    return text;
  }

  #mayHaveNewSegment(isInCode: boolean): boolean {
    const { length, hasUncertainBreak } = this.#lastPeek;
    if (hasUncertainBreak || this.#length - length >= MAX_PEEK_INTERVAL) return true;
    const offset = this.#lastTerminatorOffset;
    return !isInCode && (this.#mayEndBlock || (offset >= this.#emittedEnd && offset + LOOKAHEAD_LENGTH >= length));
  }

  #emitStableSegments(): void {
    const reader = this.#reader;
    reader.parsePending();
    const blocks = reader.peek();
    const text = new PendingText(reader.pendingText, reader.offset);
    const stableOffset = findStableOffset(blocks, text, this.#emittedEnd, this.#settings);
    let heldCount = 0;
    for (const block of blocks) {
      // The attributes in a run of images and tags wait for the end of their block, which counts as one break.
      const isHeldWhole = block.kind === "markup" && block.start >= stableOffset;
      heldCount += isHeldWhole ? Math.min(1, block.parts.length) : this.#emitSegments(block, stableOffset);
    }
    const endsInCode = blocks.at(-1)?.kind === "code";
    this.#lastPeek = { length: this.#length, hasUncertainBreak: heldCount > 1, endsInCode };
  }

  /** Emits the new segments of a block that end by `limit`, and returns the number of those that do not. */
  #emitSegments(block: DocumentBlock, limit = Infinity): number {
    if (block.end <= this.#emittedEnd) return 0;
    let heldCount = 0;
    for (const segment of findBlockSegments(block, this.#settings.segments)) {
      if (segment.end > limit) heldCount++;
      if (segment.end > limit || segment.end <= this.#emittedEnd) continue;
      const rest = segment.start < this.#emittedEnd ? sliceSegment(segment, block, this.#emittedEnd) : segment;
      if (rest) this.#output.push(rest);
      this.#emittedEnd = segment.end;
    }
    return heldCount;
  }
}

/** The rest of a segment whose text up to `from` was emitted by `flush`, or under an earlier reading. */
function sliceSegment(segment: MarkupSegment, block: DocumentBlock, from: number): MarkupSegment | undefined {
  const { end } = segment;
  const plainText = normalizePlainText(new PlainTextIndex([block]).getText(from, end));
  if (plainText === "") return undefined;
  const text = segment.text.slice(from - segment.start).replace(block.leaf ? /^\s*(?:[\r\n][\s>]*)|^\s+/ : /^\s+/, "");
  const rest = { start: end - text.length, end, text };
  return segment.plainText === undefined ? rest : { ...rest, plainText };
}
