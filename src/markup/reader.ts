// Reads a source that arrives in parts. model.ts describes the blocks.
//
// A format parses one window of text at a time, and reports checkpoints: offsets before which no later text can change
// a block. The blocks before the last checkpoint are emitted, and the text after it starts the next window. That text
// is parsed again only after it has grown by a fixed ratio, so time is linear for parts of any size.
import { createLimitError, type LimitOptions, resolveLimits } from "../core/limits.ts";
import type { Range } from "../srx/model.ts";
import type { Block, Markup } from "./block.ts";
import { findDefinitionLabels } from "./link-labels.ts";
import type { Container, DocumentBlock } from "./model.ts";
import { type HeadingPath, NO_HEADINGS, Outline } from "./outline.ts";

/** How any format reads. */
export interface ReadOptions extends LimitOptions {
  /** The source is itself coded text. Its references stay codes of their kind. */
  readonly coded?: boolean;
  /** The source is a message too: no break falls in balanced braces or in a printf placeholder, and `<0>` is a tag. */
  readonly messages?: boolean;
  /** The rules see white space as it is, and not one space for each run. In a message they always do. */
  readonly keepWhitespace?: boolean;
  /** In Markdown, only the blocks that have a `paragraph` are complete, and attributes yield no parts. */
  readonly paragraphsOnly?: boolean;
  /** Blocks without `parts` may be omitted, heading paths are empty, and no block has a `paragraph`. */
  readonly partsOnly?: boolean;
  /** In Markdown and MDX, the result of `findDefinitionLabels` for text that has not been pushed yet. */
  readonly linkLabels?: readonly string[] | undefined;
  /** Replaces the limit `streamBuffer` by one that depends on a long unfinished text, before that is parsed. */
  readonly getMaxLength?: ((text: string) => number) | undefined;
}

/** A part of a source, and the receiver of what a format finds in it. */
export interface SourceWindow {
  readonly text: string;
  /** Where `text` starts in the source. */
  readonly offset: number;
  /** The number of lines before `text`. */
  readonly lineCount: number;
  /** Whether `text` is read as the end of the source. */
  readonly isFinal: boolean;
  /** Whether the source may in fact continue, as it may for `peek`. */
  readonly isPartial: boolean;
  readonly outline: Outline;
  emitBlock(block: DocumentBlock): void;
  /** `state` is the format's own, and is passed to it with the window that starts at `offset`. */
  setCheckpoint(offset: number, state?: unknown): void;
}

/** The parser of one source. */
export interface WindowParser {
  parseWindow(window: SourceWindow, state: unknown): void;
  /** Receives the labels of link definitions that may lie past the next window. */
  defineLabels?(labels: readonly string[]): void;
}

export interface FormatParser {
  /** Matches any part that can finish a block. */
  readonly blockEnd: RegExp;
  /** Its memory for a code unit, relative to Markdown's. Windows and `getMaxLength` are divided by it. */
  readonly relativeCost?: number;
  createParser(options: ReadOptions): WindowParser;
}

interface Checkpoint {
  offset: number;
  container: Container | undefined;
  headings: HeadingPath;
  state: unknown;
}

const WINDOW_LENGTH = 1 << 15;
/** Unfinished text up to this length is parsed again for each part that can finish a block. */
const EAGER_LENGTH = 1 << 11;
const GROWTH_RATIO = 2;

export class BlockReader {
  readonly #format: FormatParser;
  readonly #parser: WindowParser;
  readonly #options: ReadOptions;
  readonly #onBlock: (block: DocumentBlock) => void;
  #checkpoint: Checkpoint = { offset: 0, container: undefined, headings: NO_HEADINGS, state: undefined };
  readonly #windowLength: number;
  #pending = "";
  #lineCount = 0;
  /** The length of the start of `#pending` that has been parsed and has no checkpoint. */
  #parsedLength = 0;

  constructor(format: FormatParser, options: ReadOptions, onBlock: (block: DocumentBlock) => void) {
    this.#format = format;
    this.#windowLength = WINDOW_LENGTH / (format.relativeCost ?? 1);
    this.#parser = format.createParser(options);
    if (options.linkLabels) this.#parser.defineLabels?.(options.linkLabels);
    this.#options = options;
    this.#onBlock = onBlock;
  }

  /** Where the unfinished text starts. Each block before it has been emitted. */
  get offset(): number {
    return this.#checkpoint.offset;
  }

  /** The unfinished text. */
  get pendingText(): string {
    return this.#pending;
  }

