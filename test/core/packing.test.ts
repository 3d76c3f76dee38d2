import * as fc from "fast-check";
import { expect, test } from "vitest";
import { packAscending, packIntegers, packLike, toUnsigned } from "../../scripts/lib/packing.ts";
import { toSigned, unpackAscending, unpackIntegers, unpackLike } from "../../src/core/packing.ts";
import { getRunOptions } from "../support/effort.ts";

test("what is packed comes back, and needs no escapes", async () => {
  const integers = fc.array(fc.oneof(fc.nat(3000), fc.maxSafeNat()));
  const property = fc.property(integers, fc.integer(), (values, signed) => {
    expect(packIntegers(values)).toMatch(/^[#-[\]-|]*$/);
    expect(unpackIntegers(packIntegers(values))).toEqual(values);
    const ascending = values.toSorted((a, b) => a - b);
    expect(unpackAscending(packAscending(ascending))).toEqual(ascending);
    expect(toSigned(toUnsigned(signed))).toBe(signed);
  });
  await fc.assert(property, getRunOptions(300));
});

test.each([-1, 0.5, Number.NaN])("%d cannot be packed", (value) => {
  expect(() => packIntegers([value])).toThrow(RangeError);
});

test("what is packed like a model comes back, and is short where it repeats that", async () => {
  const rows = fc.array(fc.array(fc.nat(100), { maxLength: 30 }).map(packIntegers));
  const property = fc.property(rows, rows, (shared, own) => {
    const model = shared.join("");
    const packed = own.map((row, index) => row + (shared.at(-index) ?? "")).join("");
    expect(unpackLike(model, packLike(model, packed))).toBe(packed);
    expect(packLike(model, model).length).toBeLessThan(8);
  });
  await fc.assert(property, getRunOptions(300));
});
