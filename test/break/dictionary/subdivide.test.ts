import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { getTraits } from "../../../src/break/dictionary/characters.ts";
import { BreakDictionary } from "../../../src/break/dictionary/dictionary.ts";
import { resolveDictionaryOptions, subdivideSegment } from "../../../src/break/dictionary/subdivide.ts";
import { WORD_LIST_BITS } from "../../../src/break/dictionary/traits.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createTextArbitrary } from "./samples.ts";

const acceptAll = () => true;
const hasWordList = (codePoint) => (getTraits(codePoint) & WORD_LIST_BITS) !== 0;

/** `text` as one segment of the rules, with a bar at each boundary that the word lists find. */
function markBoundaries(text, options = {}, kind = "word", inDictionary = acceptAll) {
  const offsets = [0, ...subdivideSegment(text, 0, text.length, inDictionary, kind, resolveDictionaryOptions(options))];
  return offsets.map((offset, index) => text.slice(offset, offsets[index + 1])).join("|");
}

const expectBoundaries = (expected, ...rest) =>
  expect(markBoundaries(expected.replaceAll("|", ""), ...rest)).toBe(expected);

describe("the built-in lists", () => {
  // The answers are ICU 78's.
  test.each([
    ["Thai", "ภาษา|ไทย|ง่าย|มาก"],
    ["a shorter word that lets others follow", "ไป|ยัง"],
    ["a run too short for two Thai words", "มามา"],
    ["a Lao run of that length", "ມາ|ມາ"],
    ["unknown text up to the next word", "ฃฅฃฅ|ประเทศไทย"],
    ["the signs for elision and repetition", "เขา|วิ่งๆ|ไป|นา|ยกฯๆๆ|มา"],
    ["Lao", "ຂ້ອຍ|ຮັກ|ເມືອງ|ລາວ"],
    ["Khmer", "ខ្ញុំ|ស្រលាញ់|ប្រទេស|កម្ពុជា"],
    ["Burmese", "ကျွန်တော်|ကျောင်း|သွား|မယ်"],
    ["no boundary between two scripts", "ภาษา|ไทยພາສາ|ລາວ"],
    ["Chinese", "我们|明天|去|北京|看|长城"],
    ["Japanese", "私|は|毎朝|駅|まで|歩き|ます"],
    ["half-width kana", "ｶﾞｲﾄﾞﾌﾞｯｸ|を|読む"],
    ["an unlisted katakana word", "その|ヌヘポギャ|です"],
    ["a character that stands for several", "三|㌔㍍|先"],
    ["supplementary characters", "𠮷|野家|𠀩|の"],
    ["compatibility ideographs", "\uf90a|\u2f3e|\u2f47本語"],
    ["no Korean words", "서울대학교에서"],
    ["a sound mark after a sign of no script", "ア゛ーデータベース"],
  ])("give %s: %s", (_, expected) => expectBoundaries(expected));

  test.each([
    ["particles and endings stay with their word", "私は|毎朝|駅まで|歩きます"],
    ["katakana words stay together", "新しい|データベースサーバーを|使う"],
    ["a run starts a phrase after closing punctuation", "「本」|読む"],
    ["and ends one before a digit, a letter or a bracket", "約|５"],
    ["but not before other punctuation", "読む。"],
  ])("give phrases: %s", (_, expected) => {
    expectBoundaries(expected, {}, "phrase", (codePoint) => codePoint > 0x3040 && codePoint < 0xff00);
  });

  test("read only the segment, and give offsets in the text", () => {
    expect(subdivideSegment("東京大学ｶﾞｲﾄﾞです", 2, 9, acceptAll, "word", {})).toEqual([4]);
    expect(subdivideSegment("ภาษาไทยง่ายมาก", 4, 11, acceptAll, "word", {})).toEqual([7]);
  });

  test("leave alone what the rules do not send them, and everything when turned off", () => {
    expectBoundaries("ภาษาไทย東京大学", {}, "line", () => false);
    expectBoundaries("ภาษาไทย東京大学", { dictionaries: false });
  });

  test.each([
    ["東", 50_000],
    ["ｶﾞ", 50_000],
    ["ﾞ", 1],
    ["ภาษา", 25_000],
    ["ก", 50_000],
    ["เ", 1],
  ])("divide 100,000 units of %s", (fragment, count) => {
    const text = fragment.repeat(100_000 / fragment.length);
    expect(subdivideSegment(text, 0, text.length, acceptAll, "word", {}).length + 1).toBe(count);
  });
});

