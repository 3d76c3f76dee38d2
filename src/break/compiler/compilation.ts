// One run of the compiler: its source text, its error reporting and its step budget.
import { type ErrorDetails, formatErrorExcerpt, getLineAndColumn, SrxkitError } from "../../core/errors.ts";
import { createLimitError, DEFAULT_LIMITS, type Limits } from "../../core/limits.ts";

/** The steps of work, each about one array access, that the compiler may take for each state it may build. */
const STEPS_PER_STATE = 1024;

/** The steps charged for parsing one item. It also bounds the memory of definitions that no rule uses. */
export const STEPS_PER_ITEM = 128;

export class Compilation {
  readonly text: string;
  readonly file: string | undefined;
  readonly limits: Limits;
  /**
   * The maximum state count before minimization. A lowered `breakStates` bounds only the finished table, so that
   * rules whose minimized table fits are not rejected earlier.
   */
  readonly #maxRawStates: number;
  #remainingSteps: number;

  constructor(text: string, file: string | undefined, limits: Limits) {
    this.text = text;
    this.file = file;
    this.limits = limits;
    this.#maxRawStates = Math.max(limits.breakStates, DEFAULT_LIMITS.breakStates);
    this.#remainingSteps = this.#maxRawStates * STEPS_PER_STATE;
  }

  /** Where the rules start: after a byte-order mark, which a file read as a string may still have. */
  get start(): number {
    return this.text.startsWith("\ufeff") ? 1 : 0;
  }

  getErrorDetails(offset: number): ErrorDetails {
    return { file: this.file, ...getLineAndColumn(this.text, offset), offset };
  }

  /** The error for a bad rule, which shows the line of `offset`. */
  createError(icuCode: string, reason: string, offset: number, cause?: unknown): SrxkitError {
    const location = getLineAndColumn(this.text, offset);
    const [line] = this.text.slice(offset - location.column + 1).split(/[\r\n]/, 1);
    const excerpt = line === "" ? "" : `\n${formatErrorExcerpt(line, location.column - 1)}`;
    return new SrxkitError("bad-break-rule", reason + excerpt, {
      file: this.file,
      ...location,
      offset,
      icuCode,
      cause,
    });
  }

  checkDepth(depth: number, offset: number): void {
    if (depth <= this.limits.patternDepth) return;
    throw createLimitError(this.limits, "patternDepth", "Groups or sets nest too deep", this.getErrorDetails(offset));
  }

  checkNodes(count: number, offset: number): void {
    if (count <= this.limits.patternNodes) return;
    const description = "The rules have too many nodes, with their variables written out";
    throw createLimitError(this.limits, "patternNodes", description, this.getErrorDetails(offset));
  }

  checkRawStates(count: number): void {
    if (count > this.#maxRawStates) this.checkStates(count);
  }

  checkStates(count: number): void {
    if (count <= this.limits.breakStates) return;
    throw createLimitError(this.limits, "breakStates", "The rules need too many states", { file: this.file });
  }

  /** Counts work and memory that the number of states does not bound, as with thousands of categories. */
  consumeSteps(steps: number): void {
    this.#remainingSteps -= steps;
    if (this.#remainingSteps >= 0) return;
    const description = "The rules need more work than the largest table allowed";
    throw createLimitError(this.limits, "breakStates", description, { file: this.file });
  }
}
