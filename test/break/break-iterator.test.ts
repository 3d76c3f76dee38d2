import { describe, expect, onTestFinished, test } from "vitest";
import { BreakDictionary, BreakIterator, CharacterIterator, RuleBasedBreakIterator } from "../../src/break/index.ts";
import { captureError } from "../support/errors.ts";
import { getSegmentsWithStatus, markBoundaries } from "./segments.ts";

const { DONE } = BreakIterator;
const createWordIterator = (text) => BreakIterator.getWordInstance().setText(text);

describe("moving", () => {
  // Boundaries: 0 2 3 5 6 10
  const TEXT = "Hi 42 😀🏽";

  test("stops at the ends", () => {
    const iterator = createWordIterator(TEXT);
    expect([iterator.previous(), iterator.current()]).toEqual([DONE, 0]);
    expect([iterator.last(), iterator.next(), iterator.current(), iterator.previous()]).toEqual([10, DONE, 10, 6]);
  });

  test("moves several boundaries at once", () => {
    const iterator = createWordIterator(TEXT);
    expect([3, 0, -2, 9].map((count) => iterator.next(count))).toEqual([5, 5, 2, DONE]);
    expect([iterator.current(), iterator.next(-9), iterator.current()]).toEqual([10, DONE, 0]);
  });

  test.each([
    [-5, 0, DONE, false, 0],
    [0, 2, DONE, true, 0],
    [1, 2, 0, false, 2],
    [2, 3, 0, true, 2],
    [7, 10, 6, false, 10],
    [10, DONE, 6, true, 10],
    [11, DONE, 10, false, 10],
  ])("jumps from offset %i", (offset, following, preceding, isBoundary, afterTest) => {
    const iterator = createWordIterator(TEXT);
    expect([iterator.following(offset), iterator.current()]).toEqual([following, following === DONE ? 10 : following]);
    expect([iterator.preceding(offset), iterator.current()]).toEqual([preceding, Math.max(preceding, 0)]);
    expect([iterator.isBoundary(offset), iterator.current()]).toEqual([isBoundary, afterTest]);
  });

  test("has the status of the text before the boundary, however it got there", () => {
    const iterator = createWordIterator(TEXT);
    const getStatusAfter = (move) => move() !== undefined && iterator.getRuleStatus();
    expect(getStatusAfter(() => iterator.preceding(6))).toBe(BreakIterator.WORD_NUMBER);
    expect(getStatusAfter(() => iterator.next(-2))).toBe(BreakIterator.WORD_LETTER);
    expect(iterator.getRuleStatusVec()).toEqual([200]);
    expect(getStatusAfter(() => iterator.first())).toBe(BreakIterator.WORD_NONE);
    expect(iterator.getRuleStatusVec()).toEqual([0]);
  });

  test("has one boundary in empty text, and before any text is set", () => {
    for (const iterator of [createWordIterator(""), BreakIterator.getLineInstance()]) {
      expect([...iterator]).toEqual([0]);
      expect([iterator.last(), iterator.next(), iterator.previous(), iterator.following(0)]).toEqual([
        0,
        DONE,
        DONE,
        DONE,
      ]);
      expect(iterator.getText()).toBe("");
    }
  });

  test("iterates over all boundaries without moving", () => {
    const iterator = createWordIterator(TEXT);
    iterator.next();
    expect([...iterator]).toEqual([0, 2, 3, 5, 6, 10]);
    expect(iterator.current()).toBe(2);
  });

  test("clones with the position and status", () => {
    const iterator = createWordIterator(TEXT);
    iterator.following(3);
    const copy = iterator.clone();
    iterator.setText("other");
    expect([copy.current(), copy.getRuleStatus(), copy.next(), copy.getText()]).toEqual([5, 100, 6, TEXT]);
  });

  test("reads only the range of a CharacterIterator", () => {
    const characters = new CharacterIterator("abcd efgh", 2, 7, 4);
    const iterator = createWordIterator(characters);
    expect([...iterator]).toEqual([2, 4, 5, 7]);
    expect([iterator.current(), iterator.following(0), iterator.preceding(2), iterator.last()]).toEqual([
      2,
      2,
      DONE,
      7,
    ]);
    expect([iterator.clone().previous(), iterator.getText(), characters.index]).toEqual([5, "abcd efgh", 4]);
  });

  test("passes lone surrogates and NUL through", () => {
    expect(markBoundaries(BreakIterator.getCharacterInstance(), "\ude00\0\ud83d")).toBe("\ude00|\0|\ud83d");
  });
});

test.each([
  ["text that is no string", () => createWordIterator(5)],
  ["null for text", () => createWordIterator(null)],
  ["a fraction", () => createWordIterator("a").following(0.5)],
  ["NaN", () => createWordIterator("a").preceding(Number.NaN)],
  ["no offset", () => createWordIterator("a").isBoundary()],
  ["a count that is a string", () => createWordIterator("a").next("2")],
  ["a list of locales", () => BreakIterator.getWordInstance(["en"])],
  ["an unknown kind", () => BreakIterator.getInstance("paragraph")],
  ["null for options", () => BreakIterator.getWordInstance("en", null)],
  ["new", () => new BreakIterator()],
  ["registering something else", () => BreakIterator.registerInstance({}, "en", "word")],
])("rejects %s", (_, action) => {
  expect(captureError(action).code).toBe("invalid-argument");
});

