import type { ErrorCode } from "./error-codes.ts";
import { LineIndex } from "./line-index.ts";

/** A location in a source file or text. Lines and columns count from 1, and columns count UTF-16 code units. */
export interface SourceLocation {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** What an error can carry besides its code and message. */
export interface ErrorDetails extends SourceLocation {
  /** The offset of the error in the pattern or text that was read, in UTF-16 code units. */
  readonly offset?: number;
  /** For a bad break rule, ICU's name for the error, such as `U_BRK_RULE_SYNTAX`. */
  readonly icuCode?: string;
  /** For `limit-exceeded`, the name of the limit. */
  readonly limit?: string;
  readonly cause?: unknown;
}

/**
 * The one class of error that srxkit throws. Programs should test `code`; the message is for people.
 *
 * @example
 * ```js
 * import { SRXDocument, SrxkitError } from "srxkit/srx";
 *
 * try {
 *   SRXDocument.parse("<srx>\n<body></srx>", { file: "my.srx" });
 * } catch (error) {
 *   if (!(error instanceof SrxkitError)) throw error;
 *   [error.code, error.file, error.line]; // => ["bad-xml", "my.srx", 2]
 * }
 * ```
 */
export class SrxkitError extends Error {
  override readonly name: string = "SrxkitError";
  /** A stable name for the kind of error, such as `limit-exceeded`. */
  readonly code: ErrorCode;
  /** The message without the location prefix. */
  readonly reason: string;
  declare readonly file?: string;
  declare readonly line?: number;
  declare readonly column?: number;
  /** The offset of the error in the pattern or text that was read, in UTF-16 code units. */
  declare readonly offset?: number;
  /** For a bad break rule, ICU's name for the error, such as `U_BRK_RULE_SYNTAX`. */
  declare readonly icuCode?: string;
  /** For `limit-exceeded`, the name of the limit. */
  declare readonly limit?: string;

  /** A program may make errors with codes of its own. */
  constructor(code: ErrorCode | (string & {}), reason: string, details: ErrorDetails = {}) {
    const { cause, ...facts } = details;
    super(prefixLocation(details, reason), cause === undefined ? undefined : { cause });
    this.code = code as ErrorCode;
    this.reason = reason;
    Object.assign(this, Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)));
  }
}

/** The same error, at `location`. Fields that `location` omits are kept, and `context` is prepended to the reason. */
export function relocateError(error: SrxkitError, location: SourceLocation, context = ""): SrxkitError {
  const { offset, icuCode, limit, cause } = error;
  const { file = error.file, line = error.line, column = error.column } = location;
  return new SrxkitError(error.code, context + error.reason, { file, line, column, offset, icuCode, limit, cause });
}

/** `message`, prefixed with as much of `file:line:column` as is known. */
export function prefixLocation({ file, line, column }: SourceLocation, message: string): string {
  const location =
    file === undefined
      ? [line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(", ")
      : [file, line, column].filter(Boolean).join(":");
  return location === "" ? message : `${location}: ${message}`;
}

/** The line and column of `offset` in `text`. LF, CR and CR LF each end a line. */
export function getLineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = new LineIndex();
  // The padding makes a final CR count as a line end.
  lines.push(text.slice(0, offset + 1).padEnd(offset + 1));
  return lines.locate(offset);
}

/** Two indented lines: `source` around `offset`, and a caret under that position. */
export function formatErrorExcerpt(source: string, offset: number): string {
  const CONTEXT_LENGTH = 40;
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these would move the caret or control the terminal
  const toPrintable = (text: string): string[] => [...text.replace(/[\0-\x1f\x7f-\x9f\u2028\u2029]/g, " ")];
  const before = toPrintable(source.slice(Math.max(0, offset - 4 * CONTEXT_LENGTH), offset));
  const after = toPrintable(source.slice(offset, offset + 4 * CONTEXT_LENGTH));
  const left = before.length > CONTEXT_LENGTH ? ["…", ...before.slice(-CONTEXT_LENGTH)] : before;
  const right = after.length > CONTEXT_LENGTH ? [...after.slice(0, CONTEXT_LENGTH), "…"] : after;
  return `  ${left.join("")}${right.join("")}\n  ${" ".repeat(left.length)}^`;
}
