import { type ErrorDetails, SrxkitError } from "./errors.ts";

/** Bounds on what input can cost. Past one comes an error with the code `limit-exceeded`. */
export interface Limits {
  /** The size of an SRX, break-rule or review-rule file, in bytes, or in code units if it is given as a string. */
  readonly ruleFileSize: number;
  /** How deep XML elements nest. */
  readonly xmlDepth: number;
  /** How deep quotes, lists and their items nest in Markdown. More than 1,000 counts as 1,000. */
  readonly markdownDepth: number;
  /** How deep groups or sets nest in a pattern. */
  readonly patternDepth: number;
  /** The nodes of one pattern, with its repeats written out. */
  readonly patternNodes: number;
  /** The states of a compiled break table. */
  readonly breakStates: number;
  /** The code units that come from entities that a DOCTYPE declares. */
  readonly entityText: number;
  /** The code units that a stream buffers without finding a break. */
  readonly streamBuffer: number;
  /** The code units of one XLIFF unit. */
  readonly unitSize: number;
  /** The steps that a pattern with a back-reference may take for each code unit of the text. */
  readonly backtrackSteps: number;
  /** The bytes of the tables that answer far-reading patterns and look-arounds, for each code unit of the text. */
  readonly sweepBytes: number;
}

/** Taken by whatever parses or streams. */
export interface LimitOptions {
  /** The limits to change. The others keep their defaults. */
  readonly limits?: Partial<Limits>;
}

/** The limits that apply unless a caller changes them. */
export const DEFAULT_LIMITS: Limits = {
  ruleFileSize: 16 * 1024 * 1024,
  xmlDepth: 500,
  markdownDepth: 200,
  patternDepth: 200,
  patternNodes: 100_000,
  breakStates: 65_535,
  entityText: 1024 * 1024,
  streamBuffer: 8_000_000,
  unitSize: 8_000_000,
  backtrackSteps: 1_000,
  sweepBytes: 32,
};

/** The defaults, with a caller's changes checked and applied. */
export function resolveLimits(changes?: Partial<Limits>): Limits {
  if (changes === undefined) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(limits, name)) {
      const names = Object.keys(limits).join(", ");
      throw new SrxkitError("invalid-argument", `There is no limit "${name}". The limits are ${names}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new SrxkitError("invalid-argument", `The limit ${name} must be a number from 0 up, not ${String(value)}.`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** The error for passing a limit. `what` is a clause, such as "Groups nest too deep". */
export function createLimitError(
  limits: Limits,
  limit: keyof Limits,
  description: string,
  details: ErrorDetails = {},
): SrxkitError {
  return new SrxkitError("limit-exceeded", `${description}: the limit ${limit} is ${limits[limit]}.`, {
    ...details,
    limit,
  });
}
