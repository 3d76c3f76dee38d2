import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  compareCodePointOrder,
  countChar32,
  getChar32Limit,
  getChar32Start,
  moveIndex32,
} from "../../src/text/code-points.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";

const texts = fc
  .array(fc.constantFrom("a", "\uffff", "\ud83d", "\ude00", "😁"), { maxLength: 6 })
  .map((each) => each.join(""));

test("the helpers agree with JavaScript's string iterator", async () => {
  const property = fc.property(texts, fc.nat(), fc.integer({ min: -7, max: 7 }), (text, pick, delta) => {
    const boundaries = [0];
    for (const character of text) boundaries.push(boundaries.at(-1) + character.length);
    const index = pick % (text.length + 1);
    expect(countChar32(text, index)).toBe([...text.slice(index)].length);
    expect(countChar32(text, 0, index)).toBe([...text.slice(0, index)].length);
    expect(getChar32Start(text, index)).toBe(boundaries.findLast((offset) => offset <= index));
    expect(getChar32Limit(text, index)).toBe(boundaries.find((offset) => offset >= index));
    const boundaryIndex = pick % boundaries.length;
    expect(moveIndex32(text, boundaries[boundaryIndex], delta)).toBe(
      boundaries[Math.max(0, boundaryIndex + delta)] ?? text.length,
    );
  });
  await fc.assert(property, getRunOptions(500));
});

test("code point order is the order of UTF-32", async () => {
  const toSortKey = (text) => Array.from(text, (each) => each.codePointAt(0).toString(16).padStart(6, "0")).join("");
  const property = fc.property(texts, texts, texts, (start, a, b) => {
    const [left, right] = [toSortKey(start + a), toSortKey(start + b)];
    expect(compareCodePointOrder(start + a, start + b)).toBe(Number(left > right) - Number(left < right));
  });
  await fc.assert(property, getRunOptions(1000));
});

test.each([
  () => countChar32("a", 1, 0),
  () => getChar32Start("a", 2),
  () => moveIndex32("a", 0, 0.5),
  () => compareCodePointOrder("a"),
])("a wrong argument is named: %s", (action) => expect(captureError(action).code).toBe("invalid-argument"));
