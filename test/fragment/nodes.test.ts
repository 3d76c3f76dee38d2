import { expect, test } from "vitest";
import { segmentNodes } from "../../src/fragment/index.ts";
import { createSegmenter } from "../../src/index.ts";

const [OPEN, CLOSE, IMAGE] = ["opening", "closing", "standalone"].map((kind) => ({ kind }));
const options = { segmenter: createSegmenter("en"), getCodeKind: (node) => node.kind };

test.each([
  [[], []],
  [[IMAGE], [[IMAGE]]],
  [
    ["It is ", OPEN, "hot. Wa", "", "it.", CLOSE, " ", OPEN, "Go \uE101\uE110.", CLOSE],
    [
      ["It is ", OPEN, "hot."],
      [" Wa", "it.", CLOSE],
      [" ", OPEN, "Go \uE101\uE110.", CLOSE],
    ],
  ],
  [["Press the\n ", IMAGE, "\n button."], [["Press the\n ", IMAGE, "\n button."]]],
])("%j", (nodes, expected) => {
  expect(segmentNodes(nodes, options)).toEqual(expected);
});

test("the nodes are the caller's objects, in any number, and the segmenter's trimming applies", () => {
  const segmenter = createSegmenter("en", { trimLeadingWhitespaces: true });
  const nodes = Array.from({ length: 7000 }, () => [OPEN, "It is hot.", CLOSE, " "]).flat();
  const segments = segmentNodes(nodes.slice(0, -1), { ...options, segmenter });
  expect(segments.length).toBe(7000);
  expect(segments[6999]).toEqual([OPEN, "It is hot.", CLOSE]);
  expect(segments[6999][0]).toBe(OPEN);
});

test("an unknown kind is an error", () => {
  expect(() => segmentNodes([{ kind: "open" }], options)).toThrow(/getCodeKind/);
});
