// Block rules for markdown-it: containers that extensions add, and whose bodies CommonMark would read as code.
import type { StateBlock } from "markdown-it";
import { ADMONITION_MARK } from "./markdown-extensions.ts";
import { hasMatchAt } from "./scanning.ts";

const FOOTNOTE = /\[\^[^\s[\]]+\]:[ \t]*/y;
/** A MyST directive whose body is Markdown, with the fence that opens it. */
const PROSE_DIRECTIVE =
  /(`{3,}|~{3,})\{(?:admonition|attention|card|caution|danger|deprecated|dropdown|epigraph|error|exercise|grid(?:-item(?:-card)?)?|hint|important|margin|note|seealso|sidebar|solution|tab-(?:item|set)|tip|topic|version(?:added|changed)|warning)\}/y;
const DIRECTIVE_OPTION = /:[\w-]+:(?:\s|$)/y;
const BODY_INDENT = 4;

export const getContentStart = (state: StateBlock, line: number): number => state.bMarks[line] + state.tShift[line];

const isIndentedCode = (state: StateBlock, line: number): boolean =>
  state.sCount[line] - state.blkIndent >= BODY_INDENT;

/** GFM's `[^1]: text`, which holds blocks as a list item does. */
export function parseFootnote(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  FOOTNOTE.lastIndex = getContentStart(state, line);
  if (state.src[FOOTNOTE.lastIndex] !== "[" || isIndentedCode(state, line) || !FOOTNOTE.test(state.src)) return false;
  if (silent) return true;
  const { blkIndent } = state;
  const [shift, count] = [state.tShift[line], state.sCount[line]];
  state.tShift[line] = FOOTNOTE.lastIndex - state.bMarks[line];
  state.blkIndent += BODY_INDENT;
  state.sCount[line] = state.blkIndent;
  const token = state.push("footnote_open", "", 1);
  state.md.block.tokenize(state, line, endLine);
  state.push("footnote_close", "", -1);
  state.line = Math.max(state.line, line + 1);
  token.map = [line, state.line];
  state.blkIndent = blkIndent;
  state.tShift[line] = shift;
  state.sCount[line] = count;
  return true;
}

/** Python-Markdown's `!!! note`, `??? note` and `=== "Tab"`, with the lines that are indented further. It can be a definition. */
export function parseAdmonition(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const start = getContentStart(state, line);
  const first = state.src[start];
  if (first !== "!" && first !== "?" && first !== "=" && first !== ":") return false;
  if (isIndentedCode(state, line) || !hasMatchAt(ADMONITION_MARK, state.src, start)) return false;
  if (silent) return true;
  const end = findIndentedEnd(state, line + 1, endLine, state.sCount[line]);
  const indent = Math.min(
    state.sCount[state.skipEmptyLines(line + 1)],
    state.sCount[line] + BODY_INDENT * (first === ":" ? 2 : 1),
  );
  state.push("admonition_open", "", 1).map = [line, end];
  state.push("admonition_title", "", 0).map = [line, line + 1];
  parseBody(state, line + 1, end, indent);
  state.push("admonition_close", "", -1);
  return true;
}

/** The indented blocks that continue a definition, `:   text`, after a blank line. */
export function parseDefinitionBody(state: StateBlock, line: number, endLine: number): boolean {
  if (!isIndentedCode(state, line) || state.tokens.at(-1)?.type !== "paragraph_close") return false;
  const [first, next] = state.tokens[state.tokens.length - 3].map as [number, number];
  let markLine = next - 1;
  while (markLine >= first && !hasMatchAt(/:[ \t]/y, state.src, getContentStart(state, markLine))) markLine--;
  if (markLine < first) return false;
  parseIndentedBody(state, "definition", line, endLine);
  return true;
}

/**
 * Blocks after a blank line that are indented 4 columns, but less than the text of the list item above them.
 * Python-Markdown continues the item with them, and CommonMark ends the list and reads them as code.
 */
export function parseListItemBody(state: StateBlock, line: number, endLine: number): boolean {
  if (!isIndentedCode(state, line) || state.tokens.at(-2)?.type !== "list_item_close") return false;
  const isItemEmpty = state.tokens.at(-3)?.type === "list_item_open";
  if (isItemEmpty || !state.isEmpty(line - 1)) return false;
  parseIndentedBody(state, "item_body", line, endLine);
  return true;
}

function parseIndentedBody(state: StateBlock, tokenName: string, line: number, endLine: number): void {
  const indent = state.blkIndent + BODY_INDENT;
  const end = findIndentedEnd(state, line, endLine, indent - 1);
  state.push(`${tokenName}_open`, "", 1).map = [line, end];
  parseBody(state, line, end, indent);
  state.push(`${tokenName}_close`, "", -1);
}

/** MyST's "```{note}", up to its closing fence. */
export function parseDirective(state: StateBlock, line: number, endLine: number): boolean {
  PROSE_DIRECTIVE.lastIndex = getContentStart(state, line);
  const fence = PROSE_DIRECTIVE.exec(state.src)?.[1];
  if (fence === undefined) return false;
  const getLine = (index: number): string => state.src.slice(getContentStart(state, index), state.eMarks[index]);
  const isInside = (index: number): boolean =>
    index < endLine && (state.isEmpty(index) || state.sCount[index] >= state.blkIndent);
  const isClosing = (index: number): boolean =>
    !isIndentedCode(state, index) && getLine(index).startsWith(fence) && /^(?:`+|~+)[ \t]*$/.test(getLine(index));
  let end = line + 1;
  while (isInside(end) && !isClosing(end)) end++;
  let bodyStart = line + 1;
  while (bodyStart < end && hasMatchAt(DIRECTIVE_OPTION, getLine(bodyStart), 0)) bodyStart++;
  const next = isInside(end) ? end + 1 : end;
  state.push("directive_open", "", 1).map = [line, next];
  state.push("admonition_title", "", 0).map = [line, line + 1];
  parseBody(state, bodyStart, end, state.blkIndent);
  state.push("directive_close", "", -1);
  state.line = next;
  return true;
}

/** The line after the last one, from `line` on, of a run that is blank or indented past `indent`. */
function findIndentedEnd(state: StateBlock, line: number, endLine: number, indent: number): number {
  let end = line;
  for (let next = line; next < endLine && (state.isEmpty(next) || state.sCount[next] > indent); next++) {
    if (!state.isEmpty(next)) end = next + 1;
  }
  return end;
}

/** Parses every line from `line` to `end`. A line with less than `indent` lowers that for the rest. */
function parseBody(state: StateBlock, line: number, end: number, indent: number): void {
  const { blkIndent, lineMax, listIndent } = state;
  state.lineMax = end;
  state.listIndent = -1;
  state.blkIndent = indent;
  for (state.line = state.skipEmptyLines(line); state.line < end; state.line = state.skipEmptyLines(state.line)) {
    state.blkIndent = Math.min(state.blkIndent, state.sCount[state.line]);
    state.md.block.tokenize(state, state.line, end);
  }
  state.line = end;
  state.blkIndent = blkIndent;
  state.lineMax = lineMax;
  state.listIndent = listIndent;
}
