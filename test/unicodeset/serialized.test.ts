import * as fc from "fast-check";
import { expect, test } from "vitest";
import { SerializedUnicodeSet, SrxkitError, UnicodeSet } from "../../src/unicodeset/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { getResultOrSrxkitError } from "../support/fuzz.ts";
import { codePoints, sets } from "./arbitraries.ts";

test.each([
  ["[{kl}]", [0]],
  ["[k-m]", [2, 0x6b, 0x6e]],
  ["[k-\\U0010FFFF]", [1, 0x6b]],
  ["[k\\U00020005]", [0x8006, 2, 0x6b, 0x6c, 2, 5, 2, 6]],
])("%s has ICU's layout", (pattern, units) => {
  expect(new UnicodeSet(pattern).serialize()).toEqual(Uint16Array.from(units));
});

test("the code points come back, and can be read in place", async () => {
  const property = fc.property(sets, codePoints, (set, codePoint) => {
    const units = set.serialize();
    expect(UnicodeSet.deserialize(units).equals(set.removeAllStrings())).toBe(true);
    const view = new SerializedUnicodeSet([7, ...units, 7], 1);
    expect([view.length, view.rangeCount]).toEqual([units.length, set.rangeCount]);
    expect([...view.ranges()]).toEqual([...set.ranges()]);
    expect(view.contains(codePoint)).toBe(set.contains(codePoint));
  });
  await fc.assert(property, getRunOptions(500));
});

test.each([
  [[], 0, "cut short"],
  [[2, 5], 2, "cut short"],
  [[2, 5, 5], 2, "do not ascend"],
  [[2, 5, 70000], 2, "not 16-bit"],
  [[0x8003, 0, 1, 0, 1], 1, "lengths disagree"],
  [[0x8002, 4, 1, 0], 1, "lengths disagree"],
  [[0x8002, 0, 0x11, 1], 2, "past U+10FFFF"],
])("%j is rejected", (units, offset, cause) => {
  const error = captureError(() => UnicodeSet.deserialize(units));
  expect(error).toMatchObject({ code: "bad-serialized-set", offset, message: expect.stringContaining(cause) });
});

test("any units give a set that agrees with the view, or an error", async () => {
  const unit = fc.oneof(fc.nat(4), fc.constantFrom(0x8000, 0x8002, 0x8003, 0x10, 0x11, 0xffff));
  const property = fc.property(fc.array(unit), (units) => {
    const set = getResultOrSrxkitError(() => UnicodeSet.deserialize(units));
    if (set instanceof SrxkitError) expect(set.code).toBe("bad-serialized-set");
    else expect([...set.ranges()]).toEqual([...new SerializedUnicodeSet(units).ranges()]);
  });
  await fc.assert(property, getRunOptions(1000));
});

test("a set of too many ranges is rejected", () => {
  const set = new UnicodeSet().addAll(Array.from({ length: 16_383 }, (_, at) => 2 * at));
  expect(set.add(0x9000, 0x10ffff).serialize()).toHaveLength(0x8000);
  expect(captureError(() => set.remove(0xa000, 0x10ffff).serialize()).code).toBe("set-too-large");
});
