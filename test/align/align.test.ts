import * as fc from "fast-check";
import { expect, test } from "vitest";
import { alignSentences, DEFAULT_MIN_SCORE } from "../../src/align/index.ts";
import { readBitext } from "../../src/align/tokens.ts";
import { getRunOptions } from "../support/effort.ts";
import { createParallelTexts } from "./texts.ts";

const formatPairs = (pairs) => pairs.map(({ source, target }) => `${source}:${target}`).join(" ");

test.each([
  [[], [], ""],
  [["Go."], [], "0:"],
  [[], ["Geh.", "Jetzt."], ":0 :1"],
  [[""], [""], "0:0"],
  [
    ["It rained all day, and we stayed in the tent.", "Why?"],
    ["Es regnete den ganzen Tag.", "Wir blieben im Zelt.", "Warum?"],
    "0:0,1 1:2",
  ],
  [
    ["电源已关闭。", "请拔下插头。", "等待10分钟后再打开盖子。"],
    ["The power is off, so pull out the plug.", "Wait 10 minutes before you open the lid."],
    "0,1:0 2:1",
  ],
])("aligns %j with %j", (source, target, expected) => {
  expect(formatPairs(alignSentences(source, target))).toBe(expected);
});

test.each([["1234"], ["{name}"], ['<ph id="1"/>'], ["%1$s"], ["\uE103\uE110"]])(
  "the anchor %s decides between two readings",
  (anchor) => {
    const source = [`Aaaa bbbb dddd ffff gggg hhhh ${anchor}.`, "Llll mmmm nnnn pppp rrrr ssss tttt."];
    const [first, last] = ["Xoxo xuxu xexe xaxa.", "Qoqo ququ qeqe qaqa."];
    expect(formatPairs(alignSentences(source, [first, `Jojo juju ${anchor}.`, last]))).toBe("0:0,1 1:2");
    expect(formatPairs(alignSentences(source.toReversed(), [first, `Jojo juju ${anchor}.`, last]))).toBe("0:0 1:1,2");
  },
);

test("a line feed marks the end of a paragraph", () => {
  const source = ["Aaaa bbbb dddd ffff gggg hhhh.\n", "Llll mmmm nnnn pppp rrrr ssss.\n"];
  expect(formatPairs(alignSentences(source, ["Xoxo xuxu xexe xaxa.\n", "Jojo juju.", "Qoqo ququ qeqe qaqa.\n"]))).toBe(
    "0:0 1:1,2",
  );
  expect(formatPairs(alignSentences(source, ["Xoxo xuxu xexe xaxa.", "Jojo juju.\n", "Qoqo ququ qeqe qaqa.\n"]))).toBe(
    "0:0,1 1:2",
  );
});

test.each([
  ["1,234.5", "1\u202f234,5"],
  ["2024", "٢٠٢٤"],
  ["15", "１５"],
  ["Kontrolle", "contrôle"],
  ["Berlin", "Берлине"],
])("%s and %s are one token", (source, target) => {
  const bitext = readBitext([source], [target]);
  expect([[...bitext.source.tokens], [...bitext.target.tokens]]).toEqual([[0], [0]]);
});

test("a low-scoring pair is joined with its neighbour", () => {
  const source = ["Aaaa bbbb dddd ffff gggg hhhh.", "Llll mmmm nnnn pppp rrrr ssss.", "Is it 1984 or 2001?"];
  const target = ["Xoxo xuxu xexe xaxa.", "Jojo juju.", "Qoqo ququ qeqe qaqa.", "Ist es 1984 oder 2001?"];
  expect(alignSentences(source, target).map(({ score }) => score >= DEFAULT_MIN_SCORE)).toEqual([false, false, true]);
  expect(formatPairs(alignSentences(source, target, { minScore: DEFAULT_MIN_SCORE }))).toBe("0,1:0,1,2 2:3");
});

test.each([
  [0, 120],
  [150, 270],
  [280, 400],
])("sentences %i to %i are missing from the translation", (start, end) => {
  const [source, target] = createParallelTexts(400);
  const pairs = alignSentences(source, target.toSpliced(start, end - start));
  const isCorrect = ({ source: [index], target }) =>
    String(target) === String(index < start ? index : index < end ? "" : index - end + start);
  expect(pairs.filter(isCorrect).length).toBeGreaterThan(390);
});

test("the pairs of any texts hold each sentence once, in order, with a score from 0 to 1", async () => {
  const words = fc.constantFrom("", "a", "1", "22", "水", "{x}", "?", "\n", "\ud800", "word ".repeat(60));
  const text = fc.array(
    fc.array(words, { maxLength: 6 }).map((list) => list.join(" ")),
    { maxLength: 70, size: "max" },
  );
  const property = fc.property(text, text, fc.constantFrom(0, 0.85, 1), (source, target, minScore) => {
    const pairs = alignSentences(source, target, { minScore });
    expect(pairs.flatMap((pair) => pair.source)).toEqual([...source.keys()]);
    expect(pairs.flatMap((pair) => pair.target)).toEqual([...target.keys()]);
    expect(pairs.filter(({ score }) => !(score >= 0 && score <= 1))).toEqual([]);
  });
  await fc.assert(property, getRunOptions(100));
});

test.each([
  [["text", []], "The source sentences must be an array"],
  [[[], ["a", 1]], "The target sentence at index 1"],
  [[[], [], { minScore: 85 }], "minScore must be a number from 0 to 1"],
  [[[], [], { language: "en" }], 'no option "language"'],
])("rejects the arguments %j", (args, message) => {
  expect(() => alignSentences(...args)).toThrow(message);
});

test("unrelated texts have no pair above the default minScore", () => {
  const [source, target] = createParallelTexts(400);
  const pairs = alignSentences(source.slice(0, 200), target.slice(200));
  const isConfident = (pair) => pair.source.length > 0 && pair.target.length > 0 && pair.score >= DEFAULT_MIN_SCORE;
  expect(pairs.filter(isConfident)).toEqual([]);
});
