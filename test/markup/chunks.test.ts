import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { MarkupChunker } from "../../src/markup/chunks/chunker.ts";
import { chunkMarkup, segmentMarkup } from "../../src/markup/index.ts";
import { loadFormatParser } from "../../src/markup/load-parser.ts";
import { readBlocks } from "../../src/markup/reader.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createDocumentArbitrary } from "./documents.ts";
import { createSourceArbitrary } from "./sources.ts";

const getChunks = (source, maxSize, options = {}) =>
  chunkMarkup(source, { format: "markdown", maxSize, language: "en", ...options });
const getTexts = (source, maxSize, options = {}) => getChunks(source, maxSize, options).map(({ text }) => text);
const FENCE = "```js\na(). B();\n\nc();\n```";
const WORD_IN_TAG = /<[/!]?[A-Za-z][^>]*[Rr]ain|<[/!]?[Rr]ain/;
const BASE64 = `data:image/png;base64,${"QUJD".repeat(100)}`;

describe("sections", () => {
  const PAGE = "# A\n\nGo.\n\n## B *b*\n\nRun. Sit.\n\n### C\n\nEat.\n\n## D\n\nNap.";

  test.each([
    [60, [[PAGE, "A"]]],
    [
      45,
      [
        ["# A\n\nGo.\n\n## B *b*\n\nRun. Sit.\n\n### C\n\nEat.", "A"],
        ["## D\n\nNap.", "A > D"],
      ],
    ],
    [
      35,
      [
        ["# A\n\nGo.", "A"],
        ["## B *b*\n\nRun. Sit.\n\n### C\n\nEat.", "A > B b"],
        ["## D\n\nNap.", "A > D"],
      ],
    ],
    [
      16,
      [
        ["# A\n\nGo.", "A"],
        ["## B *b*\n\nRun.", "A > B b"],
        ["Sit.", "A > B b"],
        ["### C\n\nEat.", "A > B b > C"],
        ["## D\n\nNap.", "A > D"],
      ],
    ],
  ])("a chunk ends at a heading unless the whole section fits: maxSize %i", (maxSize, expected) => {
    expect(getChunks(PAGE, maxSize).map(({ text, headings }) => [text, headings.join(" > ")])).toEqual(expected);
  });

  test("a section that fits is not cut at a blank line", () => {
    const section = "## A\n\nIt rained all day.\n\nGo.";
    expect(getTexts(`${section}\n\n## B\n\nRun.`, section.length)).toEqual([section, "## B\n\nRun."]);
  });

  test("a heading stays with the start of a sentence, but does not cut a code block that fits", () => {
    expect(getTexts("## Rain\n\nWe ran, and then we sat.", 26)).toEqual(["## Rain\n\nWe ran,", "and then we sat."]);
    expect(getTexts(`Go.\n\n## Rain\n\n${FENCE}`, FENCE.length)).toEqual(["Go.", "## Rain", FENCE]);
  });

  test("an overlap does not cross a heading, and falls back to a clause", () => {
    const page = "We ran far, and sat. Then we ate.\n\n## B\n\nWe went home.";
    expect(getTexts(page, 25, { overlap: 14 })).toEqual([
      "We ran far, and sat.",
      "and sat. Then we ate.",
      "## B\n\nWe went home.",
    ]);
  });
});

describe("tables", () => {
  test.each([
    ["markdown", "| A | B |", "\n| - | - |\n", (index) => `| Go. Run. | ${index} |`, "\n", "", "", 45],
    ["html", "<tr><th>A<th>B</tr>", "", (index) => `<tr><td>Go. Run.<td>${index}</tr>`, "", "<table>", "</table>", 55],
  ])(
    "%s is cut between rows, and later parts have the header",
    (format, header, rule, getRow, gap, open, close, maxSize) => {
      const source = open + header + rule + [1, 2, 3, 4].map(getRow).join(gap) + close;
      expect(getChunks(source, maxSize, { format }).map(({ text, tableHeader }) => [text, tableHeader])).toEqual([
        [open + header + rule + getRow(1), undefined],
        [getRow(2) + gap + getRow(3), header],
        [getRow(4) + close, header],
      ]);
      expect(getTexts(`It rained.\n\n${source}`, source.length, { format })).toEqual(["It rained.", source]);
    },
  );
});