describe("locales", () => {
  test.each([
    ["word", "de-AT", "und"],
    ["word", "", "und"],
    ["word", "no such locale!", "und"],
    ["word", "en_US_POSIX", "en-US-u-va-posix"],
    ["sentence", "el_GR.UTF-8", "el"],
    ["sentence", "EN-gb-u-ss-standard", "en-u-ss-standard"],
    ["sentence", "sv-u-ss-standard", "und"],
    ["sentence", "constructor-u-ss-standard", "und"],
    ["line", "zh-Hant-TW", "zh"],
    ["line", "ja_JP@lw=phrase;lb=loose", "ja-u-lb-loose-lw-phrase"],
    ["line", "en-u-ca-gregory-lb-loose-lw-phrase", "und-u-lb-loose"],
    ["line", "ja-x-u-lb-loose", "ja"],
    ["line", new Intl.Locale("ko-u-lb-strict"), "ko-u-lb-strict"],
  ])("%s boundaries for %s are those of %s", (kind, requested, used) => {
    const iterator = BreakIterator.getInstance(kind, requested);
    expect([iterator.locale, iterator.clone().locale]).toEqual([used, used]);
  });

  test("lists those with data", () => {
    expect(BreakIterator.getAvailableLocales().join(" ")).toBe("de el en en-US-u-va-posix es fr it ja ko pt ru zh");
  });

  test("serves a registered iterator for its locale and those under it, until it is unregistered", () => {
    const key = BreakIterator.registerInstance(new RuleBasedBreakIterator("..;").setText("kept"), "xx_YY", "word");
    const later = BreakIterator.registerInstance(new RuleBasedBreakIterator("...;"), "xx-yy", "word");
    onTestFinished(() => [key, later].forEach(BreakIterator.unregister));
    expect(markBoundaries(BreakIterator.getWordInstance("xx-YY"), "abcd")).toBe("abc|d");
    expect([BreakIterator.unregister(later), BreakIterator.unregister(later)]).toEqual([true, false]);

    const registered = BreakIterator.getWordInstance("xx-YY-variant");
    expect(registered).toBeInstanceOf(RuleBasedBreakIterator);
    expect([registered.locale, registered.getText(), markBoundaries(registered, "abcd")]).toEqual([
      "xx-YY",
      "",
      "ab|cd",
    ]);
    expect(BreakIterator.getAvailableLocales()).toContain("xx-YY");
    expect(markBoundaries(BreakIterator.getWordInstance("xx"), "abcd")).toBe("abcd");
    expect(markBoundaries(BreakIterator.getLineInstance("xx-YY"), "abcd")).toBe("abcd");

    BreakIterator.unregister(key);
    expect(markBoundaries(BreakIterator.getWordInstance("xx-YY"), "abcd")).toBe("abcd");
  });
});

describe("word lists", () => {
  const THAI = "ภาษาไทยง่าย";

  test("divide words and lines, and give each part the status of the run", () => {
    expect(getSegmentsWithStatus(BreakIterator.getWordInstance(), "今日は晴れ。")).toEqual([
      ["今日", 400],
      ["は", 400],
      ["晴れ", 400],
      ["。", 0],
    ]);
    expect(markBoundaries(BreakIterator.getLineInstance(), THAI)).toBe("ภาษา|ไทย|ง่าย");
  });

  test("can be left out, added to or replaced", () => {
    const userDictionary = new BreakDictionary(["ภาษาไทย", "ง่าย"]);
    const markWithOptions = (options) => markBoundaries(BreakIterator.getWordInstance("th", options), THAI);
    expect(markWithOptions({ dictionaries: false })).toBe(THAI);
    expect(markWithOptions({ userDictionary })).toBe("ภาษาไทย|ง่าย");
    expect(markWithOptions({ userDictionary, dictionaries: false })).toBe("ภาษาไทย|ง่าย");
  });

  test("divide the $dictionary characters of custom rules, also once compiled", () => {
    const iterator = new RuleBasedBreakIterator("$dictionary = [:Thai:]; $dictionary+;");
    expect(markBoundaries(iterator, THAI)).toBe("ภาษา|ไทย|ง่าย");
    expect(markBoundaries(RuleBasedBreakIterator.fromCompiled(iterator.toCompiled()), THAI)).toBe("ภาษา|ไทย|ง่าย");
    expect(
      markBoundaries(RuleBasedBreakIterator.fromCompiled(iterator.toCompiled(), { dictionaries: false }), THAI),
    ).toBe(THAI);
  });
});

describe("RuleBasedBreakIterator", () => {
  test("reports every tag, and returns its source", () => {
    const rules = "[a-z]+ {7}; # letters\n[a-f]+ {3};";
    const iterator = new RuleBasedBreakIterator(rules).setText("cafe");
    expect([iterator.next(), iterator.getRuleStatus(), iterator.getRuleStatusVec()]).toEqual([4, 7, [3, 7]]);
    expect([iterator.rules, String(iterator), iterator.locale]).toEqual([rules, rules, "und"]);
    expect(iterator.clone().toCompiled()).toEqual(iterator.toCompiled());
  });

  test("takes the legacy syntax", () => {
    expect(markBoundaries(new RuleBasedBreakIterator("x[xy]*?x;", { syntax: "legacy" }), "xyxyx")).toBe("xyx|y|x");
  });
});

test.each([
  () => BreakIterator.getWordInstance("th", { dictionary: false }),
  () => new RuleBasedBreakIterator("a;", { legacy: true }),
  () => RuleBasedBreakIterator.fromCompiled(new RuleBasedBreakIterator("a;").toCompiled(), { syntax: "icu" }),
])("rejects an unknown option: %s", (action) => {
  expect(captureError(action).message).toMatch(/^There is no option/);
});
