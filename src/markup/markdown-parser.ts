// Adds source offsets to markdown-it, which records only the lines of a block and no position for inline tokens.
//
// So its two stages run separately. The block stage reads a text as long as the source, and hooks record where each line's
// content starts. The inline stage then reads each leaf's own slice of the source, with spaces in place of the marks
// of quotes and lists, so an offset in it is an offset in the source but for a constant.

import type { Env, MarkdownIt, StateBlock, Token } from "markdown-it";
import { getLineAndColumn } from "../core/errors.ts";
import { createLimitError, type Limits } from "../core/limits.ts";
import type { NodeVisitor, ResumePoint } from "./leaf-reader.ts";
import { maskLongTags } from "./long-tags.ts";
import {
  getContentStart,
  parseAdmonition,
  parseDefinitionBody,
  parseDirective,
  parseFootnote,
  parseListItemBody,
} from "./markdown-containers.ts";
import { createParser } from "./markdown-inlines.ts";
import { findLastLineStart, Lines } from "./markdown-lines.ts";
import type { Leaf } from "./markdown-nodes.ts";
import type { ContainerKind } from "./model.ts";
import type { SourceWindow } from "./reader.ts";

interface BlockParserEnv extends Env {
  /** For each line that the hooks saw, where its content starts. */
  starts: number[];
  depth: number;
  createDepthError: (offset: number) => Error;
}

/** Past this, the stack would overflow. */
const MAX_NESTING_DEPTH = 1000;

let blockParser: MarkdownIt | undefined;

const getEnv = (state: StateBlock): BlockParserEnv => state.env as BlockParserEnv;

function createBlockParser(): MarkdownIt {
  // Past its own limit, markdown-it drops text silently.
  const parser = createParser().set({ maxNesting: Infinity });
  parser.block.State = class extends parser.block.State {
    // markdown-it's own constructor visits every code unit to find the lines, which was a tenth of the whole time.
    constructor(source: string, markdownIt: MarkdownIt, env: Env, tokens: Token[]) {
      super("", markdownIt, env, tokens);
      this.src = source;
      indexLines(this);
    }

    // markdown-it's own tokens define each of their 13 fields by a call. The rules only assign to them.
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      if (nesting < 0) this.level--;
      const { level } = this;
      if (nesting > 0) this.level++;
      const token = { type, tag, nesting, level, map: null, markup: "", content: "", children: null, hidden: false };
      this.tokens.push(token as Token);
      return token as Token;
    }

    override getLines(begin: number, end: number): string {
      for (let line = begin; line < end; line++) getEnv(this).starts[line] = getContentStart(this, line);
      return "";
    }
  };
  // The table rule runs the block quote terminator rules on each row.
  parser.block.ruler.before("table", "note", recordLineStart, { alt: ["blockquote"] });
  parser.block.ruler.before("reference", "footnote", parseFootnote, { alt: ["paragraph", "reference"] });
  parser.block.ruler.after("note", "definition", parseDefinitionBody);
  parser.block.ruler.after("note", "item_body", parseListItemBody);
  parser.block.ruler.after("definition", "admonition", parseAdmonition, { alt: ["paragraph", "reference"] });
  parser.block.ruler.before("fence", "directive", parseDirective);
  return parser;
}

/** Fills the line tables of a state that has only their final, empty entry. */
function indexLines(state: StateBlock): void {
  const { src, bMarks, eMarks, tShift, sCount, bsCount } = state;
  const setLine = (line: number, start: number, end: number, shift: number, column: number): void => {
    bMarks[line] = start;
    eMarks[line] = end;
    tShift[line] = shift;
    sCount[line] = column;
    bsCount[line] = 0;
  };
  let line = 0;
  for (let start = 0; start < src.length; line++) {
    let offset = start;
    let column = 0;
    for (let unit = src.charCodeAt(offset); unit === 32 || unit === 9; unit = src.charCodeAt(++offset))
      column += unit === 9 ? 4 - (column % 4) : 1;
    if (offset === src.length) break;
    const lineFeed = src.indexOf("\n", offset);
    const end = lineFeed < 0 ? src.length : lineFeed;
    setLine(line, start, end, offset - start, column);
    start = end + 1;
  }
  setLine(line, src.length, src.length, 0, 0);
  state.lineMax = line;
}

