// Interface strings: ICU MessageFormat, printf, `{name}`, `{{ x }}`, and tags such as `<0>` or `<link>`.
import { Elements } from "./elements.ts";
import { findBalancedBraces } from "./message-braces.ts";
import { WORD_SUBSTITUTE } from "./placeholders.ts";
import { collectMarkup, type FormatParser, type Reader, type ReadOptions, type SourceWindow } from "./reader.ts";
import { BlockWriter } from "./writer.ts";

const TAG = /<(\/?)(\w[\w:.-]*)(?:\s[^<>"=]*=[^<>"]*(?:"[^"<]*"[^<>"]*)*|\s*\/?)>/g;
/** A program names the tags of its messages as it likes, so `<link>` or `<address>` is not HTML's. These are. */
const HTML_NAME = /^(?:br|hr|img|p|div|ul|ol|li|h[1-6]|code|kbd|pre)$/;
const VOID_NAME = /^(?:br|hr|img|p|li)$/;

const AFTER_TERMINATOR = String.raw`(?<=[.?!…。？！]["'”’»)\s\uE101-\uE110]{0,6})`;
/** `\n` and its like, as escape sequences after a sentence or as a blank line. In `.\new` or `C:\temp` they are not. */
const ESCAPED_WHITESPACE = new RegExp(String.raw`${AFTER_TERMINATOR}(?:\\[nrt] ?)+(?![a-z])|(?:(?:\\r)?\\n){2,}`, "g");
const WHITESPACE_BY_ESCAPE: Readonly<Record<string, string>> = { "\\n": "\n ", "\\r": "  ", "\\t": "\t " };
/** The bar between the plural forms of Symfony, Laravel and Vue, with the next one's interval, such as `]1,Inf[`. */
const PLURAL_SEPARATOR = new RegExp(
  String.raw`${AFTER_TERMINATOR}\|(?!\|)(?: ?[[\]]-?\w{1,9}, ?[\w*+]{1,9}[[\]])?`,
  "g",
);

/** A text of the same length, with white space for what a program writes between sentences. */
export function replaceSeparators(text: string): string {
  const spaced = text.includes("|") ? text.replace(PLURAL_SEPARATOR, (bar) => "\n".padEnd(bar.length)) : text;
  if (!text.includes("\\")) return spaced;
  return spaced.replace(ESCAPED_WHITESPACE, (run) => run.replace(/\\./g, (sequence) => WHITESPACE_BY_ESCAPE[sequence]));
}

/** A message is one block, unless it holds a block's tag. Its braces can span those, so it has no checkpoints. */
export const MESSAGE_PARSER: FormatParser = {
  blockEnd: /(?!)/,
  createParser: (options) => ({
    parseWindow(window) {
      if (window.isFinal) parseMessage(window, options);
    },
  }),
};

export const readMessage: Reader = (source, options = {}) => collectMarkup(MESSAGE_PARSER, source, options);

function parseMessage(window: SourceWindow, options: ReadOptions): void {
  const source = window.text;
  const writer = new BlockWriter(window, { messages: true }, { ...options, keepWhitespace: true });
  writer.setInput(replaceSeparators(source), 0);
  const braces = findBalancedBraces(source);
  const elements = new Elements(writer, braces);
  const tags = source.includes("<") ? [...source.matchAll(TAG)] : [];
  const closed = new Set(tags.filter((tag) => tag[1] === "/").map((tag) => tag[2].toLowerCase()));
  let consumed = 0;
  let next = 0;
  for (const { 0: text, 1: slash, 2: rawName, index: start } of tags) {
    const end = start + text.length;
    while (next < braces.length && braces[next].end <= start) next++;
    // In braces, it is a part of the argument.
    if (next < braces.length && braces[next].start < start) continue;
    writer.writeText(consumed, start);
    consumed = end;
    const name = rawName.toLowerCase();
    const selfClosing = text.endsWith("/>");
    const translate = /\stranslate=["']?no\b/i.test(text) ? false : undefined;
    const tag = { name: HTML_NAME.test(name) ? name : `:${name}`, start, end, selfClosing, translate };
    if (slash) elements.closeTag(tag);
    else if (selfClosing || closed.has(name) || VOID_NAME.test(name)) elements.openTag(tag);
    // An unclosed tag is literal text: "Usage: copy <file>".
    else writer.writeAtom(start, end, WORD_SUBSTITUTE, text);
  }
  writer.writeText(consumed, source.length);
  writer.finish();
}
