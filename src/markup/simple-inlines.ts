// A fast path for the inline markup of most paragraphs: code spans, links and images without titles, plain tags
// and emphasis.
// It reads only what is unambiguous, and leaves any other content to markdown-it.
import type { Inline } from "./markdown-nodes.ts";
import { findMatchEnd } from "./scanning.ts";

const TOKEN_START = /[\n!&*<[\\\]_`~]/g;

/** The first offset from `from` on at which an inline token may start, or else the length. */
export function findTokenStart(text: string, from: number): number {
  for (TOKEN_START.lastIndex = from; TOKEN_START.test(text);) {
    const offset = TOKEN_START.lastIndex - 1;
    const mark = text[offset];
    if (mark === "\n" ? text[offset - 1] === " " : mark !== "!" || text[offset + 1] === "[") return offset;
  }
  return text.length;
}

const CODE_SPAN = /`[^`\s][^`\n]*`(?!`)/y;
const LINK_END = /\]\([!-'*-;=?-[\]-~]*\)/y;
const IMAGE = new RegExp(String.raw`!\[[\w .,:/+-]*${LINK_END.source}`, "y");
const TAG = /<[a-z][a-z\d]*(?: [a-z-]+="[^"\n]*"){0,32} ?\/?>|<\/[a-z][a-z\d]*>/y;
const PUNCTUATION = "[!-/:-@[-`{-~]";
const DELIMITER = String.raw`(?:\*\*?(?!\*)|__?(?!_))`;
/** A delimiter run that can only open emphasis. */
const EMPHASIS_START = new RegExp(
  String.raw`(?<![^ \n])${DELIMITER}(?=[!-~])|(?<=${PUNCTUATION})${DELIMITER}(?=[A-Za-z\d])`,
  "y",
);
/** A delimiter run that closes emphasis if the last open run is the same. */
const EMPHASIS_END = new RegExp(String.raw`(?<=[!-~])${DELIMITER}(?:(?![^ \n])|(?=${PUNCTUATION}))`, "y");
const UNDERSCORE_IN_WORD = /(?<=[A-Za-z\d])_(?=[A-Za-z\d])/y;
const MAX_EMPHASIS_DEPTH = 3;

/** The tokens that markdown-it would give, or undefined. */
export function parseSimpleInline(content: string): Inline[] | undefined {
  const inlines: Inline[] = [];
  /** The opening delimiters that are not closed yet. */
  const open: string[] = [];
  let consumed = 0;
  for (let start = findTokenStart(content, 0), end = 0; start < content.length; start = findTokenStart(content, end)) {
    const mark = content[start];
    let kind: Inline["kind"] = "close";
    if (mark === "`") {
      kind = "code";
      end = findMatchEnd(CODE_SPAN, content, start);
    } else if (mark === "[") {
      kind = "open";
      end = open.includes("[") ? 0 : start + 1;
      open.push("[");
    } else if (mark === "]") end = open.pop() === "[" ? findMatchEnd(LINK_END, content, start) : 0;
    else if (mark === "!") {
      kind = "image";
      end = findMatchEnd(IMAGE, content, start);
    } else if (mark === "<") {
      kind = "html";
      end = findMatchEnd(TAG, content, start);
    } else if (mark === "_" && findMatchEnd(UNDERSCORE_IN_WORD, content, start) > 0) {
      end = start + 1;
      continue;
    } else {
      end = open.length < MAX_EMPHASIS_DEPTH ? findMatchEnd(EMPHASIS_START, content, start) : 0;
      if (end > 0) {
        kind = "open";
        open.push(content.slice(start, end));
      } else {
        end = findMatchEnd(EMPHASIS_END, content, start);
        if (open.pop() !== content.slice(start, end)) return undefined;
      }
    }
    if (end === 0) return undefined;
    if (start > consumed) inlines.push({ kind: "text", start: consumed, end: start, substitute: "" });
    inlines.push({ kind, start, end, substitute: kind === "code" ? content.slice(start + 1, end - 1) : "" });
    consumed = end;
  }
  if (open.length > 0) return undefined;
  if (consumed < content.length) inlines.push({ kind: "text", start: consumed, end: content.length, substitute: "" });
  return inlines;
}
