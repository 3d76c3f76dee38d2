import { describe, expect, test } from "vitest";
import { composeRules, VARIANTS } from "../../scripts/lib/break-sources.ts";
import { selectBuiltInRules } from "../../src/break/built-in.ts";
import { compileBreakRules } from "../../src/break/compiler/compile.ts";
import { BreakIterator } from "../../src/break/index.ts";
import { parseLocale } from "../../src/break/locale.ts";
import { BreakDfa } from "../../src/break/runtime/dfa.ts";
import { getDfa } from "../../src/break/runtime/packed-rules.ts";
import { getSegmentsWithStatus, markBoundaries } from "./segments.ts";

const CASES = {
  "grapheme und": {
    "GB3, GB4": "a|\r\n|\n|\u0301",
    "GB6 to GB8": "\u1100\u1161\u11a8|각\u11a8|\u1161",
    "GB9 to GB9b": "e\u0301|कि|\u0600١|\u0600|\n",
    GB9c: "क्षि|क्|a",
    GB11: "👩🏽\u200d🚀|a\u200d|🚀",
    "GB12, GB13": "🇳🇴|🇸|a|🇸🇪",
  },
  "word und": {
    "WB3c, WB3d": "a\u200d🚀|  |\t|\t",
    WB4: "\u0301|a\u00adb|\n|\u0301",
    "WB6, WB7": "can't| |a.b|.| |a:b",
    "WB7a to WB7c": 'צה"ל| |ג\'| |a|"|b',
    "WB8 to WB12": "A4| |3,141.5|,| |1|:|2",
    "WB13a, WB13b": "_a_1_|-|b",
    "WB15, WB16": "🇳🇴|🇸🇪|🇩",
    Hangul: "한국어|abc",
  },
  "word en-US-u-va-posix": { "stops and colons": "a|.|b|:|c| |1.5" },
  "sentence und": {
    "SB3, SB4": "a\r\n|\n|b",
    "SB6, SB7": "3.4 U.S.A. |Next",
    SB8: "Pears etc. (and 2) more. |(Yes",
    SB8a: "Go!, he said?! |Why; Not",
    "SB9 to SB11": "(“Stop.”)  \n|“Go!” |then",
  },
  "sentence el": { "question mark": "Τι; |Ναι\u037e |Όχι" },
  "sentence en-u-ss-standard": {
    abbreviations: "Mr. Ng met Prof. Li. |Then Mrs.\n|X left.",
    "a longer form": "A Lt.Cdr. |Ng and a Lt. |Li",
    "ICU's limits": "The U.S. |Army. |Mr.  |Ng",
  },
  "sentence de-u-ss-standard": {
    abbreviations: "Dr. Ng ist da. |Gut.",
    "the end of a word, as in ICU": "Er kam. Gut.",
  },
  "line und": {
    "LB4 to LB8": "a \r\n|b\u200b |)",
    "LB8a to LB10": "東\u200d東|東 |\u0301a",
    "LB11 to LB12a": "東\u2060東|東\u00a0東-|\u00a0a",
    "LB13, LB14": "a ! |( b )",
    LB15a: "« a » |b“ |c",
    LB15b: "a |»b ” |c",
    "LB15c, LB15d": "a |.5 . |b",
    "LB16, LB17": "a) 々|b|— —|c",
    LB19a: "東|“東”|東|a”東",
    "LB20, LB20a": "a|\ufffc|-b |-c-|d",
    "LB21a, LB21b": "א-a |a/א |a/|b",
    "LB23 to LB25": "$(1,000.5)% |1/2 |-3 |a1",
    "LB26, LB27": "\u1100가|나%",
    LB28a: "\u1b13\u1b44\u1b13|\u1b13",
    LB30: "a(b)c|（d",
    "LB30a, LB30b": "(🇳🇴|🇸🇪|👍🏽|🚀|🏽",
    strict: "やっ|ぱ々|東〜|東……",
  },
  "line en-u-lb-normal": { "small kana": "や|っ|ぱ々|東〜|東……" },
  "line en-u-lb-loose": { "iteration marks and ellipses": "や|っ|ぱ|々|東〜|東…|…|東！" },
  "line ja": { "the root's normal rules": "や|っ|ぱ〜|a“b”c" },
  "line zh": { "quotation marks": "やっ|東|“b”|c" },
  "line ja-u-lb-normal": { "wave dash": "や|っ|東|〜|東・" },
  "line ja-u-lb-loose": { "punctuation and affixes": "東|・|東|！|1|％|東|￥|1|東|‐|東" },
  "line ja-u-lw-phrase": { phrases: "私は|学校に|行きます。|ＡＢ" },
  "line ko-u-lw-phrase": { phrases: "나는 |학교에 |간다" },
  "line ko-u-lw-keepall": {
    letters: "오늘 |날씨가 |좋다.",
    "other scripts, marks and digits": "人々はきっと𠮷\u{e0100}野家a1東",
    punctuation: "好，|我们|（出门）|well-|read",
    "word lists still divide": "東ภาษา|ไทย",
  },
  "line zh-u-lb-strict-lw-keepall": { "small kana": "きっと。|東" },
  "line en-u-lw-breakall": {
    "letters and digits": "v|1|0 |א|ב |ﾡ|a|\uffed|◌|東|a",
    punctuation: "(o|k) |z|u! |$5|0% |1.5 |n't",
    graphemes: "e\u0301|x |क्षि|क |น้ำ|ใ|จ |\u0600١|٢ |🇳🇴|🇸🇪",
    glue: "a\u00a0b|c\u2060d",
  },
  "line jpn-JP": { "a three-letter code": "き|っ|と" },
  "sentence ell": { "a three-letter code": "Τι; |Ναι." },
  "sentence deu-u-ss-standard": { "a three-letter code": "Dr. Ng ist da. |Gut." },
  "title und": { words: "1. |it's |McCoy-|x2|y" },
};

