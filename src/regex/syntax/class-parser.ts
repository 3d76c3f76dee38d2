// Character classes: Java's, plus ICU's `--`, `[:name:]`, and a single `&` or `-` between two sets. Implicit union
// binds tighter than `&&` and `--`, which apply from left to right. A leading `^` applies last.
import {
  complement,
  fromRanges,
  type InversionList,
  intersect,
  subtract,
  unionAll,
} from "../../unicodeset/inversion-list.ts";
import { findProperty, type parseEscape, requireProperty } from "./escapes.ts";
import { foldSet } from "./named-sets.ts";
import type { Source } from "./source.ts";

/** Reads an escape inside a class. */
export type EscapeReader = typeof parseEscape;

const HYPHEN = 0x2d;

/** Reads the class whose `[` is at the cursor. */
export function parseClass(source: Source, readEscape: EscapeReader, { inner = false } = {}): InversionList {
  const open = source.position;
  const posix = source.consumeMatch(/\[:(\^?[A-Za-z][\w =.-]{0,99}):\]/y);
  if (posix) {
    const set = inner ? requireProperty(source, posix[1], open) : findProperty(source, posix[1]);
    if (set) return set;
  }
  return source.parseNested(open, () => {
    source.position = open + 1;
    const negated = source.consumeMatch(/\^/y) !== null;
    let set = parseUnion(source, readEscape, open, { first: true });
    while (!source.consume("]")) {
      const operator = source.position;
      source.position += 2;
      const right = parseUnion(source, readEscape, open, { first: false });
      // Java allows either operand of && to be empty.
      if (set && right) set = (source.text[operator] === "&" ? intersect : subtract)(set, right);
      else set ??= right;
    }
    if (!set) throw source.createError("This class lists no characters.", open);
    return negated ? complement(set) : set;
  });
}

/** The union of the items up to the next operator or the closing bracket, or undefined if there are none. */
function parseUnion(
  source: Source,
  readEscape: EscapeReader,
  open: number,
  { first }: { first: boolean },
): InversionList | undefined {
  let ranges: [number, number][] = [];
  let sets: InversionList[] = [];
  const getUnion = (): InversionList => unionAll([foldSet(fromRanges(ranges), source.fold), ...sets]);
  const parseItem = (): number | InversionList => {
    const next = source.peek();
    if (next === "") throw source.createError("This class is never closed.", open);
    if (next === "[") return parseClass(source, readEscape, { inner: true });
    return next === "\\" ? readEscape(source) : source.consumeCodePoint();
  };

  for (;;) {
    const empty = ranges.length + sets.length === 0;
    const ends = source.startsWith("]") || (source.startsWith("--") && !source.startsWith("--]"));
    if (source.startsWith("&&") || (ends && !(first && empty))) return empty ? undefined : getUnion();

    const start = source.position;
    const value = parseItem();
    if (typeof value === "number") {
      const last = startsRange(source, value) && source.consume("-") ? parseItem() : value;
      if (typeof last !== "number") throw source.createError("A range must end in one character, not in a set.", start);
      if (last < value) throw source.createError("This range ends before it starts.", start);
      ranges.push([value, last]);
      continue;
    }
    sets.push(value);
    if (!/[\]}]/.test(source.text[source.position - 1])) continue;
    while (source.startsWith("-[") || source.startsWith("&[")) {
      const operation = source.text[source.position++] === "&" ? intersect : subtract;
      sets = [operation(getUnion(), parseClass(source, readEscape, { inner: true }))];
      ranges = [];
    }
  }
}

/** Whether a hyphen at the cursor makes a range from `first`. In `[+--/]` it does, and in `[abc--b]` it does not. */
function startsRange(source: Source, first: number): boolean {
  if (!source.startsWith("-") || source.startsWith("-]") || source.startsWith("-[")) return false;
  if (!source.startsWith("--")) return true;
  return first <= HYPHEN && !source.startsWith("--[") && !source.startsWith("--\\p") && !source.startsWith("--\\P");
}
