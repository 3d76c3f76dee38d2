// Which format the text of a unit has, and the blocks that it makes. Where XLIFF's users write something that a format's
// reader does not know, the reader receives a text of the same length that it does know, so no offset moves.
import { loadHtml } from "#lazy/html";
import type { LimitOptions } from "../core/limits.ts";
import { findReferences } from "../fragment/coded-text.ts";
import { Block, type Mapping, type Markup } from "../markup/block.ts";
import { isBlockElement } from "../markup/elements.ts";
import { readMessage, replaceSeparators } from "../markup/message.ts";
import type { Reader } from "../markup/reader.ts";
import { declaresHtml } from "./codes.ts";
import type { MarkupMode } from "./options.ts";
import type { Unit } from "./units.ts";

export interface FormatOptions extends LimitOptions {
  readonly markup: MarkupMode;
  /** Only `markdown` needs it, and its parser is large, so the caller loads it. */
  readonly readMarkdown: Reader | undefined;
}

/** A text without any of these is prose in every format but Markdown. */
const MARKUP_HINT = /[<&{%\\[|]|:[a-z]/;
const MESSAGE = /\{|<[\w/]|%[\w@(]|\\[nrt]|\||\s:[a-z]/;
const HTML = /<[\w/!?]|&[#\w]+;|\[\/|=["']/;
/** The elements with an end tag that are no blocks. */
const PAIRED_ELEMENTS = "a|abbr|b|button|cite|code|em|font|i|label|pre|s|script|small|span|strong|style|su[bp]|u";
/** A start tag alone shows nothing, as in "Usage: copy <source>". */
const HTML_TAG = new RegExp(`</(?:${PAIRED_ELEMENTS})\\s*>|<(?:[bh]r|p|li)\\s*/?>|<[a-z]+\\d?\\s+[\\w-]+=|<!--`, "i");
const END_TAG = /<\/(\w+)\s*>/g;

/** WordPress's `[name a="b"]` and `[/name]`. */
const SHORTCODE = /\[(\/?)([a-z][\w-]*)(\s[^[\]<>]*)?\]/g;

/** The blocks of a passage's coded text, or undefined if it is prose. */
export function readFormat(unit: Unit, codedText: string, options: FormatOptions): Markup | undefined {
  const { markup, limits } = options;
  if (markup === "none") return undefined;
  const readOptions = { coded: true, messages: true, limits };
  if (markup === "markdown") return (options.readMarkdown as Reader)(codedText, readOptions);
  if (!MARKUP_HINT.test(codedText)) return undefined;
  if (markup !== "message" && HTML.test(codedText) && (markup === "html" || declaresHtml(unit) || hasHtml(codedText))) {
    // White space is kept because WordPress, for one, makes paragraphs of blank lines.
    const html = loadHtml().readHtml(replaceShortcodes(replaceSeparators(codedText)), {
      ...readOptions,
      keepWhitespace: true,
    });
    if (markup === "html" || !hasUnclosedTail(html)) return html;
  }
  return MESSAGE.test(codedText) ? readMessage(codedText, readOptions) : undefined;
}

const hasHtml = (text: string): boolean =>
  HTML_TAG.test(text) || text.matchAll(END_TAG).some(([, name]) => isBlockElement(name.toLowerCase()));

/** Whether a tag or a script is open at the end, which shows text about HTML: "Add a <script> tag. Then reload." */
function hasUnclosedTail({ source, marks, codeBlocks }: Markup): boolean {
  const isOpen = marks.at(-1)?.end === source.length || codeBlocks.at(-1)?.end === source.length;
  return isOpen && !source.trimEnd().endsWith(">");
}

/** Shortcodes in pairs become inline tags, and block tags where one pair follows another. The rest become placeholders. */
function replaceShortcodes(text: string): string {
  if (!text.includes("[")) return text;
  const closed = new Set(Array.from(text.matchAll(SHORTCODE), ([, slash, name]) => slash && name));
  return text.replace(SHORTCODE, (code: string, slash: string, name: string, attributes = "", offset = 0) => {
    const padToCodeLength = (start: string, end: string): string => start.padEnd(code.length - 1) + end;
    if (slash) return padToCodeLength(text[offset + code.length] === "[" ? "</p" : "</s", ">");
    if (closed.has(name)) return padToCodeLength("<s", ">");
    return attributes.includes("=") ? padToCodeLength("{", "}") : code;
  });
}

/** Coded text as one block, with each code a mapping of its own. */
export function readProse(source: string): Markup {
  const mappings: Mapping[] = [];
  let consumed = 0;
  const add = (end: number, kind: Mapping["kind"]): void => {
    if (end > consumed) mappings.push({ start: consumed, end, codedStart: consumed, kind });
    consumed = end;
  };
  for (const offset of findReferences(source)) {
    add(offset, "text");
    add(offset + 2, "atom");
  }
  add(source.length, "text");
  return { source, blocks: [new Block(source, mappings, [])], codeBlocks: [], marks: [] };
}