describe.each(Object.entries(CASES))("%s", (name, cases) => {
  test.each(Object.entries(cases))("%s", (_, expected) => {
    expect(markBoundaries(BreakIterator.getInstance(...name.split(" ")), expected.replaceAll("|", ""))).toBe(expected);
  });
});

test.each([
  ["word", "a1 1a 東_ カ", [100, 0, 200, 0, 400, 0, 0, 400]],
  ["line", "a b\r\nc\u2028d", [0, 100, 100, 0]],
  ["sentence", "Yes.\nNo\nEnd", [0, 100, 100]],
])("gives %s boundaries their status", (kind, text, statuses) => {
  expect(getSegmentsWithStatus(BreakIterator.getInstance(kind), text).map(([, status]) => status)).toEqual(statuses);
});

test.each([
  ["grapheme", "und", "GRAPHEME"],
  ["word", "und", "WORD"],
  ["word", "en-US-u-va-posix", "WORD_POSIX"],
  ["sentence", "und", "SENTENCE"],
  ["sentence", "el", "SENTENCE_EL"],
  ["title", "und", "TITLE"],
  ["line", "und-u-lb-strict", "LINE"],
  ["line", "ko", "LINE_NORMAL"],
  ["line", "und-u-lb-loose", "LINE_LOOSE"],
  ["line", "ja-u-lb-strict", "LINE_CJ"],
  ["line", "zh-u-lb-normal", "LINE_CJ_NORMAL"],
  ["line", "zh-u-lb-loose", "LINE_CJ_LOOSE"],
  ["line", "ja-u-lw-phrase", "LINE_CJ_PHRASE"],
  ["line", "ja-u-lb-normal-lw-phrase", "LINE_CJ_NORMAL_PHRASE"],
  ["line", "ko-u-lb-loose-lw-phrase", "LINE_CJ_LOOSE_PHRASE"],
])("the %s tables for %s are what the sources of %s compile to", (kind, locale, name) => {
  const source = composeRules(kind, VARIANTS[kind][name]);
  expect(BreakIterator.getInstance(kind, locale).rules).toBe(source);
  const fresh = new BreakDfa(compileBreakRules(source));
  const shipped = getDfa(selectBuiltInRules(kind, parseLocale(locale)).packed);
  const serializeTables = (dfa: BreakDfa) =>
    [
      dfa.cells,
      Array.from(fresh.rules.categories.starts, (start) => dfa.getCategory(start)),
      Array.from(shipped.rules.categories.starts, (start) => dfa.getCategory(start)),
      dfa.rules.forward.lookAhead,
      dfa.rules.forward.statusIndex,
      dfa.rules.statuses,
    ].join(";");
  expect(serializeTables(shipped) === serializeTables(fresh), "run npm run generate").toBe(true);
});
