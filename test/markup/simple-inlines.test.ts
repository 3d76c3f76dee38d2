import * as fc from "fast-check";
import { expect, test } from "vitest";
import { tokenizeInline } from "../../src/markup/markdown-inlines.ts";
import { parseSimpleInline } from "../../src/markup/simple-inlines.ts";
import { getRunOptions } from "../support/effort.ts";

const TEXT = [
  "a",
  "a",
  "b c",
  " ",
  " ",
  "\n",
  ".",
  "é",
  "\xA0",
  "!",
  "a_b",
  "(",
  ")",
  "`a`",
  "`*]` ",
  "![a b](u)",
  "![](*)",
];
const MARKS = ["*", "**", "`", "[", "]", "](u)", "](a*`b)", "_", "__", "<", "<a>", '<a b="]`*">', "</a>", "<i />", "$"];

const { content } = fc.letrec((tie) => ({
  content: fc.array(tie("token"), { maxLength: 4 }).map((tokens) => tokens.join("")),
  token: fc.oneof(
    { maxDepth: 3 },
    { weight: 8, arbitrary: fc.constantFrom(...TEXT) },
    { weight: 1, arbitrary: fc.constantFrom(...MARKS) },
    {
      weight: 5,
      arbitrary: fc
        .tuple(
          fc.constantFrom(
            [" *a", "* "],
            [" **", "**."],
            [" **a", "**"],
            ["[", "](u)"],
            ["_", "_"],
            ["(__a", "__"],
            ["*", "*"],
          ),
          tie("content"),
        )
        .map(([[opening, closing], inner]) => opening + inner + closing),
    },
  ),
}));

test("the fast path gives markdown-it's tokens, or none", async () => {
  let markedCount = 0;
  const property = fc.property(content, (source) => {
    const inlines = parseSimpleInline(source);
    if (inlines === undefined) return;
    markedCount += Number(inlines.length > 1);
    expect(inlines).toEqual(tokenizeInline(source, {}));
  });
  await fc.assert(property, getRunOptions(2000));
  expect(markedCount).toBeGreaterThan(100);
});
