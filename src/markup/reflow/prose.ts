// What reflow recognizes as prose. A list of Markdown dialects is never complete, so these patterns list what prose may
// look like, and everything else counts as syntax.
import { isInside } from "../../core/ranges.ts";
import type { MarkLine } from "../markdown-nodes.ts";
import { hasMatchAt, matchAt, skipBlanks } from "../scanning.ts";
import { findRangeAt, type ParagraphText } from "./paragraph-text.ts";
import { PROSE_CONTAINER_NAME } from "./regions.ts";

/** The elements that continue a paragraph at the start of a line in every parser. */
const PHRASING_ELEMENT = "a|abbr|b|big|br|cite|code|dfn|em|i|img|kbd|q|samp|small|span|strong|sub|sup|tt|u|var";

const PROSE_START = new RegExp(
  [
    // A word, unless it is a list marker.
    String.raw`(?!(?:\d{1,9}|[a-z])[.)](?:\s|$))[A-Za-z\d]`,
    // Any other script, emoji or typographic punctuation, but no bullet or box drawing.
    String.raw`[^\0-\x7F•\u2500-\u25FF]`,
    // A parenthesis, unless it is a MyST target or a list marker.
    String.raw`\((?![^\s()]{1,200}\)=|(?:\d+|[a-z]|@\w*)\)\s)`,
    // Emphasis, unless it defines an abbreviation, and inline code.
    String.raw`(?!\*\[[^\n[\]]+\]:)(?:[*_]{1,3}|~~?)[^\s*_~|:-]|\*{1,3}[_~-]{1,2}\w|_{1,3}\*{1,2}\w|\x60\x60?(?!\x60)`,
    // A link or an image, unless it is a definition or an alert.
    String.raw`!?\[(?!![\w-]|(?:[^[\]\\]|\\[^]){0,999}\]:)`,
    String.raw`</?(?:${PHRASING_ELEMENT})[\s/>]|<[a-z][\w+.-]*[:@]`,
    // Punctuation, an entity, an escape, a price or formula, a mention, a path or a flag.
    String.raw`["'),]|&#?\w|\\[*_<#$]|\$(?!\$)\S|[@./]\w|\.(?:\s|$)|\.\.\.|--?[A-Za-z\d]+\b(?!<)`,
    // A MyST role, a template's value, or a shortcode that Hugo replaces after it has rendered the Markdown.
    String.raw`\{[\w:-]+\}\x60|\{\{(?:<|\s*[A-Za-z_$.])`,
  ].join("|"),
  "y",
);

/** Whether a line that starts at `offset` of `content` is text in every dialect, as far as its start shows. */
export const isProseStart = (content: string, offset: number): boolean => hasMatchAt(PROSE_START, content, offset);

/**
 * What prose holds only inside code, tags, link targets, formulas and braces: an unpaired brace, a table's pipe, a TeX
 * command, an operator, a comment, and the remains of a link or tag that a change of white space could complete.
 */
