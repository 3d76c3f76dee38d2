import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createMarkupStream, segmentMarkup } from "../../src/markup/index.ts";
import { loadFormatParser } from "../../src/markup/load-parser.ts";
import { MarkupSegmentStream } from "../../src/markup/stream/markup-stream.ts";
import { resolveSegmenter } from "../../src/sentences/resolve-segmenter.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createDocumentArbitrary } from "./documents.ts";
import { createSourceArbitrary } from "./sources.ts";

const createStream = (format = "markdown") => createMarkupStream({ format, language: "en", plainText: true });
const getTexts = (segments) => segments.map(({ text }) => text);

function pushInParts(stream, source, partLength) {
  const parts = source.match(new RegExp(`[^]{1,${partLength}}`, "g")) ?? [];
  return [...parts.flatMap((part) => stream.push(part)), ...stream.end()];
}

/** The two cases in which later text changes an earlier reading: a link definition, and a header row that interrupts. */
const hasLaterChange = (source) =>
  /\[r\][\s\S]*\[r\]:|\S\s*[\r\n][^|\r\n]*[.?。][^|\r\n]*\|.*[\r\n]+[|\s>]*-/.test(source);

describe("gives the segments of the whole source, however it is cut", () => {
  const partLengths = fc.oneof(fc.constant(1), fc.integer({ min: 2, max: 12 }));
  test.each([
    ["markdown", createSourceArbitrary("markdown"), 300],
    ["markdown", createDocumentArbitrary("markdown"), 40],
    ["mdx", createDocumentArbitrary("markdown"), 5],
    ["html", createSourceArbitrary("html"), 200],
    ["html", createDocumentArbitrary("html"), 30],
    ["message", createSourceArbitrary("message"), 200],
  ])("%s %#", async (format, sources, runCount) => {
    const property = fc.property(
      sources.filter((source) => !hasLaterChange(source)),
      partLengths,
      (source, length) => {
        const expected = segmentMarkup(source, { format, language: "en", plainText: true });
        expect(pushInParts(createStream(format), source, length)).toEqual(expected);
      },
    );
    await fc.assert(property, getRunOptions(runCount));
  });
});

test.each([
  ["markdown", "**It rained.** We sta", ["**It rained.**"]],
  ["markdown", "# Rain\n", ["Rain"]],
  ["markdown", "It rained\n\n", ["It rained"]],
  ["markdown", "1. Go\n2. Run. Then sit", ["Go", "Run."]],
  [
    "markdown",
    "> It rained [1]. We paid $5 for 2 * 3 < 7 snake_case ones. Then we",
    ["It rained [1].", "We paid $5 for 2 * 3 < 7 snake_case ones."],
  ],
  ["markdown", "Go. See [one. Two", ["Go."]],
  ["markdown", "Go. See [one. Two](a 'B. Then", ["Go."]],
  ["markdown", "Go. Then run `one. Two words", ["Go."]],
  ["markdown", "Go. Run `one. Two` now. Then we", ["Go.", "Run `one. Two` now."]],
  ["markdown", "Run this:\n```js\na(). Then b();\n\nC. The", ["Run this:"]],
  ["markdown", "| A | B |\n|-|-|\n| Go. Run | Sit", ["A", "B", "Go.", "Run"]],
  ["markdown", "---\ntitle: Go. Then run\n\nnote: Sit. Then", []],
  ["markdown", "[Note]: it is. Then\n\nWe [Note] it. Then", ["[Note]: it is.", "Then", "We [Note] it."]],
  ["markdown", "**这很重要。**请保存文件。\n\n", ["**这很重要。**", "请保存文件。"]],
  ["markdown", 'One moment.<break time="0.5s"/> Here it is', ["One moment."]],
  ["markdown", "It rained.\n\n$$\nIt is. Then it is not\n", ["It rained."]],
  ["markdown", '!!! note "It rained. Then we', []],
  ["message", "Is it rain?%name", []],
  ["mdx", "Go. Then run {a ? 'B. Then", ["Go."]],
  ["html", "<p>Go. <b>Run.</b> Then <a title='A. Then", ["Go.", "<b>Run.</b>"]],
  ["message", "Hi {name}. You have {n, plural, one {A. Then", ["Hi {name}."]],
])("%s: after %j it has emitted %j", (format, source, expected) => {
  for (const parts of [[source], [...source]]) {
    const stream = createStream(format);
    expect(getTexts(parts.flatMap((part) => stream.push(part)))).toEqual(expected);
  }
});

test("does not fall behind after a long code block", () => {
  const stream = createStream();
  const source = `\`\`\`js\n${"a.b(); // Go. Run.\n".repeat(600)}\`\`\`\n\nIt rained. We stayed`;
  expect(getTexts(source.match(/.{1,4}/gs).flatMap((part) => stream.push(part)))).toEqual(["It rained."]);
});

test("a link definition applies only to the text after it", () => {
  const segments = pushInParts(createStream(), "See [a][b].\n\n[b]: u\n\nSee [a][b].", 1);
  expect(segments.map(({ plainText }) => plainText)).toEqual(["See [a][b].", "See a."]);
});

test("flush starts a new segment, and keeps the open blocks", () => {
  const stream = createStream();
  stream.push("> We *stay*");
  expect(getTexts(stream.flush())).toEqual(["We *stay*"]);
  expect(stream.flush()).toEqual([]);
  expect(stream.push("\n> at **home**.\n\n```\nGo.")).toEqual([
    { start: 14, end: 26, text: "at **home**.", plainText: "at home." },
  ]);
  expect([...stream.flush(), ...stream.end(" Run.\n```")]).toEqual([]);
});

test.each([
  ["one paragraph", "It rained. We left. "],
  ["an unclosed link", "[a. B "],
  ["a code block", "```a. B\n"],
  ["a list", "- It rained.\n"],
])("the parsed length is linear in the source: %s", (_, piece) => {
  const markdown = loadFormatParser("markdown");
  let parsedLength = 0;
  const createParser = (options) => {
    const { parseWindow } = markdown.createParser(options);
    return {
      parseWindow(window, state) {
        parsedLength += window.text.length;
        // The schedule does not depend on the result, so a long window is counted and not parsed.
        if (window.text.length < 300) parseWindow(window, state);
      },
    };
  };
  const segments = { segmenter: resolveSegmenter({ language: "en" }) };
  const stream = new MarkupSegmentStream({
    format: "markdown",
    parser: { ...markdown, createParser },
    readOptions: {},
    segments,
  });
  const source = piece.repeat(piece[0] === "-" ? 500 : 200_000 / piece.length);
  pushInParts(stream, source, 4);
  expect(parsedLength).toBeLessThan(100 * source.length);
});

test.each([
  [() => createMarkupStream({}), "The option format must be one of"],
  [() => createMarkupStream({ format: "html", plain: true }), "The options are format, plainText, language,"],
  [() => createStream().push(Buffer.from("Go.")), "A part of the source must be a string"],
  [(stream = createStream()) => [stream.end(), stream.push("Go.")], "The source has ended"],
])("bad arguments %#", (action, message) => {
  const error = captureError(action);
  expect([error.code, error.message]).toEqual(["invalid-argument", expect.stringContaining(message)]);
});

test("an unfinished block past the limit streamBuffer is an error", () => {
  const stream = createMarkupStream({ format: "markdown", limits: { streamBuffer: 100 } });
  expect(captureError(() => pushInParts(stream, "a ".repeat(200), 10)).limit).toBe("streamBuffer");
});
