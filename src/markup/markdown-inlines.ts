// markdown-it's inline stage, with an offset for each token. markdown-parser.ts describes the method.
import MarkdownItParser, { type Env, type MarkdownIt, type Token } from "markdown-it";
import { maskLongTags } from "./long-tags.ts";
import type { Inline } from "./markdown-nodes.ts";
import { skipBlanks } from "./scanning.ts";
import { findTokenStart, parseSimpleInline } from "./simple-inlines.ts";

let plainParser: MarkdownIt | undefined;

export function createParser(): MarkdownIt {
  const parser = new MarkdownItParser({ html: true });
  parser.validateLink = () => true;
  parser.normalizeLink = (url) => url;
  parser.normalizeLinkText = (url) => url;
  return parser;
}

/** Tokens whose length cannot be derived from their content. Each gets its end as its `map`, which inline ones lack. */
const hasUnknownLength = ({ type }: Token): boolean =>
  type === "code_inline" || type === "image" || type === "link_close";

function createPlainParser(): MarkdownIt {
  const parser = createParser().disable("fragments_join");
  const { inline } = parser;
  const recordEnd = ({ tokens, pos }: { tokens: Token[]; pos: number }): void => {
    const last = tokens[tokens.length - 1];
    if (last?.map === null && hasUnknownLength(last)) last.map = [pos, pos];
  };
  // markdown-it's own rule stops at each line end and at 20 marks, most of which start no token.
  inline.ruler.at("text", (state, silent) => {
    const { src, pos } = state;
    if (!silent) recordEnd(state);
    const end = Math.min(findTokenStart(src, pos), state.posMax);
    if (end === pos) return false;
    if (!silent) state.pending += src.slice(pos, end);
    state.pos = end;
    return true;
  });
  const tokenize = inline.tokenize.bind(inline);
  inline.tokenize = (state) => {
    tokenize(state);
    recordEnd(state);
  };
  return parser;
}

export const parseInline = (content: string, env: Env): Inline[] =>
  parseSimpleInline(content) ?? tokenizeInline(content, env);

export function tokenizeInline(content: string, env: Env): Inline[] {
  const tokens: Token[] = [];
  plainParser ??= createPlainParser();
  plainParser.inline.parse(maskLongTags(content, /.+/gs), plainParser, env, tokens);
  const inlines: Inline[] = [];
  let offset = 0;
  const addInline = (kind: Inline["kind"], end: number, substitute = ""): void => {
    const last = inlines.at(-1);
    if (kind === "text" && last?.kind === "text") last.end = end;
    else if (end > offset) inlines.push({ kind, start: offset, end, substitute });
    offset = end;
  };
  for (let index = 0; index < tokens.length; index++) {
    const { type, content: text, markup, map, nesting } = tokens[index];
    if (type === "text") addInline("text", offset + text.length);
    else if (type === "softbreak") addInline("text", findNextLineStart(content, offset));
    else if (type === "hardbreak") addInline("hard-break", findNextLineStart(content, offset));
    else if (type === "text_special") addInline("escape", offset + markup.length, text);
    else if (type === "html_inline") addInline("html", offset + text.length);
    else if (markup === "autolink") {
      addInline("autolink", content.indexOf(">", offset) + 1);
      index += 2;
    } else if (map && type === "code_inline") addInline("code", map[1], text);
    else if (map) addInline(type === "image" ? "image" : "close", map[1]);
    else addInline(nesting > 0 ? "open" : "close", offset + (type === "link_open" ? 1 : markup.length));
  }
  return inlines;
}

const findNextLineStart = (content: string, from: number): number =>
  skipBlanks(content, content.indexOf("\n", from) + 1);

/** What a backslash escape or a character reference stands for. */
export function decodeEscape(source: string): string {
  plainParser ??= createPlainParser();
  return plainParser.utils.unescapeAll(source);
}