  /** Emits the blocks that `text` finishes. Unfinished text past the limit `streamBuffer` gives `limit-exceeded`. */
  push(text: string): void {
    this.#pending += text;
    this.#parseFullWindows();
    const isDue =
      this.#parsedLength <= EAGER_LENGTH
        ? this.#format.blockEnd.test(text)
        : this.#pending.length >= this.#parsedLength * GROWTH_RATIO;
    if (!isDue && this.#pending.length <= (this.#options.limits?.streamBuffer ?? Infinity)) return;
    this.#parseUpToLimit();
    if (isDue) this.#parseWindow(this.#pending.length);
  }

  /** Emits the finished blocks that `push` left after a long one. It takes time in proportion to `pendingText`. */
  parsePending(): void {
    if (this.#parsedLength > EAGER_LENGTH) this.#parseWindow(this.#pending.length);
  }

  /** The blocks that `end` would emit now. It changes nothing, and takes time in proportion to `pendingText`. */
  peek(): DocumentBlock[] {
    const blocks: DocumentBlock[] = [];
    this.#parseFinalWindow(true, (block) => blocks.push(block));
    reopenContainers(this.#checkpoint);
    return blocks;
  }

  end(text = ""): void {
    this.#pending += text;
    this.#parseFullWindows();
    this.#parseUpToLimit();
    this.#parseFinalWindow(false, this.#onBlock);
    this.#checkpoint.offset += this.#pending.length;
    this.#pending = "";
  }

  #parseFullWindows(): void {
    if (this.#pending.length <= this.#windowLength) return;
    for (let isFirst = true; ; isFirst = false) {
      const length = Math.max(this.#windowLength, this.#parsedLength * GROWTH_RATIO);
      if (this.#pending.length <= length) return;
      if (isFirst) this.#parser.defineLabels?.(findDefinitionLabels(this.#pending));
      this.#parseWindow(length);
    }
  }

  /** Parses until the unfinished text is within the limit. */
  #parseUpToLimit(): void {
    while (this.#limitLength(this.#pending.length) < this.#pending.length) this.#parseWindow(this.#pending.length);
  }

  /** The part of the first `length` code units that the limit allows. It throws if all of that is one unfinished block. */
  #limitLength(length: number): number {
    const { limits, getMaxLength } = this.#options;
    if (length <= this.#windowLength && limits?.streamBuffer === undefined) return length;
    const resolved = resolveLimits(limits);
    const streamBuffer = getMaxLength
      ? Math.floor(getMaxLength(this.#pending.slice(0, length)) / (this.#format.relativeCost ?? 1))
      : resolved.streamBuffer;
    if (length <= streamBuffer) return length;
    if (this.#parsedLength < streamBuffer) return streamBuffer;
    const position = { line: this.#lineCount + 1 };
    throw createLimitError(
      { ...resolved, streamBuffer },
      "streamBuffer",
      "A block of the markup is too long",
      position,
    );
  }

  #parseWindow(maxLength: number): void {
    const length = this.#limitLength(maxLength);
    const previous = this.#checkpoint;
    const next = { ...previous };
    const outline = new Outline(previous.container, previous.headings);
    const text = this.#pending.slice(0, length);
    const blocks: DocumentBlock[] = [];
    let finishedCount = 0;
    const window: SourceWindow = {
      text,
      offset: previous.offset,
      lineCount: this.#lineCount,
      isFinal: false,
      isPartial: true,
      outline,
      emitBlock: (block) => blocks.push(block),
      setCheckpoint(offset, state) {
        next.offset = offset;
        next.container = outline.container;
        next.headings = outline.headings;
        next.state = state;
        finishedCount = blocks.length;
      },
    };
    this.#parser.parseWindow(window, previous.state);
    reopenContainers(next);
    const consumed = next.offset - previous.offset;
    for (let at = text.indexOf("\n"); at >= 0 && at < consumed; at = text.indexOf("\n", at + 1)) this.#lineCount++;
    this.#checkpoint = next;
    this.#pending = this.#pending.slice(consumed);
    this.#parsedLength = length - consumed;
    for (let index = 0; index < finishedCount; index++) this.#onBlock(blocks[index]);
  }

  #parseFinalWindow(isPartial: boolean, emitBlock: (block: DocumentBlock) => void): void {
    const { offset, container, headings, state } = this.#checkpoint;
    const outline = new Outline(container, headings);
    const text = this.#pending;
    const lineCount = this.#lineCount;
    this.#parser.parseWindow(
      { text, offset, lineCount, isFinal: true, isPartial, outline, emitBlock, setCheckpoint: ignoreCheckpoint },
      state,
    );
    outline.closeAll(offset + text.length);
  }
}

function ignoreCheckpoint(): void {}

/** Undoes what the text after `checkpoint` did to the containers that are open there. */
function reopenContainers({ container, offset }: Checkpoint): void {
  for (let open = container; open; open = open.parent) {
    open.end = Infinity;
    if (open.header && open.header.start >= offset) open.header = undefined;
  }
}

export type Reader = (source: string, options?: ReadOptions) => Markup;

/** The blocks of a whole source. It is in memory already, so the limit `streamBuffer` does not apply. */
export function readBlocks(
  format: FormatParser,
  source: string,
  options: ReadOptions,
  onBlock: (block: DocumentBlock) => void,
): void {
  const mayExceedLimit = source.length > WINDOW_LENGTH || options.limits?.streamBuffer !== undefined;
  const unlimited = mayExceedLimit ? { getMaxLength: () => Infinity, ...options } : options;
  new BlockReader(format, unlimited, onBlock).end(source);
}

export function collectMarkup(format: FormatParser, source: string, options: ReadOptions): Markup {
  const markup = { source, blocks: [] as Block[], codeBlocks: [] as Range[], marks: [] as Range[] };
  readBlocks(format, source, options, (block) => {
    for (const part of block.parts) markup.blocks.push(part);
    for (const mark of block.marks) markup.marks.push(mark);
    if (block.kind === "code" || block.kind === "non-text") markup.codeBlocks.push(block);
  });
  return markup;
}
