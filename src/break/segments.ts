// What `segment()` returns: ECMA-402's Segments Objects, Segment Iterator Objects and Segment Data Objects.
import { Cursor, DONE, type Refinement } from "./runtime/cursor.ts";
import type { BreakDfa } from "./runtime/dfa.ts";

export type Granularity = "grapheme" | "word" | "sentence" | "line";

export interface SegmentData {
  segment: string;
  /** Where the segment starts, in UTF-16 code units. */
  index: number;
  input: string;
  /** For words only: whether it is letters, digits or ideographs, rather than spaces or punctuation. */
  isWordLike?: boolean;
  /** For lines only: whether the line must end after this segment. */
  isHardBreak?: boolean;
}

/** The segments of one text. They can be iterated any number of times. */
export interface Segments {
  /** The segment that holds the code unit at `index` (default 0), or undefined if that is outside the text. */
  containing(index?: number): SegmentData | undefined;
  /** Like an array's iterator, this has helpers such as `map` and `toArray` where the runtime has them. */
  [Symbol.iterator](): IterableIterator<SegmentData> & ReturnType<SegmentData[]["values"]>;
}

/** All that a segmenter needs in order to divide a text. */
export interface SegmenterConfig {
  readonly dfa: BreakDfa;
  readonly refinement: Refinement;
  readonly granularity: Granularity;
}

/** The minimum status of a word-like segment, and of a mandatory line break. */
const MIN_MARKED_STATUS = 100;

/** The standard gives these objects a prototype, but no constructor. */
function removeConstructor<Type extends { prototype: object }>(type: Type): Type {
  Reflect.deleteProperty(type.prototype, "constructor");
  return type;
}

function toBuiltInIterator<Type extends { prototype: object }>(type: Type): Type {
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
  Object.setPrototypeOf(type.prototype, iteratorPrototype);
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: "Segmenter String Iterator", configurable: true });
  return removeConstructor(type);
}

const SegmentIterator = /* @__PURE__ */ toBuiltInIterator(
  class {
    readonly #config: SegmenterConfig;
    readonly #cursor: Cursor;
    #start = 0;

    constructor(config: SegmenterConfig, input: string) {
      this.#config = config;
      this.#cursor = new Cursor(config.dfa, config.refinement, input);
    }

    next(): IteratorResult<SegmentData, undefined> {
      const start = this.#start;
      const end = this.#cursor.next();
      if (end === DONE) return { value: undefined, done: true };
      this.#start = end;
      return { value: createSegmentData(this.#config, this.#cursor, start, end), done: false };
    }
  },
);

const TextSegments = /* @__PURE__ */ removeConstructor(
  class {
    readonly #config: SegmenterConfig;
    readonly #input: string;
    #cursor: Cursor | undefined;

    constructor(config: SegmenterConfig, input: string) {
      this.#config = config;
      this.#input = input;
    }

    containing(index?: number): SegmentData | undefined {
      const input = this.#input;
      const offset = Math.trunc(index as number) || 0;
      if (offset < 0 || offset >= input.length) return undefined;
      this.#cursor ??= new Cursor(this.#config.dfa, this.#config.refinement, input);
      this.#cursor.seek(offset + 1);
      return createSegmentData(this.#config, this.#cursor, this.#cursor.previousOffset, this.#cursor.offset);
    }

    [Symbol.iterator](): object {
      return new SegmentIterator(this.#config, this.#input);
    }
  },
);

/** The segments of `input`, which is first made a string. */
export function createSegments(config: SegmenterConfig, input: unknown): Segments {
  return new TextSegments(config, `${input}`) as Segments;
}

/** The segment that ends at the cursor. */
function createSegmentData(
  { dfa, granularity }: SegmenterConfig,
  cursor: Cursor,
  index: number,
  end: number,
): SegmentData {
  const input = cursor.text;
  const segment = input.slice(index, end);
  if (granularity === "grapheme" || granularity === "sentence") return { segment, index, input };
  const isMarked = dfa.getStatus(cursor.state) >= MIN_MARKED_STATUS;
  return granularity === "word"
    ? { segment, index, input, isWordLike: isMarked }
    : { segment, index, input, isHardBreak: isMarked };
}
