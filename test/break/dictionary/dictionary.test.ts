import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BreakDictionary } from "../../../src/break/dictionary/dictionary.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../../support/fuzz.ts";

const { START, NO_MATCH } = BreakDictionary;

describe("a dictionary", () => {
  test("is read state by state", () => {
    const dictionary = new BreakDictionary(["car", ["cart", 7], "𠮷野家"]);
    const ca = dictionary.at(dictionary.at(START, "c"), 0x61);
    expect([dictionary.isWord(ca), dictionary.costAt(ca)]).toEqual([false, undefined]);
    expect(dictionary.costAt(dictionary.at(ca, "r"))).toBe(50);
    expect(dictionary.costAt(dictionary.at(ca, "rt"))).toBe(7);
    expect(dictionary.at(ca, "t")).toBe(NO_MATCH);
    expect(dictionary.at(NO_MATCH, "c")).toBe(NO_MATCH);
    expect(dictionary.isWord(NO_MATCH)).toBe(false);
    expect(dictionary.isWord(dictionary.at(dictionary.at(START, 0x20bb7), "野家"))).toBe(true);
  });

  test("may be empty", () => {
    const empty = BreakDictionary.fromBytes(new BreakDictionary().toBytes());
    expect([empty.size, [...empty], empty.has(""), empty.at(START, "\0")]).toEqual([0, [], false, NO_MATCH]);
  });

  test("takes the longest words and the extreme costs", () => {
    const entries = [
      ["a".repeat(254), 0],
      ["a".repeat(255), 255],
      ["b".repeat(255), 1],
    ];
    expect([...BreakDictionary.fromBytes(new BreakDictionary(entries).toBytes())]).toEqual(entries);
  });

  test("stays small with thousands of one-letter words", () => {
    const letters = Array.from({ length: 20_000 }, (_, index) => String.fromCharCode(0x4e00 + index));
    const before = process.memoryUsage().arrayBuffers;
    const dictionary = new BreakDictionary(letters);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2_000_000);
    expect(letters.every((letter) => dictionary.has(letter))).toBe(true);
  });

  // Close letters put all nodes in the direct table, and far ones leave all but a few to the search.
  test.each([["abcde"], ["\0ab東\uffff𠮷"]])(
    "agrees with a Map, and after saving, over the letters %j",
    async (letters) => {
      const word = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 5 });
      const entries = fc.array(fc.tuple(word, fc.nat(255)), { maxLength: 80, size: "max" });
      await fc.assert(
        fc.property(entries, fc.array(word), (given, others) => {
          const costs = new Map(given);
          const words = [...costs.keys()].sort();
          const dictionary = BreakDictionary.fromBytes(new BreakDictionary(given).toBytes());
          expect(dictionary.size).toBe(costs.size);
          expect([...dictionary]).toEqual(words.map((each) => [each, costs.get(each)]));
          for (const probe of [...words, ...others]) {
            const state = dictionary.at(START, probe);
            expect(dictionary.costAt(state)).toBe(costs.get(probe));
            expect(state !== NO_MATCH).toBe(words.some((each) => each.startsWith(probe)));
          }
        }),
        getRunOptions(100),
      );
    },
  );

  test.each([
    ["thai", 26_383, "สวัสดี"],
    ["lao", 30_550, "ພາສາ"],
    ["khmer", 81_028, "របៀប"],
    ["burmese", 41_120, "မေတ္တာ"],
    ["cj", 315_964, "東京"],
  ])("%s is built in", (name, size, word) => {
    const dictionary = BreakDictionary.builtIn(name);
    expect([dictionary.size, dictionary.has(word), dictionary.has(`${word}x`)]).toEqual([size, true, false]);
  });

  test.each([
    [() => new BreakDictionary("one\ntwo"), "use BreakDictionary.parse"],
    [() => new BreakDictionary(null), "not null"],
    [() => new BreakDictionary({ word: 1 }), "not an object"],
    [() => new BreakDictionary(["a", 1]), "The word of entry 2 must be a string, not 1."],
    [() => new BreakDictionary(["a", ""]), "Entry 2: A word is empty."],
    [() => new BreakDictionary(["a".repeat(256)]), "longer than 255 code units"],
    [() => new BreakDictionary(["a\ud800"]), "half of a surrogate pair"],
    [() => new BreakDictionary([["a", 256]]), 'The cost of "a" must be a whole number from 0 to 255, not 256.'],
    [() => new BreakDictionary([["a", "1"]]), 'not "1"'],
    [() => new BreakDictionary([["a", 1.5]]), "not 1.5"],
    [() => new BreakDictionary(["a"]).at(2, "a"), "The state must be an integer from -1 to 1, not 2."],
    [() => new BreakDictionary(["a"]).at(START, 0x110000), "The code point must be"],
    [() => new BreakDictionary(["a"]).at(START), "a string or a code point"],
    [() => new BreakDictionary(["a"]).has(97), "The word must be a string"],
    [() => BreakDictionary.builtIn("names"), '"thai", "lao"'],
    [() => BreakDictionary.parse(["a"]), "a string or bytes"],
    [() => BreakDictionary.fromBytes("srxkdict"), "must be bytes"],
  ])("names a wrong argument: %s", (action, message) => {
    expect(captureError(action)).toMatchObject({ code: "invalid-argument", message: expect.stringContaining(message) });
  });
});

