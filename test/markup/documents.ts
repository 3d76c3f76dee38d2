import * as fc from "fast-check";

const SENTENCES = [
  "Rain fell.",
  "Rain fell on Dr. Rain, and rain fell again.",
  "Is it rain?",
  "Rain:",
  "雨。",
  "Rain 😀!",
];
const MARKDOWN_SENTENCES = [
  "**Rain fell. Rain fell.**",
  "Rain `a. B` fell.",
  "[Rain. Rain](u 'A. B') fell [1].",
  "_Rain_ &amp; rain_fell * 2 < 3.",
  "Rain costs $5.",
];
const HTML_SENTENCES = [
  "<b>Rain fell. Rain fell.</b>",
  "Rain <code>a. B</code> fell.",
  "Rain &amp; rain<br>",
  "<a>Rain</a>",
];
const wrap = (name, content) => `<${name}>${content}</${name}>`;

/** Well-formed pages with headings, paragraphs, lists, quotes, tables and code. */
export function createDocumentArbitrary(format) {
  const sentence = fc.constantFrom(...SENTENCES, ...(format === "html" ? HTML_SENTENCES : MARKDOWN_SENTENCES));
  const prose = fc.array(sentence, { minLength: 1, maxLength: 4 }).map((sentences) => sentences.join(" "));
  const lines = fc.array(prose, { minLength: 1, maxLength: 4 });
  const level = fc.integer({ min: 1, max: 3 });
  const blocks =
    format === "html"
      ? [
          fc.tuple(level, sentence).map(([number, text]) => wrap(`h${number}`, text)),
          prose.map((text) => wrap("p", text)),
          lines.map((items) => wrap("ul", items.map((text) => wrap("li", text)).join("\n"))),
          lines.map((rows) => wrap("table", `<tr><th>Rain<th>B${rows.map((text) => `<tr><td>${text}<td>C`).join("")}`)),
          lines.map((code) => wrap("div", wrap("pre", `Rain\n${code.join("\n")}`))),
          fc.nat(40).map((count) => wrap("script", "a();".repeat(count))),
        ]
      : [
          fc.tuple(level, sentence).map(([number, text]) => `${"#".repeat(number)} ${text}`),
          lines.map((texts) => texts.join("\n")),
          lines.map((items) => items.map((text, index) => `${index === 2 ? "  " : ""}- ${text}`).join("\n")),
          lines.map((items) => items.map((text, index) => `${index + 1}. ${text}`).join("\n")),
          lines.map((texts) => `> ${texts.join("\n> ")}`),
          lines.map((rows) => `| Rain. Rain | B |\n| - | - |\n${rows.map((text) => `| ${text} | C |`).join("\n")}`),
          lines.map((code) => `\`\`\`\nRain\n${code.join("\n\n")}\n\`\`\``),
          fc.constantFrom("---", "Rain fell. Rain\n===="),
        ];
  return fc
    .tuple(fc.array(fc.oneof(...blocks), { maxLength: 8 }), fc.constantFrom("\n", "\n", "\r\n"))
    .map(([texts, lineEnd]) => texts.join("\n\n").replaceAll("\n", lineEnd));
}
