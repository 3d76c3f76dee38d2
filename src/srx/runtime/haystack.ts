import type { Limits } from "../../core/limits.ts";
import { TEXT_IS_CUT, TEXT_IS_OPEN } from "../kernel/format.ts";

/** A text that matchers read. A matcher may keep what it has found out about one for as long as the object lives. */
export interface Haystack {
  readonly text: string;
  /** The `TEXT_` flags of the kernel. They are 0 for a whole text. */
  readonly flags: number;
  readonly limits: Limits;
}

/** The part of a growing text that one search retains. An index counts in `text`, and an offset in the whole text. */
export class TextWindow {
  text = "";
  /** An offset minus its index. That does not hold in the summary that `dropBefore` may put first. */
  shift = 0;
  /** How much decided text the last attempt to drop some had to keep. */
  keptLength = 0;
  #flags = TEXT_IS_OPEN;
  #haystack: Haystack | undefined;
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get isOpen(): boolean {
    return (this.#flags & TEXT_IS_OPEN) !== 0;
  }

  get haystack(): Haystack {
    this.#haystack ??= { text: this.text, flags: this.#flags, limits: this.#limits };
    return this.#haystack;
  }

  append(chunk: string, isLast: boolean): void {
    this.text += chunk;
    if (isLast) this.#flags &= ~TEXT_IS_OPEN;
    this.#haystack = undefined;
  }

  /** Whether to try to drop the text before the index `decided`. Attempts that fail become ever rarer. */
  isWorthTrimming(decided: number): boolean {
    return this.isOpen && decided >= 2 * this.keptLength + TRIM_THRESHOLD;
  }

  /** Replaces the text before `index` by `summary`, and returns how far the later indexes have moved back. */
  dropBefore(index: number, decided: number, summary = "", isCut = index > 0): number {
    const distance = index - summary.length;
    this.text = summary + this.text.slice(index);
    this.shift += distance;
    this.keptLength = decided - distance;
    if (isCut) this.#flags |= TEXT_IS_CUT;
    this.#haystack = undefined;
    return distance;
  }
}

const TRIM_THRESHOLD = 1024;
