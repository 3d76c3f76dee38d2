import * as fc from "fast-check";
import { expect, test } from "vitest";
import { reflowMarkdown } from "../../../src/markup/index.ts";
import { describeCases } from "../../support/cases.ts";
import { getRunOptions } from "../../support/effort.ts";
import { renderNormalized } from "../peers.ts";
import { createSourceArbitrary } from "../sources.ts";

const reflow = (source) => reflowMarkdown(source, { language: "en" });

test.each([
  ["Dr. Ng\nleft. We sat.\n", "Dr. Ng left.\nWe sat.\n"],
  ["> 10. Row. Sail\n>     on.\r\n", "> 10. Row.\n>     Sail on.\r\n"],
  ["\uFEFF- Row. Sail.\r\n", "\uFEFF- Row.\r\n  Sail.\r\n"],
  ["Row.  Sail.  \nMoor.", "Row.\nSail.  \nMoor."],
  ["**Row. Sail.** See [a\nmap](u).", "**Row.\nSail.**\nSee [a map](u)."],
  ["> [!TIP]\n> Row. Sail.", "> [!TIP]\n> Row.\n> Sail."],
  ["[^1]: Row on. Sail.", "[^1]: Row on.\n    Sail."],
  ["Tide\n: Row\n  on. Sail.\n: Moor.", "Tide\n: Row on.\n  Sail.\n: Moor."],
])("%j", (source, expected) => expect(reflow(source)).toBe(expected));

test.each([
  "# Row. Sail.\n\n| Row. Sail. |\n| - |\n\n<p>Row. Sail.</p>\n\n    Row. Sail.\n",
  "---\na: Row. Sail.\n---\n",
  "[^1]: Row. Sail.",
  "[^1]: Row\non.",
  "See `\n a ` now.",
  "a | b | c\n--- | ---\nd | e",
  "{% highlight js %}\nrow(); // Row. Sail.\n\nsail(a,\n  b);\n\nmoor();\n{% endhighlight %}\n",
  "*[HW]: High water\n*[LW]: Low water\n",
  "Row. # Sail.",
  "Row. > Sail.",
  "Row. <div>Sail.</div>",
  "See `a. B` now.",
  "天晴了。我们\n出门。",
  "![a](u)\n![b](u)\nA title",
])("leaves %j alone", (source) => expect(reflow(source)).toBe(source));

test("the page renders as before in micromark, and a second run changes nothing", async () => {
  const property = fc.property(createSourceArbitrary("markdown"), (source) => {
    const once = reflow(source);
    if (once !== source) expect(renderNormalized(once)).toBe(renderNormalized(source));
    expect(reflow(once)).toBe(once);
  });
  await fc.assert(property, getRunOptions(400));
});

describeCases(new URL("cases", import.meta.url));

test("the lengths of the source lines decide nothing", async () => {
  const expected =
    "A short title in capitals It rained all day on Dr. Ng and The Others.\nWe left at noon.\nSo did they";
  const words = expected.split(/\s/);
  const separators = fc.array(fc.constantFrom(" ", "\n"), { minLength: words.length, maxLength: words.length });
  const property = fc.property(separators, fc.constantFrom(undefined, "auto", "paragraph"), (chosen, lineBreaks) => {
    const source = words.map((word, index) => (index > 0 ? chosen[index] : "") + word).join("");
    expect(reflowMarkdown(source, { language: "en", lineBreaks })).toBe(expected);
  });
  await fc.assert(property, getRunOptions(100));
});

test("a source of several batches gives the result of its parts", () => {
  expect(reflow("> It rained. We\r\n> left.\r\n\r\n".repeat(6000))).toBe(
    "> It rained.\r\n> We left.\r\n\r\n".repeat(6000),
  );
});

test.each([
  ["- <Badge text='A. B' /> Row. Sail.", "- <Badge text='A. B' /> Row. Sail."],
  ["Row <Badge text='A. B' /> on. Sail\n{1 + 1} on.", "Row <Badge text='A. B' /> on. Sail\n{1 + 1} on."],
  ["Row  \non\\\nand\non.", "Row  \non\\\nand on."],
  ["Row. {{ a }}", "Row. {{ a }}"],
  ["Row {['A. B']} on. Sail\non.", "Row {['A. B']} on.\nSail on."],
  ["<Tab>\n  - Row. Sail\n    on.\n</Tab>", "<Tab>\n  - Row.\n    Sail on.\n</Tab>"],
  ["export const a = f(\n\n  'A. B')\n\nRow. Sail.", "export const a = f(\n\n  'A. B')\n\nRow.\nSail."],
  ["{/* reflow-ignore */}\nRow. Sail.\n\nRow. Sail.", "{/* reflow-ignore */}\nRow. Sail.\n\nRow.\nSail."],
])("MDX %j", (source, expected) => expect(reflowMarkdown(source, { format: "mdx", language: "en" })).toBe(expected));

test("the format must be Markdown or MDX", () => {
  expect(() => reflowMarkdown("", { format: "html" })).toThrow(/The option format/);
});
