// The options of UnicodeSet, and the checks on its arguments.
import {
  checkChoice,
  checkInteger,
  checkOptionNames,
  checkString,
  createArgumentError,
  isTypedArray,
} from "../core/arguments.ts";
import { type LimitOptions, resolveLimits } from "../core/limits.ts";
import { getSingleCodePoint } from "../text/utf16.ts";
import { CASE_MODES, type CaseMode } from "./case-closure.ts";
import type { SpanCondition } from "./matcher.ts";
import type { Item, Members } from "./members.ts";
import type { ParserSettings } from "./pattern-parser.ts";

/** How a pattern is written. */
export interface ToPatternOptions {
  /** Whether all but printable ASCII is escaped. Controls, surrogates and noncharacters always are. */
  readonly escapeUnprintable?: boolean;
}

/** `PatternOptions`, for variables of any type. The public one stands beside UnicodeSet, since each names the other. */
interface GenericPatternOptions<Variable> extends LimitOptions {
  readonly ignoreWhitespace?: boolean;
  readonly caseMode?: CaseMode;
  readonly symbols?: { get(name: string): Variable | string | undefined };
}

export function resolveParserSettings<Variable extends object>(
  options: GenericPatternOptions<Variable>,
  getMembers: (set: Variable) => Members,
): ParserSettings {
  checkOptionNames(options, ["ignoreWhitespace", "caseMode", "symbols", "limits"]);
  const { ignoreWhitespace = true, caseMode, symbols, limits } = options;
  if (caseMode !== undefined) checkChoice(caseMode, "The case mode", CASE_MODES);
  if (symbols !== undefined && typeof symbols?.get !== "function") {
    throw createArgumentError("The symbols", "a Map, or an object with a get method", symbols);
  }
  const lookup = (name: string): Members | string | undefined => {
    const value = symbols?.get(name);
    return value === undefined || typeof value === "string" ? value : getMembers(value);
  };
  return { ignoreWhitespace, caseMode, lookup: symbols && lookup, limits: resolveLimits(limits) };
}

/** The code point that is given as a number, or as a string of just that one. */
export function toCodePoint(value: number | string): number {
  if (typeof value === "number") {
    checkInteger(value, "A code point", 0, 0x10ffff);
    return value;
  }
  const codePoint = typeof value === "string" ? getSingleCodePoint(value) : -1;
  if (codePoint < 0) throw createArgumentError("A code point", "a number, or a string of one code point", value);
  return codePoint;
}

/** What `(member, last)` names: a string as it is, or else the first and last code point of a range. */
export function toItem(member: number | string, last?: number | string): Item {
  if (last !== undefined) return [toCodePoint(member), toCodePoint(last)];
  if (typeof member === "string") return member;
  if (typeof member !== "number") throw createArgumentError("A member", "a code point or a string", member);
  return [toCodePoint(member), member];
}

function checkCondition(condition: SpanCondition): void {
  // Spans are short and many, so the usual case makes no list to search.
  if (condition === "contained" || condition === "notContained") return;
  checkChoice(condition, "The span condition", ["contained", "simple", "notContained"]);
}

export function checkTextSpan(text: string, from: number, condition: SpanCondition): void {
  checkString(text, "The text");
  checkInteger(from, "The offset", 0, text.length);
  checkCondition(condition);
}

export function checkByteSpan(bytes: Uint8Array, from: number, condition: SpanCondition): void {
  if (!isTypedArray(bytes, "Uint8Array")) throw createArgumentError("The bytes", "a Uint8Array", bytes);
  checkInteger(from, "The offset", 0, bytes.length);
  checkCondition(condition);
}

export function checkRegExpFlags(flags: string): void {
  checkString(flags, "The flags");
  if (!/^(?!.*(.).*\1)(?!.*[uv].*[uv])[dgimsuvy]*$/.test(flags))
    throw createArgumentError("The flags", "a regex's", flags);
}
