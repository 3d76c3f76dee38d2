// Where a slice of a text may start and end: at no white space, and inside no grapheme.
import { countGraphemes, graphemeBoundaries } from "../break/grapheme.ts";
import { countAtMost } from "../core/sorted-lists.ts";

const FIRST_MARK = 0x300;
const [UNKNOWN, PLAIN, JOINING] = [0, 1, 2];
let kindByCodeUnit: Uint8Array | undefined;

/** Between two plain code units there is always a boundary, but for CR LF, which is trimmed anyway. */
function isPlain(unit: number): boolean {
  if (unit < FIRST_MARK) return true;
  kindByCodeUnit ??= new Uint8Array(0x10000).fill(JOINING, 0xd800, 0xe000);
  if (kindByCodeUnit[unit] === UNKNOWN) {
    kindByCodeUnit[unit] = countGraphemes(`a${String.fromCharCode(unit, unit)}a`) === 4 ? PLAIN : JOINING;
  }
  return kindByCodeUnit[unit] === PLAIN;
}

/** What `String.prototype.trim` removes. */
function isSpace(unit: number): boolean {
  if (unit < 0x1680) return unit === 32 || (unit >= 9 && unit <= 13) || unit === 0xa0;
  if (unit > 0x205f) return unit === 0x3000 || unit === 0xfeff;
  return (unit >= 0x2000 && unit <= 0x200a) || "\u1680\u2028\u2029\u202F\u205F".includes(String.fromCharCode(unit));
}

export class Edges {
  readonly text: string;
  /** The boundaries of the last run without two plain code units in a row, counted from its start. */
  #runBoundaries: number[] = [0];
  #runStart = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The first grapheme boundary from `offset` on. */
  findNextBoundary(offset: number): number {
    if (this.#isDefiniteBoundary(offset)) return offset;
    if (offset < this.#runStart || offset > this.#runStart + this.#runBoundaries[this.#runBoundaries.length - 1]) {
      let [start, end] = [offset, offset];
      while (!this.#isDefiniteBoundary(start)) start--;
      while (!this.#isDefiniteBoundary(end)) end++;
      this.#runStart = start;
      this.#runBoundaries = graphemeBoundaries(this.text.slice(start, end));
    }
    return this.#runStart + this.#runBoundaries[countAtMost(this.#runBoundaries, offset - this.#runStart - 1)];
  }

  /** Past the white space from the boundary `from` on, up to `to`. A space with a combining mark stays. */
  skipSpace(from: number, to: number): number {
    let offset = from;
    while (offset < to && isSpace(this.text.charCodeAt(offset))) offset++;
    return offset > from && this.findNextBoundary(offset) > offset ? offset - 1 : offset;
  }

  /** Before the white space that ends at the boundary `to`, back to `from`. */
  skipSpaceBack(from: number, to: number): number {
    let offset = to;
    while (offset > from && isSpace(this.text.charCodeAt(offset - 1))) offset--;
    return offset < to ? this.findNextBoundary(offset) : offset;
  }

  #isDefiniteBoundary(offset: number): boolean {
    const { text } = this;
    return (
      offset === 0 ||
      offset >= text.length ||
      (isPlain(text.charCodeAt(offset - 1)) && isPlain(text.charCodeAt(offset)))
    );
  }
}