test.each([
  ["html", "<ul><li>It rained.</li><li>We left.</li></ul>", 25, ["<ul><li>It rained.</li>", "<li>We left.</li></ul>"]],
  [
    "html",
    "<p>It rained.</p><h2>Then we go</h2><p>Go.</p>",
    33,
    ["<p>It rained.</p>", "<h2>Then we go</h2><p>Go.</p>"],
  ],
  ["html", '<p>See <img alt="A b, c. D > e f"> it.</p>', 14, ["<p>See", "it.</p>"]],
  ["html", "<div><pre>a. B\n\nc</pre></div>", 18, ["<pre>a. B\n\nc</pre>"]],
  ["html", "<p>Use <code>aaa <b id=x>b</b> c</code></p>", 14, ["Use <code>aaa", "<b id=x>b</b>", "c</code></p>"]],
  ["html", `<head><script>${"a();".repeat(20)}</script></head><p>Go.</p><style>p{}</style>`, 60, ["</head><p>Go.</p>"]],
  ["html", `<p>See it. <img src=${BASE64}> It is old.</p>`, 50, ["<p>See it.", "It is old.</p>"]],
  ["markdown", `Go.\n\n![A map. Old](${BASE64})`, 50, ["Go.\n\n![A map. Old"]],
  ["markdown", "![A map of the old harbour. North is up.](u)", 28, ["A map of the old harbour.", "North is up."]],
  ["markdown", `See ![a map](${BASE64}) now.\n\n[b]: ${BASE64}`, 50, ["See", "now."]],
  ["markdown", `\`\`\`\nurl(${BASE64})\n\`\`\``, 50, ["```\nurl(data:image/png;base64,", ")\n```"]],
  ["markdown", "---\ntitle: A\n---\n\nGo.\n\n![](a.png)\n\n[b]: c", 50, ["Go.\n\n![](a.png)\n\n[b]: c"]],
  ["markdown", "- It rained.\n- We left.\n\n## End\n\nGo.", 14, ["- It rained.", "- We left.", "## End\n\nGo."]],
  ["markdown", "- Go.\n- Run. Sit.\n  - Eat.", 20, ["- Go.", "- Run. Sit.\n  - Eat."]],
  ["markdown", "> It rained.\n>\n> We left.\n> We ran.", 13, ["> It rained.", "> We left.", "> We ran."]],
  ["markdown", `Run it.\n\n${FENCE}\n\nDone.`, FENCE.length, ["Run it.", FENCE, "Done."]],
  ["markdown", FENCE, 16, ["```js\na(). B();", "c();\n```"]],
  ["markdown", "See `a, b` and [c](d 'e, f') now", 16, ["See `a, b` and", "[c](d 'e, f')", "now"]],
  ["mdx", 'import A from "a";\n\n# B\n\n<A>\n  Go. Run.\n</A>', 22, ["# B\n\n<A>\n  Go.", "Run.\n</A>"]],
  ["message", "Hi {name}. {n, plural, one {A. B} other {C}}", 35, ["Hi {name}.", "{n, plural, one {A. B} other {C}}"]],
  ["html", "<script>a();</script><br>", 50, []],
])("%s: %j", (format, source, maxSize, expected) => {
  expect(getTexts(source, maxSize, { format })).toEqual(expected);
});

test("pack: false gives one sentence per chunk", () => {
  expect(getTexts("# A\n\n- Go. Run.", 99, { pack: false })).toEqual(["# A", "- Go.", "Run."]);
});

describe("plainText", () => {
  test.each([
    [
      "markdown",
      "# A\n\n**Go** to [it](u).\n\n- `b` &amp;\n- c\n\n|d|e|\n|-|-|\n|f|g|",
      "A\n\nGo to it.\n\nb &\nc\n\nd\te\nf\tg",
    ],
    ["markdown", "See http://a.b/c`run it.` now", "See http://a.b/crun it. now"],
    ["markdown", "> ```js\r\n> if (a)\r\n>   b;\r\n> ```", "if (a)\n  b;"],
    ["html", "<p>Go<br>Run</p><script>a</script><pre><b>a</b> &lt;\n  b</pre>", "Go\nRun\n\na <\n  b"],
  ])("%s: %j", (format, source, expected) => {
    expect(getChunks(source, 99, { format, plainText: true }).map(({ plainText }) => plainText)).toEqual([expected]);
  });

  test("is what size measures", () => {
    const source = "[Go on](https://example.org/a/b/c). **Run on.** Sit.";
    const size = (piece) => piece.split(" ").length;
    expect(getChunks(source, 14, { plainText: true }).map(({ plainText }) => plainText)).toEqual([
      "Go on. Run on.",
      "Sit.",
    ]);
    expect(getChunks(source, 3, { plainText: true, size }).map(({ plainText }) => plainText)).toEqual([
      "Go on.",
      "Run on. Sit.",
    ]);
  });
});

