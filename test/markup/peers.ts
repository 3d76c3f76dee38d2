// Checks by parsers that share no code with ours: micromark for Markdown, and parse5 for HTML.
import { createRequire } from "node:module";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import { mdxjs } from "micromark-extension-mdxjs";
import { type DefaultTreeAdapterTypes, parse } from "parse5";

/** The 652 examples of CommonMark 0.31.2. */
export function loadSpecExamples(): { number: number; markdown: string }[] {
  const { tests } = createRequire(import.meta.url)("commonmark-spec");
  return tests.map(({ number, markdown }: { number: number; markdown: string }) => ({
    number,
    markdown: markdown.replaceAll("→", "\t"),
  }));
}

const UNSAFE = { allowDangerousHtml: true, allowDangerousProtocol: true };
export const renderGfm = (source: string) =>
  micromark(source, { ...UNSAFE, extensions: [gfm()], htmlExtensions: [gfmHtml()] });

/** The Markdown of an MDX page, without its JSX and JavaScript. */
export const renderMdx = (source: string) =>
  micromark(source, { extensions: [gfm(), mdxjs()], htmlExtensions: [gfmHtml()] });

/** Markdown as CommonMark and as GFM, with one space for each run of white space outside `<pre>`, and LF in it. */
export function renderNormalized(source: string): string {
  const collapse = (html: string) =>
    html.replace(/(<pre[\s>][\s\S]*?(?:<\/pre>|$))|[ \t\r\n]+/g, (_, pre) => pre?.replace(/\r\n?/g, "\n") ?? " ");
  return collapse(micromark(source, UNSAFE)) + collapse(renderGfm(source));
}

const CODE = /^(?:pre|script|style|iframe|noembed|noframes|xmp)$/;
const INLINE_CODE = /^(?:code|kbd|samp|tt|var|math)$/;
const BLOCK = /^(?:p|div|li|ul|ol|dl|dd|dt|td|th|h[1-6]|blockquote|title|summary|caption|section|option|pre)$/;

/** The tags and text of a page, in order. Code blocks are left out, but for any brackets in them. */
function flatten(html: string) {
  const found = { tags: "", text: "", errors: [] as string[] };
  const walk = (node: DefaultTreeAdapterTypes.Node, context: string): void => {
    if ("value" in node) {
      if (context !== "prose" && /[⟦⟧]/.test(node.value))
        found.errors.push(`a bracket in code: ${node.value.slice(0, 80)}`);
      if (context !== "hidden") found.text += node.value;
    }
    if (!("childNodes" in node)) return;
    const name = node.nodeName;
    const attributes = "attrs" in node ? node.attrs : [];
    // The parser's own marks for footnotes and tasks are no prose, and nor are the names of pictures.
    const isAdded = attributes.some(({ name, value }) => /^data-footnote-/.test(name) || value === "footnote-label");
    const isHidden =
      CODE.test(name) || isAdded || (node as { parentNode?: { nodeName: string } }).parentNode?.nodeName === "svg";
    const edge = BLOCK.test(name) ? "\0" : "";
    // An image's description and title can be segments themselves.
    const formatAttribute = ({ name, value }: { name: string; value: string }) =>
      `${name}=${name === "alt" || name === "title" ? value.replace(/[⟦⟧]/g, "") : value}`;
    found.tags += `<${name} ${attributes.map(formatAttribute)}>`;
    found.text += edge;
    const inner = context !== "prose" ? context : isHidden ? "hidden" : INLINE_CODE.test(name) ? "code" : context;
    for (const child of ("content" in node ? node.content : node).childNodes) walk(child, inner);
    found.tags += "</>";
    found.text += edge;
  };
  walk(parse(html, { scriptingEnabled: false }), "prose");
  return found;
}

/**
 * Puts `⟦` and `⟧` around each segment, and says what is wrong with the page: its tree must be the same, the brackets
 * must pair up in each block, none may be in code, and all prose must lie between them.
 */
export function findBracketErrors(
  source: string,
  format: string,
  segments: { start: number; end: number }[],
): string[] {
  let marked = "";
  let consumed = 0;
  for (const { start, end } of segments) {
    marked += `${source.slice(consumed, start)}⟦${source.slice(start, end)}⟧`;
    consumed = end;
  }
  marked += source.slice(consumed);
  const read = (text: string) => flatten(format === "markdown" ? renderGfm(text) : text);
  const before = read(source);
  const { tags, text, errors } = read(marked);
  // A bracket that touches a bare address becomes a part of its link.
  if (tags.replace(/%E2%9F%A[67]/g, "") !== before.tags) errors.push("the tree changes");
  for (const block of text.split("\0")) {
    const outside = block.replace(/⟦[^⟦⟧]*⟧/g, "");
    if (/[^\s\u200B]/.test(outside)) errors.push(`outside the segments: ${outside.trim().slice(0, 80)}`);
  }
  return errors;
}
