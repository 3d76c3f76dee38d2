import { expect, test } from "vitest";
import { reflowMarkdown } from "../../../src/markup/index.ts";

const reflow = (source) => reflowMarkdown(source, { language: "en" });

test.each([
  "(label)=",
  "<<< @/snippet.js",
  "@@ unknown syntax",
  "% A comment",
  "+----+----+",
  "| A line block",
  "^",
  "#Heading",
  "2. An item",
  "b) An item",
  ":field: A value",
  "name = value",
  "call(argument);",
  "A --> B",
  "one | two",
  String.raw`An \alpha`,
  "<Component />",
  "[link](<a",
])("a paragraph with the line %j stays", (line) => {
  const source = `It rained. We\nleft.\n${line}\nWe sat. We read.\n`;
  expect(reflow(source)).toBe(source);
});

test.each([
  "Title: It rained. We left\n\nText.",
  "Text.\n\nAuthor: Ng\nDate: May",
  "**Type:** string\n**Default:** none",
  "Quay\nWharf\n\n: A place.",
  "Quay\n: A place\nPier\n: A walkway",
  "::: package.module\n    handler\n    python",
  ":local: Shows one section\n:depth: Limits the levels",
  "It rained. {% include list.md %} We left.",
  "It\n{{% list %}} rained.",
  'See {ref title="It rained. We left."} there.',
  "[r]: u\n'Go.' We left.",
  "[^1]:\nGo. We left.",
  "- It rained\n<code>",
  "See the sailors'\nmap.",
])("%j stays", (source) => expect(reflow(source)).toBe(source));

test.each([
  "We",
  "Él",
  '"We',
  "(We",
  "**We**",
  "`we`",
  "[We](u)",
  "<kbd>Esc</kbd>",
  "{{ site.name }}",
  '{{< param "name" >}}',
  "{ref}`we`",
  "$5",
  "--force",
])("a line can start with %j", (word) => {
  expect(reflow(`It rained and\n${word} left. It was late.`)).toBe(`It rained and ${word} left.\nIt was late.`);
});
