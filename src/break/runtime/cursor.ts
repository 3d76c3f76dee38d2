// A position among the boundaries of a text.
//
// Boundaries are only found by scanning forward from a safe boundary, so all navigation methods agree. The cursor
// caches a window of boundaries, and loads another when it leaves the window. Some texts, such as a long run of flags,
// have no safe boundary nearby, and some callers seek at random. Once the loads have cost several passes over the text,
// the window is extended to the whole text. So any sequence of moves takes time linear in the text, plus one search each.
import { STOP_STATE } from "../tables.ts";
import { BoundaryList } from "./boundary-list.ts";
import type { BreakDfa } from "./dfa.ts";
import { findBoundaryBefore } from "./resync.ts";
import { Scanner } from "./scanner.ts";

export const DONE = -1;

/** Changes to the boundaries that the rules give. */
export interface Refinement {
  /** The further boundaries in a segment that may hold characters of a dictionary category. */
  readonly divide?: (text: string, start: number, end: number) => readonly number[];
  /** Whether to drop a boundary, which is not at either end of the text. */
  readonly suppresses?: (text: string, offset: number) => boolean;
}

/** How many boundaries are found at once, going forward and after a jump. */
const FORWARD_BATCH_SIZE = 256;
const SEEK_BATCH_SIZE = 4;
/** How many code units are loaded at once, going backward. */
const BACKWARD_WINDOW_LENGTH = 1024;
const MAX_PASSES_BEFORE_FULL_LOAD = 6;

export class Cursor {
  readonly #dfa: BreakDfa;
  readonly #refinement: Refinement;
  #text = "";
  #scanner: Scanner;
  /** It ends at a boundary of the rules. */
  #window = new BoundaryList();
  /** The next window is built here, so that a missing word list leaves the cursor as it was. */
  #backBuffer = new BoundaryList();
  /** Where in the window the cursor is. It is 0 only at the start of the text. */
  #index = 0;
  /** The code units in all windows so far. */
  #loadedLength = 0;

  constructor(dfa: BreakDfa, refinement: Refinement, text = "") {
    this.#dfa = dfa;
    this.#refinement = refinement;
    this.#text = text;
    this.#scanner = new Scanner(dfa, text);
  }

  setText(text: string): void {
    this.#text = text;
    this.#scanner = new Scanner(this.#dfa, text);
    this.#loadedLength = 0;
    this.#window.restart(0);
    this.#index = 0;
  }

  get text(): string {
    return this.#text;
  }

  get offset(): number {
    return this.#window.items[this.#index];
  }

  /** The boundary before the current one, which must not be the first. */
  get previousOffset(): number {
    return this.#window.items[this.#index - 2];
  }

  /** The state that decided the current boundary. */
  get state(): number {
    return this.#index === 0 ? STOP_STATE : this.#window.items[this.#index + 1];
  }

  next(): number {
    if (this.#index === this.#window.last) {
      const { end } = this.#window;
      if (end === this.#text.length) return DONE;
      this.#loadWindow(end, end + 1, FORWARD_BATCH_SIZE);
      return this.offset;
    }
    this.#index += 2;
    return this.#window.items[this.#index];
  }

  previous(): number {
    if (this.#index === 0) return DONE;
    const offset = this.previousOffset;
    if (this.#index > 2 || offset === 0) this.#index -= 2;
    else this.#loadWindow(this.#findScanStart(offset - BACKWARD_WINDOW_LENGTH, 0), offset, SEEK_BATCH_SIZE);
    return offset;
  }

  /** Moves to the first boundary at or after `offset`, which must be from 0 to the text's length, and returns it. */
  seek(offset: number): number {
    const { start, end } = this.#window;
    if (offset === 0) {
      if (start > 0) this.#window.restart(0);
      this.#index = 0;
    } else if (offset > end) {
      const from = this.#findScanStart(offset, end);
      this.#loadWindow(from, offset, from === end ? FORWARD_BATCH_SIZE : SEEK_BATCH_SIZE);
    } else if (offset <= start) {
      const isNear = start - offset < BACKWARD_WINDOW_LENGTH;
      this.#loadWindow(
        this.#findScanStart(isNear ? offset - BACKWARD_WINDOW_LENGTH : offset, 0),
        offset,
        SEEK_BATCH_SIZE,
      );
    } else {
      this.#index = this.#window.findIndexAtOrAfter(offset);
    }
    return this.offset;
  }

  /** A boundary before `offset` from which to scan, or else the boundary `lowerBound`. */
  #findScanStart(offset: number, lowerBound: number): number {
    let start = offset;
    do start = findBoundaryBefore(this.#dfa, this.#text, start, lowerBound);
    while (start > lowerBound && this.#refinement.suppresses?.(this.#text, start));
    return start;
  }

  /** Loads a window from the boundary `from`, and moves to the first boundary at or after `offset`. */
  #loadWindow(from: number, offset: number, batchSize: number): void {
    const { length } = this.#text;
    const loadAll = this.#loadedLength > MAX_PASSES_BEFORE_FULL_LOAD * length;
    const window = this.#backBuffer;
    window.restart(loadAll ? 0 : from);
    const targetOffset = loadAll ? length : offset;
    for (let count = batchSize; window.end < targetOffset; count *= 2) this.#extendWindow(window, count);
    this.#loadedLength += window.end - window.start;
    this.#backBuffer = this.#window;
    this.#window = window;
    this.#index = offset === window.start + 1 ? 2 : window.findIndexAtOrAfter(offset);
  }

  #extendWindow(window: BoundaryList, count: number): void {
    const text = this.#text;
    const { divide, suppresses } = this.#refinement;
    const previousLast = window.last;
    this.#scanner.scan(window, count);
    let { hasDictionaryCharacter } = this.#scanner;
    if (suppresses === undefined && !(hasDictionaryCharacter && divide !== undefined)) return;

    const isDropped = (offset: number): boolean => offset < text.length && suppresses?.(text, offset) === true;
    while (isDropped(window.end)) {
      this.#scanner.scan(window, 1);
      hasDictionaryCharacter ||= this.#scanner.hasDictionaryCharacter;
    }
    const divides = hasDictionaryCharacter && divide !== undefined;
    const found = window.items.slice(previousLast, window.last + 2);
    window.last = previousLast;
    for (let index = 2; index < found.length; index += 2) {
      const end = found[index];
      const state = found[index + 1];
      if (divides) for (const offset of divide(text, found[index - 2], end)) window.push(offset, state);
      if (!isDropped(end)) window.push(end, state);
    }
  }
}
