import * as fc from "fast-check";
import { expect, test } from "vitest";
import { countAtMost } from "../../src/core/sorted-lists.ts";
import { contains, fromRanges } from "../../src/unicodeset/inversion-list.ts";
import { partitionCodePoints } from "../../src/unicodeset/partition.ts";

const set = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { maxLength: 3 }).map(fromRanges);

test("two code points share a class exactly if no set tells them apart", async () => {
  await fc.assert(
    fc.property(fc.array(set, { maxLength: 5 }), fc.nat(22), fc.nat(22), (sets, a, b) => {
      const { starts, classes, samples } = partitionCodePoints(sets);
      const getClass = (codePoint) => classes[countAtMost(starts, codePoint) - 1];
      expect(getClass(a) === getClass(b)).toBe(sets.every((set) => contains(set, a) === contains(set, b)));
      expect(getClass(samples[getClass(a)])).toBe(getClass(a));
    }),
  );
});
