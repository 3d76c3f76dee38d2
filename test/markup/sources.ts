import * as fc from "fast-check";

/** No piece of markup holds one of these words, so each that a parser shows as text is prose. */
const PROSE = [
  "Rain fell",
  "Rain fell.",
  "Rain fell. Rain",
  "rain?",
  "Dr. Rain",
  " ",
  " ",
  "\n",
  "\r\n",
  "\n\n",
  "雨。",
  "\uE101",
];
const HTML = [
  ..."<p> </p> <div> </div> <li> <b> </b> <br> <code> </code> <pre> </pre> <h1> </h1> <script> </script>".split(" "),
  ...['<a title="Go. Now > x">', "</a>", '<img alt="A. B">', '<i translate="no">', "</i>", "<!-- A. B -->"],
  ...["&amp;", "&#46;", "&nbsp;", "&NotEqualTilde;", "<", "&", "<!", "</"],
  ...["<a>Rain</a>", "<x-y>", "</x-y>", "<sup>1</sup>", "<sup>", "</sup>"],
  ...["<table>", "<tr>", "<td>", "<th>", "</table>", "<ul>", "</ul>", "<title>", "</title>", '<p lang="de">'],
];
const MARKDOWN = [
  ...["\n> ", "\n- ", "\n1. ", "\n# ", "\n    ", "\n```\n", "\n---\n", "\n|a|b|\n|-|-|\n", "|", "\t", "  \n", "\\\n"],
  ...[
    "*",
    "**",
    "_",
    "~~",
    "`",
    "`a. B`",
    "[",
    "]",
    "](u 'A. B')",
    "![A. B](u)",
    "\n\n[r]: u\n",
    "[r]",
    "\\.",
    "- ",
    "1) ",
  ],
  ...["<b>", "</b>", "<div>", "<br>", "<!-- A. B -->", "&#46;", "<http://a.b>", "<a>Rain</a>", "<sup>1</sup>"],
];
const EXTENSIONS = [
  "\n!!! note\n",
  '\n=== "Rain"\n\n    ',
  "\n:   ",
  "\n\n    ",
  "\n[^1]: ",
  "\n```{note}\n",
  "\n\n100. ",
  '{ .a b="C. D" }',
];
const MDX = [
  ...MARKDOWN.filter((mark) => !mark.startsWith("<")),
  ...["<A>", "</A>", "\n<A>\n", "\n</A>\n", '<B c={{ d: "}. E" }} />', "{a.b}", "{/* A. B */}", "<b>", "</b>"],
  "\n\nexport const a = `\n\nB. C`\n\n",
];
const MESSAGE = [
  "{n}",
  "{{ a. B }}",
  "{n, plural, one {A. B} other {C.}}",
  "%1$s",
  "<0>",
  "</0>",
  "<br/>",
  "{",
  "}",
  "'",
];
const MARKS = { html: HTML, markdown: MARKDOWN, mdx: MDX, message: MESSAGE };

/** Prose and the marks of a format, in any order. With `extensions`, Markdown has those of site generators too. */
export function createSourceArbitrary(format, { extensions = false } = {}) {
  const marks = extensions && format === "markdown" ? [...MARKDOWN, ...EXTENSIONS] : MARKS[format];
  const token = fc.oneof(fc.constantFrom(...PROSE), fc.constantFrom(...marks));
  return fc.array(token, { maxLength: 30, size: "max" }).map((tokens) => tokens.join(""));
}

/** The result of `read`, or undefined if the source is invalid MDX. */
export function tryMdx(read) {
  try {
    return read();
  } catch (error) {
    if (error.code !== "bad-mdx") throw error;
  }
}
