import { expect, test } from "vitest";
import { reflowMarkdown } from "../../../src/markup/index.ts";

const reflow = (source) => reflowMarkdown(source, { language: "en" });
const PROSE = "It rained. We\nleft.";
const REFLOWED = "It rained.\nWe left.";

const PAIRS = [
  ["{{< toggle file=site >}}", "{{< /toggle >}}"],
  ["{{% notice %}}", "{{% /notice %}}"],
  ["{{< tab >}}\n{{< tab >}}\n{{< /tab >}}", "{{</ tab >}}"],
  ["{%- capture text -%}", "{%- endcapture -%}"],
  ["{% callout %}", "{% /callout %}"],
  ['{% quote(author="Ng") %}', "{% end %}"],
  ["{{#each items}}", "{{/each}}"],
  ["{{ if .Draft }}", "{{ end }}"],
  ["<% if draft %>", "<% end %>"],
  ["{{< figure caption=`", "` >}}"],
  ["{::nomarkdown}", "{:/}"],
  ["\\begin{align*}", "\\end{align*}"],
  ["\\[", "\\]"],
  ["$$", "$$"],
  ["::: mermaid", ":::"],
  ["::::{code-block} sh", "::::"],
  ["```{note}", "```"],
  ["/// define", "///"],
  ["--8<--", "--8<--"],
  ["<CodeBlock>", "</CodeBlock>"],
  ['<div class="mermaid">', "</div>"],
  ["<Chart hint={`", "`} />"],
  ["export const hint = `", "`"],
  ["<!-- reflow-ignore-start -->", "<!-- reflow-ignore-end -->"],
  ["{/* reflow-ignore-start */}", "{/* reflow-ignore-end */}"],
  ["<!-- prettier-ignore-start -->", "<!-- prettier-ignore-end -->"],
];

test.each(PAIRS)("the text between %j and %j stays, and the text around it is reflowed", (opening, closing) => {
  const region = `${opening}\n\n${PROSE}\n\n${PROSE}\n\n${closing}`;
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    const source = `${PROSE}\n\n${region}\n`.replaceAll("\n", lineEnd);
    expect(reflow(source)).toBe(`${REFLOWED}\n\n${region}\n`.replaceAll("\n", lineEnd));
  }
  expect(reflow(`${region}\n\n${PROSE}`)).toBe(`${region}\n\n${REFLOWED}`);
});

test.each([
  ["{{< badge />}}", "{{< /badge >}}"],
  ["{% include a.html %}", "{% include b.html %}"],
  [":::note", ":::"],
  ["::::{tab-item} Linux", "::::"],
  ["/// tip | Title", "///"],
  ["It costs $$ or more.", "Or even $$."],
  ["```sh\necho $$ {\n```", "```sh\necho $$ }\n```"],
  ["Type `<!-- reflow-ignore-file -->`.", "```\n<!-- reflow-ignore-file -->\n```"],
])("%j and %j exclude nothing", (opening, closing) => {
  expect(reflow(`${opening}\n\n${PROSE}\n\n${closing}`)).toBe(`${opening}\n\n${REFLOWED}\n\n${closing}`);
});

test("an exported array stays in Markdown, which some generators read as MDX", () => {
  const statement = "export const hints = [\n\n  'It rained. We left.',\n\n]";
  expect(reflow(`${statement}\n\n${PROSE}`)).toBe(`${statement}\n\n${REFLOWED}`);
});

test.each(["\n", "\n\n"])("reflow-ignore excludes the next block, after %j", (separator) => {
  const ignored = `<!-- reflow-ignore -->${separator}${PROSE}`;
  expect(reflow(`${ignored}\n\n${PROSE}`)).toBe(`${ignored}\n\n${REFLOWED}`);
});

test("a fence that follows a template tag closes its code block", () => {
  const source = `~~~\n{% raw %}\n{% endraw %}~~~\n\n~~~\n${PROSE}\n~~~\n`;
  expect(reflow(source)).toBe(source);
});

test("reflow-ignore-start without an end excludes the rest of the file", () => {
  const ignored = `<!-- reflow-ignore-start -->\n\n${PROSE}`;
  expect(reflow(`${PROSE}\n\n${ignored}`)).toBe(`${REFLOWED}\n\n${ignored}`);
});

test("reflow-ignore-file excludes all of a file, even from its end", () => {
  const source = `${`${PROSE}\n\n`.repeat(4000)}<!-- reflow-ignore-file -->\n`;
  expect(reflow(source)).toBe(source);
});
