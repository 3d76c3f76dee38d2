import { expect, test } from "vitest";
import { createSegmenter, SRXDocument, splitSentences } from "../../src/index.ts";
import { findLanguage, listLanguages } from "../../src/sentences/languages.ts";
import { findLanguageCode } from "../../src/text/language-names.ts";

test.each([
  ["German", "de"],
  [" DEUTSCH ", "de"],
  ["francais", "fr"],
  ["русский", "ru"],
  ["日本語", "ja"],
  ["German (Austria)", "de"],
  ["Brazilian Portuguese", "pt"],
  ["Bahasa Indonesia", "id"],
  ["Hebrew", "he"],
  ["Farsi", "fa"],
  ["Esperanto", "eo"],
])("%j is %s", (name, code) => {
  expect(findLanguageCode(name)).toBe(code);
});

test.each(["", "qq", "deu_Latn", "zh-Hant-TW", "x-default", "C.UTF-8", "ja_JP.eucJP", "sr_RS@latin", "ru_RU.KOI8-R"])(
  "%j is a code",
  (code) => {
    expect(findLanguageCode(code)).toBe(code);
  },
);

test.each(["book.txt", "de.txt", "Germn", "constructor", "de,fr", "German, French", "It rained. We left."])(
  "%j is an error",
  (value) => {
    expect(() => splitSentences("Go.", value)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
  },
);

test("both names of each built-in language give its rules", () => {
  for (const { code, name, nativeName } of listLanguages())
    expect([findLanguage(name).codes[0], findLanguage(nativeName).codes[0]], name).toEqual([code, code]);
});

test("a segmenter has the code of the name", () => {
  const segmenter = createSegmenter("German");
  expect([segmenter.language, segmenter.split("Am 3. Oktober. Ja.")]).toEqual(["de", ["Am 3. Oktober.", "Ja."]]);
});

test.each([
  ["Estonian", "et.*"],
  ["German", "German"],
  ["Legal", "legal"],
])("a document gives %s the map %s", (language, pattern) => {
  const document = new SRXDocument();
  for (const each of ["es.*", "de.*", pattern]) {
    document.addLanguageRule(each, [{ before: "\\." }]);
    document.addLanguageMap({ pattern: each, ruleName: each });
  }
  expect(document.compileLanguageRules(language).rules[0].group).toBe(pattern);
});
