import * as fc from "fast-check";
import { expect, test } from "vitest";
import { CharacterIterator } from "../../src/text/character-iterator.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";

const { DONE } = CharacterIterator;

test("every walk gives the units or code points of the range, and nothing outside it", async () => {
  const texts = fc.array(fc.constantFrom("a", "\uffff", "\ud83d", "\ude00", "😁")).map((each) => each.join(""));
  const property = fc.property(texts, texts, texts, (before, text, after) => {
    const iterator = new CharacterIterator(before + text + after, before.length, before.length + text.length);
    const walk = (first, next) => {
      const seen = [];
      for (let each = iterator[first](); each !== DONE; each = iterator[next]()) seen.push(each);
      return seen;
    };
    const units = text.split("").map((each) => each.charCodeAt(0));
    const codePoints = Array.from(text, (each) => each.codePointAt(0));
    expect([walk("first", "next"), walk("firstPostInc", "nextPostInc"), walk("last", "previous").reverse()]).toEqual([
      units,
      units,
      units,
    ]);
    expect([walk("first32", "next32"), walk("first32PostInc", "next32PostInc")]).toEqual([codePoints, codePoints]);
    expect(iterator.index).toBe(iterator.endIndex);
    expect([walk("last32", "previous32").reverse(), [...iterator]]).toEqual([codePoints, codePoints]);
    expect(iterator.index).toBe(iterator.startIndex);
  });
  await fc.assert(property, getRunOptions(500));
});

test("the index can be set and moved, but not out of the range", () => {
  const iterator = new CharacterIterator("<a😀b>", 1, 5, 3);
  expect([iterator.current(), iterator.current32()]).toEqual([0xde00, 0x1f600]);
  expect([iterator.setIndex32(3), iterator.index]).toEqual([0x1f600, 2]);
  expect([iterator.setIndex(-4), iterator.hasPrevious()]).toEqual([0x61, false]);
  expect([iterator.setIndex(9), iterator.hasNext()]).toEqual([DONE, false]);
  expect([iterator.move(2, "start"), iterator.move(-1), iterator.move(7), iterator.move(-9, "end")]).toEqual([
    3, 2, 5, 1,
  ]);
  expect([iterator.move32(2), iterator.move32(-2, "end"), iterator.move32(1e15)]).toEqual([4, 2, 5]);
});

test("a clone is equal until it moves, and setText starts again", () => {
  const iterator = new CharacterIterator("abc", 1);
  const clone = iterator.clone();
  expect(clone.equals(iterator)).toBe(true);
  clone.next();
  expect([clone.equals(iterator), iterator.index]).toEqual([false, 1]);
  expect(iterator.setText("xy")).toMatchObject({ text: "xy", length: 2, startIndex: 0, endIndex: 2, index: 0 });
});

test.each([
  () => new CharacterIterator(5),
  () => new CharacterIterator("ab", 2, 1),
  () => new CharacterIterator("ab", 1, 2, 0),
  () => new CharacterIterator("ab").setIndex(Number.NaN),
  () => new CharacterIterator("ab").move(1, "middle"),
])("a wrong argument is named: %s", (action) => {
  expect(captureError(action).code).toBe("invalid-argument");
});
