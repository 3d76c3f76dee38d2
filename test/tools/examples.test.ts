import { expect, test } from "vitest";
import { parseExamples } from "../../src/tools/index.ts";
import { captureError } from "../support/errors.ts";

test("marked lines, with comments, languages and any line ends", () => {
  const source = "\uFEFF# A note\r\nOne.| Two.\r\rNone\n# lang: de\nEins. |Zwei.|\n";
  expect(parseExamples(source, { file: "a.txt" })).toEqual([
    { text: "One. Two.", breaks: [4], file: "a.txt", line: 2 },
    { text: "None", breaks: [], file: "a.txt", line: 4 },
    { text: "Eins. Zwei.", breaks: [6, 11], language: "de", file: "a.txt", line: 6 },
  ]);
});

test("escapes", () => {
  expect(parseExamples("\\#1\\|\\\\|\\n\\t\\u00a0C:\\dir\\")).toEqual([
    { text: "#1|\\\n\t\u00a0C:\\dir\\", breaks: [4], line: 1 },
  ]);
});

test("another mark", () => {
  expect(parseExamples("a|b<>c\\<>", { mark: "<>" })).toEqual([{ text: "a|bc<>", breaks: [3], line: 1 }]);
});

test.each([
  '{"text":"A. B.","ends":[2,5],"lang":"de"}',
  '{"text":"A. B.","breaks":[2,5],"language":"de"}',
  ' { "lang":"de","text":"A. B.","sentences":["A.","B."]}',
])("%s", (line) => {
  expect(parseExamples(`\n${line}`)).toEqual([{ text: "A. B.", breaks: [2, 5], language: "de", line: 2 }]);
});

test("JSON in another layout is rejected, and not parsed as marked lines", () => {
  expect(captureError(() => parseExamples('[{"text":"A","ends":[]}]')).reason).toContain("not an array");
  expect(captureError(() => parseExamples("// Gold", { file: "a.jsonl" })).reason).toContain("not JSON");
});

test("the format can be named", () => {
  expect(parseExamples('{"a"}|b', { format: "marked" })).toEqual([{ text: '{"a"}b', breaks: [5], line: 1 }]);
});

test.each([
  ["{", "not JSON"],
  ["null", '"text"'],
  ['{"text":"a"}', '"ends"'],
  ['{"text":"a","ends":[2]}', "The break 2 is not an offset from 0 to 1."],
  ['{"text":"a","ends":["1"]}', 'The break "1"'],
  ['{"text":"a","ends":[],"lang":1}', '"lang"'],
  ['{"text":"a b c","sentences":["a","c"]}', "Sentence 2"],
])("%s is a bad example", (line, words) => {
  const error = captureError(() => parseExamples(`{"text":"","ends":[]}\n${line}`, { file: "gold.jsonl" }));
  expect(error).toMatchObject({ code: "bad-example", file: "gold.jsonl", line: 2 });
  expect(error.reason).toContain(words);
});

test.each([[[1]], [["", { mark: "" }]], [["", { mark: "\\" }]], [["", { format: "csv" }]]])("rejects %j", (args) => {
  expect(captureError(() => parseExamples(...args)).code).toBe("invalid-argument");
});
