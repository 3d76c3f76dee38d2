import * as fc from "fast-check";
import { expect, test } from "vitest";
import * as lists from "../../src/unicodeset/inversion-list.ts";

const ranges = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { maxLength: 5 });
const has = (pairs, value) => pairs.some(([first, last]) => first <= value && value <= last);

test.each([
  ["union", (a, b) => a || b],
  ["intersect", (a, b) => a && b],
  ["subtract", (a, b) => a && !b],
  ["exclusiveOr", (a, b) => a !== b],
])("%s gives the canonical list of the right members", async (name, truth) => {
  await fc.assert(
    fc.property(ranges, ranges, (a, b) => {
      const isMember = (value) => truth(has(a, value), has(b, value));
      const expectedList = [...Array(33).keys()].filter((value) => isMember(value) !== isMember(value - 1));
      expect({ ...lists }[name](lists.fromRanges(a), lists.fromRanges(b))).toEqual(expectedList);
    }),
  );
});
