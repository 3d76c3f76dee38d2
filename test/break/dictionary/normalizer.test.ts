import * as fc from "fast-check";
import { expect, test } from "vitest";
import { requireWordListData } from "../../../src/break/dictionary/built-in.ts";
import { Normalizer } from "../../../src/break/dictionary/normalizer.ts";
import { getRunOptions } from "../../support/effort.ts";

const normalizer = new Normalizer(requireWordListData("cj").normalizer);
const normalize = (text) => normalizer.normalize(text, 0, text.length)?.text ?? text;

test("each unit of the normal form maps to the start of its combining sequence", () => {
  expect(normalizer.normalize("xｶﾞ㌀東x", 1, 5)).toEqual({ text: "ガアパート東", origins: [1, 3, 3, 3, 3, 4] });
  expect(normalizer.normalize("ｶ東京", 1, 3)).toBeUndefined();
});

// Unicode never changes the normal form of an assigned character, so any Node will do as the reference.
test("every Han and kana character, alone or with a voicing mark, becomes its NFKC", () => {
  const mismatches = [];
  for (let codePoint = 0x2e80; codePoint < 0x30000; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (!/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰﾞﾟ]/u.test(character)) continue;
    const text = `${character}${character}ﾞ${character}ﾟ`;
    if (normalize(text) !== text.normalize("NFKC")) mismatches.push(character);
  }
  expect(mismatches).toEqual([]);
});

test("sequences of marks are ordered and composed as in NFKC", async () => {
  const unit = fc.constantFrom(..."ﾞﾟﾞﾟ\u{16ff0}\u{16ff1}ﾊハバうヽ㌀ゟ東\u{2f800}");
  await fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(normalize(text)).toBe(text.normalize("NFKC"));
    }),
    getRunOptions(2000),
  );
});
