import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadFormatParser } from "../../src/markup/load-parser.ts";
import { findContainer } from "../../src/markup/model.ts";
import { BlockReader, readBlocks } from "../../src/markup/reader.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createSourceArbitrary, tryMdx } from "./sources.ts";

function readWhole(format, source) {
  const blocks = [];
  readBlocks(loadFormatParser(format), source, {}, (block) => blocks.push(block));
  return blocks;
}

function readInParts(format, source, partLength, { peeks = false } = {}) {
  const blocks = [];
  const reader = new BlockReader(loadFormatParser(format), {}, (block) => blocks.push(block));
  for (let offset = 0; offset < source.length; offset += partLength) {
    reader.push(source.slice(offset, offset + partLength));
    if (peeks) reader.peek();
  }
  reader.end();
  return blocks;
}

const listContainers = (container) => (container ? [...listContainers(container.parent), container] : []);

const describeBlock = ({ kind, start, end, source, headings, container, parts }) => ({
  kind,
  start,
  end,
  source,
  headings,
  texts: parts.map(({ codedText }) => codedText),
  containers: listContainers(container).map(({ kind, start, end, header }) => [kind, start, end, header?.start]),
});

describe.each(["html", "markdown", "mdx"])("%s", (format) => {
  test("parts of any length give the blocks of the whole source, which ascend", async () => {
    // A stream does not know a link definition before it arrives.
    const sources = createSourceArbitrary(format, { extensions: true }).filter(
      (source) => !/\[r\].*\[r\]:/s.test(source),
    );
    const property = fc.property(
      sources,
      fc.integer({ min: 1, max: 12 }),
      fc.boolean(),
      (source, partLength, peeks) => {
        const whole = tryMdx(() => readWhole(format, source));
        fc.pre(whole !== undefined);
        expect(readInParts(format, source, partLength, { peeks }).map(describeBlock)).toEqual(whole.map(describeBlock));
        for (const [index, block] of whole.entries()) {
          expect(block.start).toBeGreaterThanOrEqual(whole[index - 1]?.end ?? 0);
          expect(block.source).toBe(source.slice(block.start, block.end));
        }
      },
    );
    await fc.assert(property, getRunOptions(format === "mdx" ? 60 : 300));
  });

  test("peek gives the blocks of an unfinished paragraph", () => {
    const reader = new BlockReader(loadFormatParser(format), {}, () => {});
    reader.push("It rained. We <a hr");
    expect(reader.peek()[0].source).toMatch(/^It rained\. We/);
  });
});

test.each([
  ["html", "<h1>Tides</h1><h3><b>High</b> water</h3><p>One<h2>Low &amp; slack</h2><pre>a</pre><script>b</script>"],
  ["markdown", "# Tides\n\n### **High** water\n\nOne\n\nLow & slack\n---\n```\na\n```\n<script>b</script>"],
  ["mdx", "# Tides\n\n### **High** water\n\nOne\n\nLow & slack\n---\n```\na\n```\n\nexport const b = 1"],
])("%s blocks have a kind, a level and a heading path", (format, source) => {
  const blocks = readWhole(format, source).filter(({ kind }) => kind !== "markup");
  expect(blocks.map(({ kind, level, headings }) => [kind, level, headings.join(" > ")])).toEqual([
    ["heading", 1, "Tides"],
    ["heading", 3, "Tides > High water"],
    ["paragraph", 0, "Tides > High water"],
    ["heading", 2, "Tides > Low & slack"],
    ["code", 0, "Tides > Low & slack"],
    ["non-text", 0, "Tides > Low & slack"],
  ]);
});

test.each([
  [
    "html",
    "<table><tr><th>A<th>B<tr><td>C<td>D</table><ul><li>E<li><p>F</ul>",
    "<tr><th>A<th>B",
    "<tr><td>C<td>D",
    "<li><p>F",
  ],
  ["markdown", "|A|B|\n|-|-|\n|C|D|\n\n- E\n- F\n\nG", "|A|B|", "|C|D|", "- F"],
  ["mdx", "|A|B|\n|-|-|\n|C|D|\n\n- E\n- F\n\nG", "|A|B|", "|C|D|", "- F"],
])("%s containers give the table's header, the row and the list item", (format, source, ...expected) => {
  const blocks = readWhole(format, source);
  const findAround = (text, kind) => findContainer(blocks.find((block) => block.source === text).container, kind);
  const ranges = [findAround("D", "table").header, findAround("D", "row"), findAround("F", "list-item")];
  expect(ranges.map(({ start, end }) => source.slice(start, end))).toEqual(expected);
});

test.each([
  ["html", "", "<li>Row on.</li>"],
  ["markdown", "", "Row on.\n\n"],
  ["markdown", "", "- Row on.\n"],
  ["markdown", "|A|\n|-|\n", "|Row on.|\n"],
  ["mdx", "", "- Row on.\n"],
  ["mdx", "", "<A>\nRow on.\n</A>\n\n"],
])("%s retains only the unfinished text of %j and %j", (format, head, repeated) => {
  let count = 0;
  const options = { limits: { streamBuffer: 100 } };
  const reader = new BlockReader(
    loadFormatParser(format),
    options,
    ({ source }) => (count += Number(source === "Row on.")),
  );
  reader.push(head + repeated.repeat(200));
  expect(reader.pendingText.length).toBeLessThanOrEqual(100);
  reader.end();
  expect(count).toBe(200);
});

test("a block past the limit streamBuffer is an error with its line", () => {
  const reader = new BlockReader(loadFormatParser("markdown"), { limits: { streamBuffer: 100 } }, () => {});
  expect(captureError(() => reader.end(`One.\n\n${"Two. ".repeat(50)}`))).toMatchObject({
    limit: "streamBuffer",
    line: 3,
  });
});

test("a link's definition counts from a later window", () => {
  const [block] = readWhole("markdown", `[Tides][r]\n\n${"Row on.\n\n".repeat(5000)}[R]: url\n`);
  expect(block.parts[0].getPlainText()).toBe("Tides");
});
