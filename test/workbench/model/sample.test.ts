import { expect, test } from "vitest";
import { getStatusName, splitAtBoundaries } from "../../../src/workbench/model/boundaries.ts";
import { getTextDirection, readSample } from "../../../src/workbench/model/sample.ts";

test("reads the three kinds of code", () => {
  expect(readSample('<a href="x">A</a><br/>B<i>')).toMatchObject({
    codedText: "\uE101\uE110A\uE102\uE110\uE103\uE110B\uE101\uE111",
    sources: new Map([
      [0, '<a href="x">'],
      [3, "</a>"],
      [5, "<br/>"],
      [8, "<i>"],
    ]),
    plainText: "A\nB",
  });
});

test.each(["a < b > c", "x <y and z> 3", "<3", "<b", "<>"])("takes %j for text", (text) => {
  expect(readSample(text).codedText).toBe(text);
});

test("protects a character that coded text reserves", () => {
  expect(readSample("\uE101\uE110")).toMatchObject({ codedText: "\uE106\uE110\uE110", plainText: "\uE101\uE110" });
});

test("takes more codes than a unit can hold", () => {
  expect(readSample("<b>".repeat(7000)).codedText).toMatch(/^(\uE101[\uE110-\uF8FF]){7000}$/);
});

test.each([
  ["<b>שלום</b>. |Dr. Who", "rtl"],
  ["Hello. |שלום", "ltr"],
  ["Hello.|\n12 مرحبا", "rtl"],
  ["|12\nمرحبا", "ltr"],
])("gives the offset in %j the direction of its line", (marked, direction) => {
  const offset = readSample(marked).codedText.indexOf("|");
  expect(getTextDirection(readSample(marked.replace("|", "")), offset)).toBe(direction);
});

test.each([
  ["grapheme", "e\u0301x", ["e\u0301 grapheme", "x grapheme"]],
  ["word", "a,1", ["a letters", ", space or punctuation", "1 number"]],
  ["sentence", "Go! No", ["Go!  ends in a terminator", "No ends with its line or the text"]],
  ["line", "a-b\n", ["a- a line may end", "b\n a line must end"]],
])("names the status of each %s", (kind, text, expected) => {
  const describeSegment = ({ start, end, status }) => `${text.slice(start, end)} ${getStatusName(kind, status)}`;
  expect(splitAtBoundaries(text, kind, "en").map(describeSegment)).toEqual(expected);
});
