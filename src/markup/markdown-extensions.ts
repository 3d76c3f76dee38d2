// Markers that site generators and GitHub add to Markdown. CommonMark reads them as text, but they are not prose.
import type { MarkLine } from "./markdown-nodes.ts";
import { ATTRIBUTE_LIST, findTemplateTags, isStatement } from "./placeholders.ts";
import type { SourceWindow } from "./reader.ts";
import { hasMatchAt, matchAt, skipBlanks } from "./scanning.ts";
import type { BlockWriter } from "./writer.ts";

const YAML_OPENING = /---[ \t]*(?:\r\n?|\n)(?=#|---|[ \t]*[^\s:][^\r\n:]*:|[\r\n]+[a-z][\w-]*:\s)/y;
const TOML_OPENING = /\+\+\+[ \t]*(?:\r\n?|\n)/y;
/** A stream waits this long for the end of front matter. */
const MAX_FRONT_MATTER_LENGTH = 1 << 20;

/** Where the front matter that starts at `start` ends, or `start` if there is none. */
export function findFrontMatterEnd(source: string, start: number): number {
  const isYaml = source[start] === "-";
  const opening = isYaml ? YAML_OPENING : TOML_OPENING;
  opening.lastIndex = start;
  if (!opening.test(source)) return start;
  const closing = isYaml ? /[\r\n](?:---|\.\.\.)[ \t]*(?![^\r\n])/g : /[\r\n]\+\+\+[ \t]*(?![^\r\n])/g;
  closing.lastIndex = opening.lastIndex - 1;
  return closing.test(source) ? closing.lastIndex : start;
}

/** Whether more text could make the start of `source` front matter, or change its `end`. */
function mayBeInFrontMatter(source: string, start: number, end: number): boolean {
  if (end > start) return end === source.length;
  if (matchAt(YAML_OPENING, source, start) ?? matchAt(TOML_OPENING, source, start))
    return source.length < MAX_FRONT_MATTER_LENGTH;
  return hasMatchAt(/---\s*[^\r\n]*$/y, source, start);
}

/** Writes the front matter, and returns where the body starts in the window, or undefined if that needs more text. */
export function readFrontMatter({ text, offset, isFinal }: SourceWindow, writer: BlockWriter): number | undefined {
  if (offset > 0) return 0;
  const start = text[0] === "\uFEFF" ? 1 : 0;
  const end = findFrontMatterEnd(text, start);
  if (!isFinal && mayBeInFrontMatter(text, start, end)) return undefined;
  if (end > start) writer.writeCodeBlock(start, end, "non-text");
  return end;
}

/** A paragraph that is MDX's JavaScript. */
export const MDX_MODULE =
  /^(?:import (?:["'{*]|[\w$]+(?:, *[{*]| from ["']))|export (?:[{*]|default |(?:const|let|var) [\w$]+ ?[=:]|(?:async )?function\b))/;
export const TASK_MARK = /^\[[ xX]\](?=\s|$)/;
/** `{#id}` or another attribute list at the end of a heading. */
export const HEADING_ATTRIBUTES = new RegExp(String.raw`\\?(?<!\{)(?:\{:? ?#[^\s{}]+ ?\}|${ATTRIBUTE_LIST})[ \t]*$`);

/** Python-Markdown's admonition or tab, with its classes, up to its title. */
export const ADMONITION_MARK =
  /(?::[ \t]+)?(?:!!!|\?\?\?\+?)[ \t]*(?:[\w-]+(?:[ \t]+[\w-]+){0,4}[ \t]*(?=")|[a-z][\w-]*(?: inline(?: end)?(?![^\s]))?|[A-Z][\w-]*(?=[ \t]*(?:\n|$))|(?="))|===[!+]{0,2}[ \t]+(?=")/y;
/** The marks that a title may follow, and those that fill their line. */
const LINE_MARK = new RegExp(
  [
    // An alert, a container directive, and a block of PyMdown.
    String.raw`\[![\w-]+\][+-]?|:{3,}[ \t]*[\w-]*(?:\.\w+)*(?:\{[^\n{}]*\})?|\/{3,}(?:[ \t]*[\w-]+(?:[ \t]*\|)?|(?=[ \t]*(?:\n|$)))`,
    // A list of attributes, a table of contents, a snippet, a MyST target, and a link definition with a template tag.
    String.raw`(?:\{(?::| ?[.#][\w-])[^\n{}]*\}|\[\[_?(?:toc|TOC)_?\]\]|\[(?:toc|TOC)\]|-+8<-+[^\n]*|^\([\w:.-]+\)=|\[[^\n[\]]+\]:[ \t]*[^\s{]*\{[{%][^\n]*)(?=[ \t]*(?:\n|$))`,
    // In MDX, which has no indented bodies.
    ADMONITION_MARK.source,
  ].join("|"),
  "y",
);
/** A title in quotation marks or brackets, with the attributes after it. */
const DELIMITED_TITLE = /^([ \t]*["[])(.*)["\]](?:\{[^{}]*\})?[ \t]*$/;
/** The mark of a definition under its term. The text after it may continue over more lines. */
const DEFINITION = /:[ \t]/y;
/** A line such as `*[HTML]: its meaning`. */
const ABBREVIATION = /\*\[[^\n[\]]+\]:/y;
/** Each mark starts with one of these, at the start of a line. */
const MARK_START = "[:!?=/{$<(-";

function mayHaveMark(content: string): boolean {
  for (let offset = 0; ; offset = skipBlanks(content, offset)) {
    if (MARK_START.includes(content[offset]) || content.startsWith("*[", offset)) return true;
    offset = content.indexOf("\n", offset) + 1;
    if (offset === 0) return false;
  }
}

/** The lines of a paragraph's content that start with such a mark, or are a formula or template statements alone. */
export function findMarkLines(content: string): MarkLine[] {
  const found: MarkLine[] = [];
  if (!mayHaveMark(content)) return found;
  const statements = new Map<number, number>();
  for (const { start, end } of findTemplateTags(content)) {
    if (isStatement(content.slice(start, end))) statements.set(start, end);
  }
  const findLineEnd = (from: number): number => (content.indexOf("\n", from) + 1 || content.length + 1) - 1;
  for (let start = 0; start < content.length;) {
    let markEnd = start;
    const isFormula = content.startsWith("$$", start);
    const mark = matchAt(LINE_MARK, content, start) ?? matchAt(ABBREVIATION, content, start);
    const isDefinition = mark === undefined && hasMatchAt(DEFINITION, content, start);
    if (mark !== undefined || isDefinition) markEnd += mark?.length ?? 1;
    else {
      if (isFormula) markEnd = content.indexOf("$$", start + 2) + 2;
      else for (let end = statements.get(start); end; end = statements.get(markEnd)) markEnd = skipBlanks(content, end);
      // With no `$$` to close it, a line of that mark alone is still its own block.
      if (markEnd === 1) markEnd = start + 2;
      if (skipBlanks(content, markEnd) !== findLineEnd(markEnd)) markEnd = start;
    }
    const end = findLineEnd(markEnd);
    if (markEnd > start) found.push(createMarkLine(content, start, markEnd, isDefinition ? markEnd : end, isFormula));
    start = skipBlanks(content, end + 1);
  }
  return found;
}

/** The first line of an admonition, a tab or a fenced directive. */
export function findTitleLine(content: string): MarkLine {
  const markEnd = matchAt(ADMONITION_MARK, content, 0)?.length ?? content.indexOf("}") + 1;
  return createMarkLine(content, 0, markEnd, content.length, false);
}

function createMarkLine(content: string, start: number, markEnd: number, end: number, isFormula: boolean): MarkLine {
  const match = DELIMITED_TITLE.exec(content.slice(markEnd, end));
  // `:::tip [a](b) or [c]` has no delimiters.
  if (!match || match[1].endsWith(" [")) return { start, markEnd, titleEnd: end, end, isFormula };
  const titleStart = markEnd + match[1].length;
  return { start, markEnd: titleStart, titleEnd: titleStart + match[2].length, end, isFormula };
}

/** A block of code between template tags, as Jekyll and Hugo have. */
const HIGHLIGHT = /(?:\{%-?|\{\{[<%])\s*(end|\/\s*)?highlight\b[^{}\r\n]*\}\}?/g;

/** For each tag that opens such a block, by where it starts, the end of the tag that closes it, or `Infinity`. */
export function findHighlightBlocks(source: string): Map<number, number> | undefined {
  if (!source.includes("highlight")) return undefined;
  const ends = new Map<number, number>();
  let open: number | undefined;
  for (const { 0: tag, 1: closes, index } of source.matchAll(HIGHLIGHT)) {
    if (closes && open !== undefined) ends.set(open, index + tag.length);
    open = closes ? undefined : index;
    if (!closes) ends.set(index, Infinity);
  }
  return ends;
}
