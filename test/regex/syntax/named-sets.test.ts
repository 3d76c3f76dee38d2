import { expect, test } from "vitest";
import { foldSet } from "../../../src/regex/syntax/named-sets.ts";
import { createRange, intersect, subtract, union } from "../../../src/unicodeset/inversion-list.ts";

test("an ASCII set folds as it does with the Unicode table", () => {
  // A member outside ASCII that has no case forces the use of the table.
  const caseless = createRange(0x4e00);
  for (let first = 0; first < 0x80; first++) {
    for (const length of [1, 5, 40]) {
      const set = createRange(first, Math.min(first + length - 1, 0x7f));
      const expected = subtract(foldSet(union(set, caseless), "unicode"), caseless);
      expect(foldSet(set, "unicode")).toEqual(expected);
      expect(foldSet(set, "ascii")).toEqual(intersect(expected, createRange(0, 0x7f)));
    }
  }
});
