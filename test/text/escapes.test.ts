import { expect, test } from "vitest";
import { unescapeText } from "../../src/text/escapes.ts";
import { captureError } from "../support/errors.ts";

test.each([
  ["plain", "plain"],
  ["\\u00e9\\U0001F600\\x414\\x9\\x{10400}", "é😀A4\t𐐀"],
  ["\\1018\\0\\9", "A8\x009"],
  ["\\a\\b\\e\\f\\n\\r\\t\\v", "\x07\b\x1b\f\n\r\t\v"],
  ["\\cI\\c", "\tc"],
  ["\\\\n\\?\\😀", "\\n?😀"],
  ["\\uD83D\\uDE00\\uD83D\ude00\\uD83D!", "😀😀\ud83d!"],
])("%j is %j", (text, expected) => {
  expect(unescapeText(text)).toBe(expected);
});

test.each(["\\", "\\u123", "\\U1234", "\\U00110000", "\\xg", "\\x{}", "\\x{41"])("%j is rejected", (text) => {
  expect(captureError(() => unescapeText(`ok${text}`))).toMatchObject({ code: "bad-escape", offset: 2 });
});

test("a long run of lead surrogates does not overflow the stack", () => {
  expect(unescapeText("\\uD800".repeat(50_000))).toBe("\ud800".repeat(50_000));
});
