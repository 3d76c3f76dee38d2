import * as fc from "fast-check";
import { expect, test } from "vitest";
import { BreakDictionary } from "../../../src/break/dictionary/dictionary.ts";
import { serializeDictionary } from "../../../src/break/dictionary/serialization.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { getResultOrSrxkitError } from "../../support/fuzz.ts";

const entries = [
  ["ab", 1],
  ["ac", 2],
  ["東", 50],
];
// Users keep such files, so these bytes must load for ever.
const VERSION_1 = Buffer.from(
  "7372786b64696374 01000000 6830b388 03000000 04000000 000100 020101 010232 6100620063007167".replaceAll(" ", ""),
  "hex",
);

test("version 1 is written and read", () => {
  expect(Buffer.from(new BreakDictionary(entries.toReversed()).toBytes())).toEqual(VERSION_1);
  expect([...BreakDictionary.fromBytes(VERSION_1)]).toEqual(entries);
});

test("bytes may be an ArrayBuffer or lie at an odd offset, and are not kept", () => {
  expect([...BreakDictionary.fromBytes(Uint8Array.from(VERSION_1).buffer)]).toEqual(entries);
  const bytes = Uint8Array.of(0, ...VERSION_1).subarray(1);
  const dictionary = BreakDictionary.fromBytes(bytes);
  bytes.fill(0);
  expect([...dictionary]).toEqual(entries);
});

const replaceByte = (offset, byte) => Uint8Array.from(VERSION_1).with(offset, byte);

test.each([
  [Buffer.from("word\n"), "use BreakDictionary.parse"],
  [VERSION_1.subarray(0, 20), "it ends inside its header"],
  [replaceByte(8, 2), "its format is version 2"],
  [VERSION_1.subarray(0, -1), "it has 40 bytes, and its header says 41"],
  [replaceByte(19, 0xff), "and its header says"],
  [replaceByte(31, 3), "its checksum is wrong"],
  [serializeDictionary({ shared: [1], added: [1], costs: [0], units: [97] }), "word 1 has an impossible length"],
  [serializeDictionary({ shared: [0, 0], added: [1, 1], costs: [0, 0], units: [97, 97] }), "word 2 is out of order"],
  [serializeDictionary({ shared: [0], added: [1], costs: [0], units: [97, 98] }), "belong to no word"],
])("bad bytes %# are rejected", (bytes, message) => {
  const error = captureError(() => BreakDictionary.fromBytes(bytes));
  expect(error).toMatchObject({ code: "bad-dictionary", message: expect.stringContaining(message) });
});

test("a change to any byte is detected", () => {
  VERSION_1.forEach((byte, offset) => {
    expect(captureError(() => BreakDictionary.fromBytes(replaceByte(offset, byte ^ 1))).code).toBe("bad-dictionary");
  });
});

test("any coding with a right checksum is rejected, or is what saving its words gives", async () => {
  const word = fc.tuple(fc.nat(2), fc.array(fc.nat(5), { maxLength: 2 }));
  await fc.assert(
    fc.property(fc.array(word, { maxLength: 4 }), (words) => {
      const bytes = serializeDictionary({
        shared: words.map(([shared]) => shared),
        added: words.map(([, units]) => units.length),
        costs: words.map((_, index) => index),
        units: words.flatMap(([, units]) => units),
      });
      const result = getResultOrSrxkitError(() => BreakDictionary.fromBytes(bytes));
      if (result instanceof BreakDictionary) expect(result.toBytes()).toEqual(bytes);
    }),
    getRunOptions(2000),
  );
});