describe("a word list", () => {
  const list = "# Places\n東京タワー\t30\n\n  渋谷  # a ward\nสยาม 0\n";
  const entries = [
    ["สยาม", 0],
    ["東京タワー", 30],
    ["渋谷", 50],
  ];

  test.each([
    ["plain", list],
    ["in UTF-8", Buffer.from(list)],
    ["from Notepad", Buffer.from(`\ufeff${list.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["with CR line ends", list.replaceAll("\n", "\r")],
    ["joined from two files", "\ufeff東京タワー 30\n\ufeff渋谷\nสยาม 0"],
    ["from a spreadsheet", '"東京タワー","30"\n渋谷,\n,\n"",""\nสยาม;0.0;;'],
    ["with wide spaces", "東京タワー\u300030\n渋谷\u00a0\nสยาม\u20030"],
  ])("is read %s", (_, source) => {
    expect([...BreakDictionary.parse(source)]).toEqual(entries);
  });

  test("is read in a legacy encoding only if that is named", () => {
    const bytes = Uint8Array.of(0x93, 0x8c, 0x8b, 0x9e);
    expect([...BreakDictionary.parse(bytes, { encoding: "shift_jis" })]).toEqual([["東京", 50]]);
    expect(captureError(() => BreakDictionary.parse(bytes)).code).toBe("bad-encoding");
  });

  test.each([
    ["a\nb c", 'words.txt:2:3: The cost of "b" must be a whole number from 0 to 255, not "c". A line holds one word.'],
    ["a 300", 'words.txt:1:3: The cost of "a" must be a whole number from 0 to 255, not 300. A line holds one word.'],
    ["a 3 n", 'words.txt:1:5: A line holds a word and a cost, but "n" follows.'],
    [" a\udc00", 'words.txt:1:2: The word "a\\udc00" holds half of a surrogate pair.'],
    ["a\0", 'words.txt:1:1: The word "a\\u0000" holds a control character.'],
    ["a\n,30", "words.txt:2:1: A word is empty."],
  ])("with the invalid entry %j reports its line and column", (source, message) => {
    const error = captureError(() => BreakDictionary.parse(source, { file: "words.txt" }));
    expect(error).toMatchObject({ code: "bad-dictionary", message });
  });

  test("has a limit on its size", () => {
    expect(captureError(() => BreakDictionary.parse(list, { limits: { ruleFileSize: 9 } })).code).toBe(
      "limit-exceeded",
    );
  });

  test("gives a dictionary or a SrxkitError for any content", async () => {
    const sources = createMutationArbitrary([list], ["#", '"', ",", "\r", "999", "-1"]);
    await fc.assert(
      fc.property(sources, (source) => void getResultOrSrxkitError(() => BreakDictionary.parse(source).toBytes())),
      getRunOptions(300),
    );
  });
});