const SYNTAX = /[{}|]|\\[A-Za-z]|\]\((?!\{)|<[A-Za-z/!?%]|-->|=>|:=|::=|\s\/\/\s|\s%%|\$\$|\);[ \t]*(?:\n|$)/g;

/** The start of a line of configuration or code: `name = value`. */
const ASSIGNMENT = /(?:^|\n)[ \t]*(?:(?:const|let|var|export) )?[\w"'][\w$.[\]"'-]*[ \t]*[+:]?=[ \t]/;
/** The start of a line of metadata: `Key: value` or `**Key:** value`. */
const FIELD =
  /(?:^|\n)[ \t]*(?:[\w-]+:|"[^"\n]+":|\*\*[^*\n]+(?::\*\*|\*\*:)|[A-Z][\w-]*(?: [\w-]+){1,2}:(?= \S))(?:\s|$)/g;
/** MultiMarkdown, Python-Markdown and Pelican read such lines at the start of a file as metadata. */
const METADATA_START = /^[\w-]+:\s/;

/** Whether the lines of a paragraph's `content` are keys with values. */
function isKeyValueList(content: string, startsFile: boolean): boolean {
  if (content.includes("=") && ASSIGNMENT.test(content)) return true;
  if (!content.includes(":")) return false;
  if (startsFile && METADATA_START.test(content)) return true;
  let fieldCount = 0;
  for (FIELD.lastIndex = 0; fieldCount < 2 && FIELD.test(content); FIELD.lastIndex--) fieldCount++;
  return fieldCount === 2;
}

/** Whether each line of a paragraph is prose, or a marker whose meaning is known. */
export function isProse(text: ParagraphText): boolean {
  const { content, leaf } = text;
  return (
    hasProseLineStarts(text) &&
    !hasSyntax(text) &&
    !isKeyValueList(content, leaf.start <= 1) &&
    !mayBeLinkDefinition(text) &&
    !isTermList(text)
  );
}

function hasProseLineStarts({ content, atoms, markLines }: ParagraphText): boolean {
  let previousStart = 0;
  for (let start = 0, markIndex = 0; ;) {
    while (markLines[markIndex]?.start < start) markIndex++;
    const mark = markLines[markIndex]?.start === start ? markLines[markIndex] : undefined;
    if (mark ? !isProseMarker(content, mark, previousStart) : !isProseStart(content, start) && !isInside(atoms, start))
      return false;
    const lineEnd = content.indexOf("\n", mark?.end ?? start);
    if (lineEnd < 0) return true;
    previousStart = start;
    start = skipBlanks(content, lineEnd + 1);
  }
}

/** The fence of a container, with its name and title if it has them. */
const CONTAINER_FENCE = /^(?::{3,}|\/{3,})(.*)/;

/** Whether the lines around `mark` can be prose. The line before it starts at `previousStart`. */
function isProseMarker(content: string, { start, markEnd, end }: MarkLine, previousStart: number): boolean {
  if (content.slice(start, markEnd) === ":") {
    // Between two definitions, a line that is not indented is the next term.
    const isAfterText = previousStart > 0 && content[previousStart] !== ":";
    return !isAfterText || getIndentation(content, previousStart) > getIndentation(content, start);
  }
  const name = CONTAINER_FENCE.exec(content.slice(start, end))?.[1].trim();
  if (!name) return true;
  // The indented lines under such a fence are options in YAML.
  return PROSE_CONTAINER_NAME.test(name) && !matchAt(OPTION_LINE, content, end);
}

const OPTION_LINE = /\n[ \t]+[\w-]+:\s/y;

const getIndentation = (content: string, lineStart: number): number => lineStart - content.lastIndexOf("\n", lineStart);

function hasSyntax({ content, atoms, markLines }: ParagraphText): boolean {
  SYNTAX.lastIndex = 0;
  for (let match = SYNTAX.exec(content); match; match = SYNTAX.exec(content)) {
    const offset = match.index + match[0].search(/\S/);
    // The parser takes the start of a TeX command for an escape, which is an atom.
    const isHidden = match[0][0] === "\\" ? isInside(atoms, offset) : findRangeAt(atoms, offset);
    if (!isHidden && !findRangeAt(markLines, offset)) return true;
  }
  return false;
}

/** A destination, alone in its line or before a title. */
const LINK_DESTINATION = /^(?:<|\S+[ \t]*(?:\n|[ \t]["'(]))/;

const FOOTNOTE_LABEL = /\[\^[^\]]*\]:[ \t]*$/;
/** These match at the start of a line. */
const AFTER_TEXT_LINE = /(?<=[^\s>][ \t]*(?:\r\n?|\n)[ \t>]*)/y;
const AFTER_EMPTY_FOOTNOTE = /(?<=\]:[ \t]*(?:\r\n?|\n)[ \t>]*)/y;

/** Whether some parser reads the paragraph as a part of a link definition, or would after an edit. */
function mayBeLinkDefinition(text: ParagraphText): boolean {
  const { source, content, leaf } = text;
  // A parser without footnotes reads one as a link definition if it can, and its later blocks as text or code.
  if (leaf.isInFootnote) return !FOOTNOTE_LABEL.test(text.getContainerMarkers(0)) || LINK_DESTINATION.test(content);
  // The line under a definition can be its destination or title.
  const pattern = leaf.after === "reference_definition" ? AFTER_TEXT_LINE : AFTER_EMPTY_FOOTNOTE;
  return hasMatchAt(pattern, source, leaf.start);
}

/** The start of a definition after a blank line, which makes each line of the paragraph before it a term. */
const NEXT_DEFINITION = /[\s>]{0,200}[:~][ \t]/y;

const isTermList = ({ source, content, leaf }: ParagraphText): boolean =>
  content[0] !== ":" && hasMatchAt(NEXT_DEFINITION, source, leaf.end);
