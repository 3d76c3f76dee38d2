import * as fc from "fast-check";
import { expect, test } from "vitest";
import { UnicodeSet } from "../../src/unicodeset/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { codePoints, createTextArbitrary, sets } from "./arbitraries.ts";

const conditions = fc.constantFrom("contained", "simple", "notContained");

/** The span by its definition, over arrays of characters. It gives a number of characters, and of members. */
function computeReferenceSpan(members, text, condition) {
  const findMatchEnds = (position) =>
    members
      .filter((each) => each.length > 0 && each.every((c, i) => text[position + i] === c))
      .map((each) => position + each.length);
  let position = 0;
  if (condition === "notContained") {
    while (position < text.length && findMatchEnds(position).length === 0) position++;
    return [position, position];
  }
  const counts = [0];
  for (; position < text.length; position++) {
    if (counts[position] === undefined) continue;
    const ends = findMatchEnds(position).sort((a, b) => b - a);
    for (const end of condition === "simple" ? ends.slice(0, 1) : ends) {
      counts[end] = Math.min(counts[end] ?? Infinity, counts[position] + 1);
    }
  }
  return [counts.length - 1, counts.at(-1)];
}

/** ICU's `span` for "simple": a whole run of code points, then the earliest and longest string that reaches its end. */
function computeReferenceSimpleSpan(members, text) {
  const findLongestMatchEnd = (position, list) =>
    Math.max(
      -1,
      ...list.filter((each) => each.every((c, i) => text[position + i] === c)).map((each) => position + each.length),
    );
  const [singles, strings] = [members.filter((each) => each.length === 1), members.filter((each) => each.length > 1)];
  for (let position = 0; ;) {
    let from = position;
    while (findLongestMatchEnd(position, singles) > position) position++;
    while (from <= position && findLongestMatchEnd(from, strings) < position) from++;
    if (from > position) return position;
    position = findLongestMatchEnd(from, strings);
    while (findLongestMatchEnd(position, strings) > position) position = findLongestMatchEnd(position, strings);
  }
}

test("spans follow their definitions, both ways, frozen or not", async () => {
  const letters = ["a", "a", "a", "b", "😀", "\ud83d", "\ude00"];
  const memberLists = fc.array(createTextArbitrary(letters, 4), { maxLength: 9 });
  const inputs = fc.tuple(memberLists, fc.array(fc.nat(9), { maxLength: 25, size: "max" }));
  const property = fc.property(inputs, fc.nat(), conditions, fc.boolean(), ([list, picks], cut, condition, frozen) => {
    const text = picks.map((pick) => list[pick % (list.length + 1)] ?? letters[pick % 7]).join("");
    const from = cut % (text.length + 1);
    const set = new UnicodeSet().addAll(list);
    if (frozen) set.freeze();
    const units = (characters, count) => characters.slice(0, count).join("").length;
    const length = (members, characters) =>
      units(
        characters,
        condition === "simple"
          ? computeReferenceSimpleSpan(members, characters)
          : computeReferenceSpan(members, characters, condition)[0],
      );
    const members = list.map((each) => [...each]);
    const [before, after] = [[...text.slice(0, from)].reverse(), [...text.slice(from)]];
    expect(set.span(text, from, condition)).toBe(from + length(members, after));
    expect(set.spanBack(text, from, condition)).toBe(
      from -
        length(
          members.map((each) => each.toReversed()),
          before,
        ),
    );
    const [passed, count] = computeReferenceSpan(members, after, condition);
    expect(set.spanAndCount(text, from, condition)).toEqual({ end: from + units(after, passed), count });
  });
  await fc.assert(property, getRunOptions(4000));
});

test("the frozen table agrees with the list", async () => {
  const property = fc.property(sets, fc.array(codePoints), conditions, (set, points, condition) => {
    const text = String.fromCodePoint(...points);
    const spans = (each) =>
      Array.from({ length: text.length + 1 }, (_, position) => [
        each.span(text, position, condition),
        each.spanBack(text, position, condition),
      ]);
    expect(spans(set.removeAllStrings().clone().freeze())).toEqual(spans(set));
  });
  await fc.assert(property, getRunOptions(500));
});

test("spans over UTF-8 match spans over its decoding, however ill-formed", async () => {
  const good = ["a", "é", "€", "😀", "\ufffd"];
  const bad = [0x80, 0x90, 0xa0, 0xbf, 0xc0, 0xc3, 0xe0, 0xe2, 0xed, 0xf0, 0xf4, 0xf5];
  const fragments = fc.constantFrom(...good.map((each) => [...Buffer.from(each)]), ...bad.map((byte) => [byte]));
  const decode = (bytes) => new TextDecoder().decode(bytes);
  const property = fc.property(
    fc.array(createTextArbitrary(good, 2)),
    fc.array(fragments),
    conditions,
    (members, parts, condition) => {
      const set = new UnicodeSet().addAll(members);
      const bytes = Uint8Array.from(parts.flat());
      const text = decode(bytes);
      const split = (position) => [decode(bytes.subarray(0, position)), decode(bytes.subarray(position))];
      const splitText = (position) => [text.slice(0, position), text.slice(position)];
      expect(split(set.spanUTF8(bytes, 0, condition))).toEqual(splitText(set.span(text, 0, condition)));
      expect(split(set.spanBackUTF8(bytes, undefined, condition))).toEqual(
        splitText(set.spanBack(text, undefined, condition)),
      );
      expect(set.spanAndCountUTF8(bytes, 0, condition).count).toBe(set.spanAndCount(text, 0, condition).count);
    },
  );
  await fc.assert(property, getRunOptions(2000));
});

test("simple does not go back, and span and spanAndCount differ on it as in ICU", () => {
  const set = new UnicodeSet("[{pq}{pqr}{rs}]");
  expect([set.span("pqrs"), set.span("pqrs", 0, "simple")]).toEqual([4, 3]);
  const overlapping = new UnicodeSet("[a{aa}{ab}]");
  expect([overlapping.span("aaab", 0, "simple"), overlapping.spanAndCount("aaab", 0, "simple").end]).toEqual([3, 4]);
});

test("a span sees a change to the set", () => {
  const set = new UnicodeSet("[k{lm}]");
  expect([set.span("klmno"), set.add("no").span("klmno"), set.remove("k").span("klmno")]).toEqual([3, 5, 0]);
});

test("containsAll and containsNone of a text take strings into account", () => {
  const set = new UnicodeSet("[k{lm}]");
  expect(["klmk", "kl", ""].map((text) => set.containsAll(text))).toEqual([true, false, true]);
  expect(["ml", "xlm", ""].map((text) => set.containsNone(text))).toEqual([true, false, true]);
});

test("long strings that nearly match everywhere do not make a span quadratic", () => {
  const run = "a".repeat(20_000);
  const text = run.repeat(20);
  const set = new UnicodeSet().add(`${run}b`).add(`b${run}`);
  expect([set.span(text, 0, "notContained"), set.spanBack(text, text.length, "notContained")]).toEqual([
    text.length,
    0,
  ]);
  set.add("aa");
  for (const condition of ["contained", "simple"]) {
    expect([set.span(text, 0, condition), set.spanBack(text, text.length, condition)]).toEqual([text.length, 0]);
  }
});