describe("a user's dictionary", () => {
  const createAdditiveOptions = (...entries) => ({ userDictionary: new BreakDictionary(entries) });
  const createStandaloneOptions = (...entries) => ({ ...createAdditiveOptions(...entries), dictionaries: false });

  test("adds to the built-in lists", () => {
    const options = createAdditiveOptions("ภาษาไทย", "東京大学", "𠮷野家");
    expectBoundaries("ภาษาไทย|ง่าย|มาก", options);
    expectBoundaries("東京大学|の|𠮷野家|です", options);
    expectBoundaries("ภาษา|ไทย|ง่าย|มาก");
  });

  test("overrides the cost of a built-in word", () => {
    expectBoundaries("大学生|です");
    expectBoundaries("大|学生|です", createAdditiveOptions(["大学生", 255]));
  });

  test("matches either width of kana on top of the built-in list", () => {
    for (const word of ["ｶﾞｲﾄﾞ本", "ガイド本"]) expectBoundaries("ｶﾞｲﾄﾞ本|と|ガイド本", createAdditiveOptions(word));
  });

  test("stands alone, and leaves whole what it does not know", () => {
    expectBoundaries("ภาษาไทย|ง่ายมาก", createStandaloneOptions("ภาษาไทย"));
    expectBoundaries("私は|東京大学|の学生です", createStandaloneOptions("東京大学"));
    expectBoundaries("私は東京大学の学生です", createStandaloneOptions("ภาษาไทย"));
  });

  test("divides scripts that have no built-in list", () => {
    expectBoundaries("서울|대학교|에서", createAdditiveOptions("서울", "대학교"));
    expectBoundaries("the|rapist", createAdditiveOptions("therapist", ["the", 1], ["rapist", 1]));
    expectBoundaries("therapist", createAdditiveOptions("therapist", "the", "rapist"));
    expectBoundaries("cat|sand", createAdditiveOptions(["cats", 0], "cat", "sand"));
  });

  test("never separates a mark from its base", () => {
    expectBoundaries("cafe\u0301|bar", createAdditiveOptions("cafe", "bar"));
    expectBoundaries("ｶﾞ|ｲ", createStandaloneOptions("ｶ", "ｲ"));
  });

  test.each(["thai", "lao", "khmer", "burmese"])("with the words of the %s list acts as that list", async (name) => {
    const entries = [...BreakDictionary.builtIn(name)];
    const whole = { userDictionary: new BreakDictionary(entries), dictionaries: false };
    const some = { userDictionary: new BreakDictionary(entries.filter((_, index) => index % 7 === 0)) };
    await fc.assert(
      fc.property(createTextArbitrary(name), (text) => {
        const [expected, ...others] = [{}, whole, some].map((options) =>
          markBoundaries(text, options, "word", hasWordList),
        );
        expect(others).toEqual([expected, expected]);
      }),
      getRunOptions(200),
    );
  });

  test("gives ascending boundaries inside the segment and outside surrogate pairs, for any text", async () => {
    const unit = fc.constantFrom(..."กาเฯๆ່ក東の。ｶﾞー゛㌀𠮷a가\u0301", "\ud842", "\udfb7");
    const word = fc.string({ unit, minLength: 1, maxLength: 3 }).filter((each) => each.isWellFormed());
    const kinds = fc.constantFrom("word", "line", "phrase");
    const texts = fc.string({ unit, maxLength: 30, size: "max" });
    await fc.assert(
      fc.property(texts, fc.array(word), fc.boolean(), kinds, (text, words, dictionaries, kind) => {
        const options = { dictionaries, userDictionary: new BreakDictionary(words) };
        const found = subdivideSegment(text, 0, text.length, (codePoint) => codePoint !== 0x3002, kind, options);
        found.forEach((offset, index) => {
          expect(
            offset > (found[index - 1] ?? 0) && offset < text.length && text.codePointAt(offset - 1) <= 0xffff,
          ).toBe(true);
        });
      }),
      getRunOptions(1000),
    );
  });

  test.each([
    [{ dictionaries: [new BreakDictionary()] }, "your own words go in userDictionary"],
    [{ userDictionary: ["word"] }, "must be a BreakDictionary, not an array"],
  ])("is checked: %j", (options, message) => {
    const error = captureError(() => resolveDictionaryOptions(options));
    expect(error).toMatchObject({ code: "invalid-argument", message: expect.stringContaining(message) });
  });
});