function recordLineStart(state: StateBlock, line: number): boolean {
  const env = getEnv(state);
  env.starts[line] = getContentStart(state, line);
  if (state.level > env.depth) throw env.createDepthError(env.starts[line]);
  return false;
}

/** Stands for the header of a table that began in an earlier window. */
const TABLE_PREFIX = "|a|\n|-|\n";

/** Most short sources are this, and need no block stage. */
const SINGLE_LINE_PARAGRAPH = /^(?:[A-Za-z"'(\xA1-\uD7FF]|[*_]{1,2}[A-Za-z])[^\0\r\n]{0,1000}\n?$/;

const CONTAINER_KINDS: Readonly<Record<string, ContainerKind | undefined>> = {
  bullet_list_open: "list",
  ordered_list_open: "list",
  list_item_open: "list-item",
  blockquote_open: "quote",
  footnote_open: "footnote",
  admonition_open: "admonition",
  directive_open: "directive",
  definition_open: "list-item",
  item_body_open: "item-body",
  table_open: "table",
  tr_open: "row",
  heading_open: "heading",
};

export interface BlockParseOptions {
  /** Where to start in the window's text. */
  readonly from: number;
  readonly point: ResumePoint;
  readonly limits: Limits;
  /** Receives the link definitions. */
  readonly references: Env["references"];
}

/** Visits the nodes of a window. Unless it is final, its last line is unfinished and is left out. */
export function parseBlocks(window: SourceWindow, options: BlockParseOptions, visitor: NodeVisitor): void {
  const { from, point, limits } = options;
  const prefix = point === "table" ? TABLE_PREFIX : "";
  const source = prefix + window.text.slice(from, window.isFinal ? undefined : findLastLineStart(window.text));
  const base = window.offset + from - prefix.length;
  if (SINGLE_LINE_PARAGRAPH.test(source) && point === "top") {
    const content = source.endsWith("\n") ? source.slice(0, -1) : source;
    const end = base + content.length;
    visitor.readLeaf({ kind: "paragraph", start: base, end, content, after: undefined, isInFootnote: false });
    return;
  }
  let text = source;
  // A space at the end of a line changes no block.
  if (text.includes("\r")) text = text.replaceAll("\r\n", " \n").replaceAll("\r", "\n");
  if (text.includes("\0")) text = text.replaceAll("\0", "\uFFFD");
  const depth = Math.min(limits.markdownDepth, MAX_NESTING_DEPTH);
  const createDepthError = (offset: number): Error => {
    const { line, column } = getLineAndColumn(window.text, base + offset - window.offset);
    const position = { line: window.lineCount + line, column, offset: base + offset };
    return createLimitError(
      { ...limits, markdownDepth: depth },
      "markdownDepth",
      "Lists and quotes nest too deep",
      position,
    );
  };
  const env: BlockParserEnv = { starts: [], depth, createDepthError, references: options.references };
  const tokens: Token[] = [];
  blockParser ??= createBlockParser();
  blockParser.block.parse(maskLongTags(text, /[^\n]+/g), blockParser, env, tokens);
  visitTokens(tokens, new Lines(source, base, text, env.starts), point, window.isFinal, visitor);
}

function visitTokens(
  tokens: readonly Token[],
  lines: Lines,
  point: ResumePoint,
  isFinal: boolean,
  visitor: NodeVisitor,
): void {
  /** For each open token, its container's end, or -1 if it is no container. */
  const ends: number[] = [];
  let footnoteDepth = 0;
  let index = 0;
  let lastContent = "";
  const addLeaf = (kind: Leaf["kind"], start: number, content: string, end = start + content.length): void => {
    lastContent = content;
    visitor.readLeaf({ kind, start, end, content, after: tokens[index - 1]?.type, isInFootnote: footnoteDepth > 0 });
  };
  for (; index < tokens.length; index++) {
    const token = tokens[index];
    const { type, map, markup, nesting, level } = token;
    if (nesting < 0) {
      const end = ends.pop() as number;
      if (end >= 0) visitor.closeContainer(end);
      if (type === "footnote_close") footnoteDepth--;
      continue;
    }
    if (!map || type === "inline") {
      if (nesting > 0) ends.push(-1);
      continue;
    }
    const [first, next] = map;
    // The list or table that continues is open already, and a table's header is `TABLE_PREFIX`.
    const isResumed = point === "table" ? first === 0 : point === "list" && index === 0;
    if (!isFinal && first > 0) {
      const previous = tokens[index - 1];
      // The line after a link definition may become its title.
      if (
        level === 0 &&
        type !== "definition_open" &&
        type !== "item_body_open" &&
        (previous?.type !== "reference_definition" || lines.isBlank(first - 1))
      )
        visitor.setCheckpoint(lines.getLineStart(first), "top");
      else if (level === 1 && previous.type === "list_item_close")
        visitor.setCheckpoint(lines.getLineStart(first), "list");
      else if (level === 2 && previous.type === "tr_close") visitor.setCheckpoint(lines.getLineStart(first), "table");
    }
    const start = lines.getContentStart(first);
    if (nesting > 0) {
      const kind = isResumed && index > 0 ? undefined : CONTAINER_KINDS[type];
      ends.push(kind ? lines.findContentEnd(first, next) : -1);
      if (kind && !isResumed)
        visitor.openContainer(kind, lines.findMarkerStart(first), kind === "heading" ? Number(token.tag[1]) : 0);
      if (type === "footnote_open") footnoteDepth++;
    }
    if (isResumed) continue;
    if (type === "paragraph_open") addLeaf("paragraph", start, lines.getContent(first, next));
    else if (type === "admonition_title") addLeaf("title", start, lines.getContent(first, next));
    else if (type === "html_block") addLeaf("html", start, lines.getContent(first, next));
    else if (type === "code_block" && followsDefinition(tokens[index - 1], token)) {
      let blank = first + 1;
      while (blank < next && lines.getContentStart(blank) < lines.getLineEnd(blank)) blank++;
      addLeaf("continuation", start, lines.getContent(first, blank));
      if (blank < next) addLeaf("code", lines.getContentStart(blank), "", lines.getLineEnd(next - 1));
    } else if (type === "fence" || type === "code_block") addLeaf("code", start, "", lines.getLineEnd(next - 1));
    else if (type === "reference_definition") addLeaf("definition", start, "", lines.getLineEnd(next - 1));
    else if (type === "tr_open")
      for (const [offset, cell] of splitCells(lines.getContent(first, next))) addLeaf("cell", start + offset, cell);
    else if (type === "heading_open" && markup[0] !== "#") addLeaf("heading", start, lines.getContent(first, next - 1));
    else if (type === "heading_open") {
      const { content } = tokens[index + 1];
      const line = lines.getContent(first, next);
      const offset = line.length - line.slice(markup.length).replace(/^[ \t]+/, "").length;
      addLeaf("heading", start + offset, line.slice(offset, offset + content.length));
    }
  }
  if (!isFinal && isFinished(tokens.at(-1)?.type, lastContent, lines))
    visitor.setCheckpoint(lines.getLineStart(lines.count - 1), "top");
}

/** Whether no later line can change the last top-level block, whose last token has `type` and last leaf `content`. */
function isFinished(type: string | undefined, content: string, lines: Lines): boolean {
  // A line with a `|` may become a table's header, and a definition may have more paragraphs.
  if (type === "heading_close") return !content.includes("|");
  return type === "paragraph_close" && lines.isBlank(lines.count - 2) && !/^[ \t]*:[ \t]/m.test(content);
}

/** Indented lines right after a definition are text in CommonMark, but markdown-it takes them for code. */
const followsDefinition = (before: Token | undefined, code: Token): boolean =>
  before?.type === "reference_definition" && before.map?.[1] === code.map?.[0];

/** The cells of a row, each after its offset. Those past the header's count too, though no renderer shows them. */
function splitCells(row: string): [number, string][] {
  const cells: [number, string][] = [];
  let offset = 0;
  for (const cell of row.split(/(?<!\\)\|/)) {
    if (cell.trim() !== "") cells.push([offset, cell]);
    offset += cell.length + 1;
  }
  return cells;
}