describe.each(["html", "markdown"])("properties of %s", (format) => {
  const sources = fc.oneof(
    createSourceArbitrary(format).filter((source) => !WORD_IN_TAG.test(source)),
    createDocumentArbitrary(format),
  );
  const settings = fc.record({
    maxSize: fc.integer({ min: 40, max: 200 }),
    overlap: fc.constantFrom(0, 0, 20),
    plainText: fc.boolean(),
    size: fc.constantFrom(undefined, (piece) => Buffer.byteLength(piece)),
  });

  test("no chunk is too large, no prose is lost, and no block or container that fits is cut", async () => {
    const property = fc.property(sources, settings, (source, options) => {
      const { maxSize, overlap, plainText, size = (piece) => piece.length } = options;
      const chunks = chunkMarkup(source, { format, language: "en", ...options });
      const errors = [];
      let last = { start: -1, end: 0 };
      for (const chunk of chunks) {
        if (chunk.text !== source.slice(chunk.start, chunk.end).trim() || chunk.text === "") errors.push("no slice");
        if (size(plainText ? chunk.plainText : chunk.text) > maxSize) errors.push("too large");
        if (chunk.start <= last.start || chunk.end <= last.end) errors.push("does not advance");
        if (overlap === 0 && chunk.start < last.end) errors.push("overlaps");
        last = chunk;
      }
      const isInChunk = (start, end) => chunks.some((chunk) => chunk.start <= start && end <= chunk.end);
      for (const { start, text } of segmentMarkup(source, { format, language: "en" })) {
        for (const { index } of text.matchAll(/[Rr]ain/g))
          if (!isInChunk(start + index, start + index + 1)) errors.push(`loses ${start + index}`);
      }
      const unbreakable = new Set();
      readBlocks(loadFormatParser(format), source, {}, (block) => {
        if (!/[Rr]ain/.test(block.source) || block.kind === "non-text" || block.kind === "markup") return;
        if (block.kind === "code" && /^(?:```\n|<pre>)Rain/.test(block.source)) unbreakable.add(block);
        for (let open = block.container; open && block.kind !== "code"; open = open.parent)
          if (["list-item", "table", "row"].includes(open.kind)) unbreakable.add(open);
      });
      for (const { start, end } of unbreakable) {
        const text = source.slice(start, end).trimEnd();
        if (size(text) <= maxSize && !isInChunk(start, start + text.length)) errors.push(`cuts ${text}`);
      }
      expect(errors).toEqual([]);
    });
    await fc.assert(property, getRunOptions(200));
  });

  test("the chunks depend neither on the window's length nor on how the source is cut", async () => {
    const segmenter = createSegmenter("en");
    const lengths = fc.integer({ min: 1, max: 60 });
    const property = fc.property(createDocumentArbitrary(format), settings, lengths, (source, options, length) => {
      const { plainText, ...sizes } = { ...options, pack: true };
      const parser = loadFormatParser(format);
      const chunker = new MarkupChunker({ parser, readOptions: {}, segments: { segmenter, plainText }, sizes }, length);
      const parts = source.match(new RegExp(`[^]{1,${length}}`, "g")) ?? [];
      const chunks = [...parts.flatMap((part) => chunker.push(part)), ...chunker.end()];
      expect(chunks).toEqual(chunkMarkup(source, { format, segmenter, ...options }));
    });
    await fc.assert(property, getRunOptions(100));
  });
});

test.each([
  [{ maxSize: 9 }, "The option format must be one of"],
  [{ format: "html" }, "maxSize must be a whole number"],
  [{ format: "html", maxSize: 9, plainText: 1 }, "plainText must be true or false"],
  [{ format: "html", maxSize: 9, maxLength: 1 }, "The options are format, plainText, maxSize, size, overlap, pack,"],
])("bad options %#", (options, message) => {
  const error = captureError(() => chunkMarkup("Go.", options));
  expect([error.code, error.message]).toEqual(["invalid-argument", expect.stringContaining(message)]);
});
