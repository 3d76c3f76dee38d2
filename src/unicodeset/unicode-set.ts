import { checkChoice, checkInteger, checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { LimitOptions } from "../core/limits.ts";
import { CASE_MODES, type CaseMode, closeOverCase } from "./case-closure.ts";
import { contains, fromRanges } from "./inversion-list.ts";
import { iterateAsStrings, iterateCodePoints, iterateRanges } from "./iteration.ts";
import { Matcher, type SpanCondition } from "./matcher.ts";
import { Members } from "./members.ts";
import {
  checkByteSpan,
  checkRegExpFlags,
  checkTextSpan,
  resolveParserSettings,
  type ToPatternOptions,
  toCodePoint,
  toItem,
} from "./options.ts";
import { parsePattern, parseWholePattern } from "./pattern-parser.ts";
import { writePattern, writeRegExp } from "./pattern-writer.ts";
import { getPropertyMembers } from "./property-members.ts";
import { Utf8Reader, Utf16Reader } from "./readers.ts";
import { SerializedUnicodeSet, serializeList } from "./serialized.ts";
import type { CountedSpan } from "./string-span.ts";

/** Gives the meaning of `$name` in a pattern. A `Map` will do. */
export interface SymbolTable {
  /** A set, or pattern text to read in the variable's place, or undefined. `name` comes without its `$`. */
  get(name: string): UnicodeSet | string | undefined;
}

/** How a pattern is read. */
export interface PatternOptions extends LimitOptions {
  /** Whether white space that is not escaped is skipped, even inside `{strings}`. The default is true. */
  readonly ignoreWhitespace?: boolean;
  /** Closes each bracket over case, before any `^` complements it. By default case is left alone. */
  readonly caseMode?: CaseMode;
  /** The variables. Without them, a `$` is an ordinary character, except before `]`. */
  readonly symbols?: SymbolTable;
}

/**
 * A set of code points and strings, as in ICU. A code point is given as a number, or as a string of just that one.
 * Ranges are inclusive, and one whose last code point is below its first is empty. Methods that change the set
 * return it, and throw `frozen-set` if it is frozen.
 *
 * @example
 * ```js
 * import { UnicodeSet } from "srxkit/unicodeset";
 *
 * const consonants = new UnicodeSet("[[a-z]-[aeiou]]");
 * [consonants.size, consonants.contains("e"), consonants.span("string")]; // => [21, false, 3]
 * ```
 */
export class UnicodeSet implements Iterable<string> {
  #members = new Members();
  #frozen = false;
  #matcher: Matcher | undefined;

  /** An empty set, or a thawed copy of `other`. */
  constructor(other?: UnicodeSet);
  /** The set that a whole pattern describes. See {@link applyPattern}. */
  constructor(pattern: string, options?: PatternOptions);
  /** The code points from `first` to `last`. */
  constructor(first: number | string, last: number | string);
  constructor(source?: UnicodeSet | string | number, more?: PatternOptions | number | string) {
    const isRange = typeof source === "number" || typeof more === "number" || typeof more === "string";
    if (isRange) this.add(source as number | string, more as number | string);
    else if (typeof source === "string") this.applyPattern(source, more);
    else if (source !== undefined) this.#members = UnicodeSet.#getMembers(source).clone();
  }

  /**
   * Parses the pattern that starts at `offset` in a longer text. `end` is where it stopped: after the set, and after
   * any white space that is ignored. The errors are those of {@link applyPattern}, with offsets in `text`.
   */
  static parse(text: string, offset = 0, options: PatternOptions = {}): { set: UnicodeSet; end: number } {
    checkString(text, "The pattern");
    checkInteger(offset, "The offset", 0, text.length);
    const { members, end } = parsePattern(text, offset, resolveParserSettings(options, UnicodeSet.#getMembers));
    return { set: new UnicodeSet().#replaceMembers(members), end };
  }

  /** Whether what stands at `offset` looks like the start of a pattern. It may still fail to parse. */
  static resemblesPattern(text: string, offset = 0): boolean {
    checkString(text, "The text");
    checkInteger(offset, "The offset", 0, text.length);
    return /^(\[.|\\[pPN]...)/s.test(text.slice(offset, offset + 5));
  }

  /** The set that {@link serialize} or ICU's `uset_serialize` wrote at `offset`. Damage throws `bad-serialized-set`. */
  static deserialize(units: Uint16Array | readonly number[], offset = 0): UnicodeSet {
    return new UnicodeSet().#replaceMembers(new Members(fromRanges(new SerializedUnicodeSet(units, offset).ranges())));
  }

  /** The number of members: code points and strings. */
  get size(): number {
    return this.#members.size;
  }

  /** Whether the set has no members. */
  get isEmpty(): boolean {
    return this.rangeCount === 0 && !this.hasStrings;
  }

  /** Whether any member is a string of no code point or of several. */
  get hasStrings(): boolean {
    return this.#members.stringCount > 0;
  }

  /** Whether {@link freeze} has been called. */
  get isFrozen(): boolean {
    return this.#frozen;
  }

  /** The number of ranges of code points. */
  get rangeCount(): number {
    return this.#members.list.length / 2;
  }

  /** The first code point of a range. `index` runs from 0 to `rangeCount - 1`. */
  getRangeStart(index: number): number {
    checkInteger(index, "The index of the range", 0, this.rangeCount - 1);
    return this.#members.list[2 * index];
  }

  /** The last code point of a range. `index` runs from 0 to `rangeCount - 1`. */
  getRangeEnd(index: number): number {
    checkInteger(index, "The index of the range", 0, this.rangeCount - 1);
    return this.#members.list[2 * index + 1] - 1;
  }

  /** The index of a code point among the set's code points, from 0, or -1 if it is not one of them. */
  indexOf(codePoint: number | string): number {
    return this.#members.indexOf(toCodePoint(codePoint));
  }

  /** The code point at `index` among the set's code points, or -1 if there is none. Strings have no index. */
  charAt(index: number): number {
    checkInteger(index, "The index");
    return this.#members.charAt(index);
  }

  /** Each range as its first and last code point, ascending. No iterator sees later changes to the set. */
  ranges(): IterableIterator<[first: number, last: number]> {
    return iterateRanges(this.#members.shareList());
  }

  /** Each code point, ascending. */
  codePoints(): IterableIterator<number> {
    return iterateCodePoints(this.#members.shareList());
  }

  /** Each member that is not a single code point, in code unit order. */
  strings(): IterableIterator<string> {
    return this.#members.strings.values();
  }

  /** Each member as a string: the code points, then the strings. */
  [Symbol.iterator](): IterableIterator<string> {
    return iterateAsStrings(this.codePoints(), this.strings());
  }

  /** Whether a code point, a string, or all of the range up to `last` is in the set. */
  contains(member: number | string, last?: number | string): boolean {
    if (last !== undefined) return this.#members.containsRange(toCodePoint(member), toCodePoint(last));
    if (typeof member === "string") return this.#members.has(member);
    const codePoint = toCodePoint(member);
    return this.#frozen ? this.#getMatcher().has(codePoint) : contains(this.#members.list, codePoint);
  }

  /** Whether every member of another set is in this one, or whether a text is a run of members. */
  containsAll(other: UnicodeSet | string): boolean {
    if (typeof other === "string") return this.span(other) === other.length;
    return this.#members.containsAll(UnicodeSet.#getMembers(other));
  }

  /** Whether no member is in another set, occurs in a text, or lies in the range up to `last`. */
  containsNone(other: UnicodeSet | string | number, last?: number | string): boolean {
    if (typeof other === "object") return this.#members.containsNone(UnicodeSet.#getMembers(other));
    const item = toItem(other, last);
    if (typeof item !== "string") return this.#members.excludesRange(...item);
    return this.span(item, 0, "notContained") === item.length;
  }

  /** The opposite of {@link containsNone}. */
  containsSome(other: UnicodeSet | string | number, last?: number | string): boolean {
    return !this.containsNone(other, last);
  }

  /** Whether `other` is a set with the same members. */
  equals(other: unknown): boolean {
    return other instanceof UnicodeSet && this.#members.equals(UnicodeSet.#getMembers(other));
  }

  /** Orders sets, giving -1, 0 or 1: the smaller first, and else by the first member in which they differ. */
  compareTo(other: UnicodeSet): number {
    return this.#members.compareTo(UnicodeSet.#getMembers(other));
  }

  /** Adds a code point, a string, or the range up to `last`. */
  add(member: number | string, last?: number | string): this {
    return this.#applyEdit(Members.prototype.add, toItem(member, last));
  }

  /** Removes a code point, a string, or the range up to `last`. */
  remove(member: number | string, last?: number | string): this {
    return this.#applyEdit(Members.prototype.remove, toItem(member, last));
  }

  /** Keeps only a code point, a string, or the range up to `last`. As in ICU, code points leave the strings alone. */
  retain(member: number | string, last?: number | string): this {
    return this.#applyEdit(Members.prototype.retain, toItem(member, last));
  }

  /** Flips a code point, a string, or the range up to `last`. With no argument, flips every code point but no string. */
  complement(member?: number | string, last?: number | string): this {
    return this.#applyEdit(
      Members.prototype.complement,
      member === undefined ? toItem(0, 0x10ffff) : toItem(member, last),
    );
  }

  /** Adds the members of another set, the code points of a string, or the code points and strings in a list. */
  addAll(other: UnicodeSet | string | Iterable<string | number>): this {
    return this.#applyEdit(Members.prototype.addAll, UnicodeSet.#toOperand(other));
  }

  /** Removes what {@link addAll} would add. */
  removeAll(other: UnicodeSet | string | Iterable<string | number>): this {
    return this.#applyEdit(Members.prototype.removeAll, UnicodeSet.#toOperand(other));
  }

  /** Keeps only what {@link addAll} would add. */
  retainAll(other: UnicodeSet | string | Iterable<string | number>): this {
    return this.#applyEdit(Members.prototype.retainAll, UnicodeSet.#toOperand(other));
  }

  /** Flips what {@link addAll} would add, once each. */
  complementAll(other: UnicodeSet | string | Iterable<string | number>): this {
    return this.#applyEdit(Members.prototype.complementAll, UnicodeSet.#toOperand(other));
  }

  /** Removes every member that is not a single code point. */
  removeAllStrings(): this {
    this.#getMutableMembers().clearStrings();
    return this;
  }

  /** Removes every member. */
  clear(): this {
    return this.#replaceMembers(new Members());
  }

  /** Replaces the members by those of another set, or by the range up to `last`. */
  set(source: UnicodeSet | number | string, last?: number | string): this {
    const other = typeof source === "object" ? source : new UnicodeSet().add(toCodePoint(source), last);
    return this.#replaceMembers(UnicodeSet.#getMembers(other).clone());
  }

  /**
   * Replaces the members by those that a whole pattern describes. After an error the set is as it was.
   * @throws `bad-set-pattern`, `unknown-property`, `undefined-variable` or `limit-exceeded`, each with an `offset`.
   */
  applyPattern(pattern: string, options: PatternOptions = {}): this {
    checkString(pattern, "The pattern");
    return this.#replaceMembers(parseWholePattern(pattern, resolveParserSettings(options, UnicodeSet.#getMembers)));
  }

  /** Replaces the members by those of `\p{property=value}`, or with no value of `\p{property}`. May throw `unknown-property`. */
  applyPropertyAlias(property: string, value = ""): this {
    checkString(property, "The property");
    checkString(value, "The value");
    const members = getPropertyMembers(property, value);
    if (typeof members === "string") throw new SrxkitError("unknown-property", members);
    return this.#replaceMembers(members);
  }

  /** Closes the set over case. */
  closeOver(mode: CaseMode): this {
    checkChoice(mode, "The case mode", CASE_MODES);
    return this.#replaceMembers(closeOverCase(this.#members, mode));
  }

  /** Frees spare capacity, and the tables built for matching. The members stay, so a frozen set allows it. */
  compact(): this {
    this.#members = new Members(this.#members.list.slice(), this.#members.strings);
    this.#matcher = undefined;
    return this;
  }

  /** Makes the set immutable, which also makes matching faster. */
  freeze(): this {
    if (!this.#frozen) this.#matcher = undefined;
    this.#frozen = true;
    return this;
  }

  /** A copy, which is frozen if this set is. */
  clone(): UnicodeSet {
    return this.#frozen ? this.cloneAsThawed().freeze() : this.cloneAsThawed();
  }

  /** A copy that can be changed. */
  cloneAsThawed(): UnicodeSet {
    return new UnicodeSet(this);
  }

  /** Goes forward from `from` while `condition` holds, and gives the offset where it stops. Text before `from` is not read. */
  span(text: string, from = 0, condition: SpanCondition = "contained"): number {
    checkTextSpan(text, from, condition);
    return this.#getMatcher().spanText(text, from, condition, "forward");
  }

  /** Goes back from `from`, by default the end, while `condition` holds, and gives the offset where it stops. */
  spanBack(text: string, from: number = text?.length, condition: SpanCondition = "contained"): number {
    checkTextSpan(text, from, condition);
    return this.#getMatcher().spanText(text, from, condition, "backward");
  }

  /** Like {@link span}, and also counts what it passes. For `contained` that is the fewest members that will do. */
  spanAndCount(text: string, from = 0, condition: SpanCondition = "contained"): CountedSpan {
    checkTextSpan(text, from, condition);
    return this.#getMatcher().spanAndCount(new Utf16Reader(text, from, "forward"), condition);
  }

  /** {@link span} over UTF-8. Offsets count bytes, and what is ill-formed counts as U+FFFD. */
  spanUTF8(bytes: Uint8Array, from = 0, condition: SpanCondition = "contained"): number {
    checkByteSpan(bytes, from, condition);
    return this.#getMatcher().span(new Utf8Reader(bytes, from, "forward"), condition);
  }

  /** {@link spanBack} over UTF-8. Offsets count bytes, and what is ill-formed counts as U+FFFD. */
  spanBackUTF8(bytes: Uint8Array, from: number = bytes?.length, condition: SpanCondition = "contained"): number {
    checkByteSpan(bytes, from, condition);
    return this.#getMatcher().span(new Utf8Reader(bytes, from, "backward"), condition);
  }

  /** {@link spanAndCount} over UTF-8. Offsets count bytes, and what is ill-formed counts as U+FFFD. */
  spanAndCountUTF8(bytes: Uint8Array, from = 0, condition: SpanCondition = "contained"): CountedSpan {
    checkByteSpan(bytes, from, condition);
    return this.#getMatcher().spanAndCount(new Utf8Reader(bytes, from, "forward"), condition);
  }

  /** A pattern that parses back to an equal set. It is built from the members, whatever pattern they came from. */
  toPattern(options: ToPatternOptions = {}): string {
    checkOptionNames(options, ["escapeUnprintable"]);
    return writePattern(this.#members, options.escapeUnprintable ?? false);
  }

  /** The pattern, with all but printable ASCII escaped. */
  toString(): string {
    return this.toPattern({ escapeUnprintable: true });
  }

  /** A regex that matches one member, the longest where several start together. It has `flags`, and `u` unless `v`. */
  toRegExp(flags = ""): RegExp {
    checkRegExpFlags(flags);
    return new RegExp(writeRegExp(this.#members), /[uv]/.test(flags) ? flags : `${flags}u`);
  }

  /** The code points in ICU's 16-bit form, which has no strings. Throws `set-too-large` past 32,767 units. */
  serialize(): Uint16Array {
    return serializeList(this.#members.list);
  }

  static #getMembers(set: UnicodeSet): Members {
    if (!(set instanceof UnicodeSet)) throw createArgumentError("The set", "a UnicodeSet", set);
    return set.#members;
  }

  static #toOperand(source: UnicodeSet | string | Iterable<string | number>): Members {
    if (source instanceof UnicodeSet) return UnicodeSet.#getMembers(source);
    if (typeof source?.[Symbol.iterator] !== "function") {
      throw createArgumentError("The members", "a UnicodeSet, a string or an iterable", source);
    }
    const set = new UnicodeSet();
    for (const member of source) set.add(member);
    return set.#members;
  }

  /** The members, about to be changed. */
  #getMutableMembers(): Members {
    if (this.#frozen) throw new SrxkitError("frozen-set", "The set is frozen. Change a copy from cloneAsThawed().");
    this.#matcher = undefined;
    return this.#members;
  }

  #replaceMembers(members: Members): this {
    this.#getMutableMembers();
    this.#members = members;
    return this;
  }

  #applyEdit<Operand>(method: (this: Members, operand: Operand) => void, operand: Operand): this {
    method.call(this.#getMutableMembers(), operand);
    return this;
  }

  #getMatcher(): Matcher {
    this.#matcher ??= new Matcher(this.#members, { frozen: this.#frozen });
    return this.#matcher;
  }
}
