// Placeholders in prose: inline code, template tags, the arguments of a message. No break falls inside one, and the
// rules see a substitute word or number.
import { findFirstEndingAfter, mergeOverlaps } from "../core/ranges.ts";
import { CODE_CLOSING, CODE_OPENING, CODE_STANDALONE } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { createCodeReference, type Replacement } from "./block.ts";
import { isLetter } from "./letters.ts";
import { CHOICE, findBalancedBraces } from "./message-braces.ts";

/** The placeholders of a format. Template tags count in all. */
export interface Syntax {
  readonly messages?: boolean;
  /** What GitHub adds to Markdown's text: bare URLs, footnote references, wiki links and formulas. */
  readonly markdown?: boolean;
}

/** It has a capital and a vowel, so it can start and end a sentence, and is too short to end one before lower case. */
export const WORD_SUBSTITUTE = "Word";
/** It can be an ordinal after an article, and is too long to be taken for one elsewhere. */
const NUMBER_SUBSTITUTE = "100";

const PRINTF = String.raw`%%|%(?:\d+\$|\(\w+\))?[-+#0']{0,4}(?:[1-9]\d*|\*)?(?:\.(?:\d+|\*))?(?:hh|ll|[hlLzjt])?[@A-Za-z]|%\d+`;
/** Symfony's `%name%`, and the `:name` of Laravel and Drupal. */
const NAMED = String.raw`%[a-z_]\w{2,64}%|(?<=\s):[a-z]\w+\b(?!:)`;
const MESSAGE_PLACEHOLDER = new RegExp(String.raw`${NAMED}|${PRINTF}|<\d+ ?/?>`, "g");
const BARE_URL = String.raw`\b(?:https?://|www\.)[!-;=?-~]*[\w/=#&%+-]`;
const FORMULA = String.raw`\$\$[^$]+\$\$|(?<![\w$])\$[^\s\d$](?:[^$]*[^\s$])?\$(?!\w)`;
const WIKI_LINK = String.raw`\[\[[^\d[\]][^[\]]*\]\]`;
/** `{ .class key="value" }`, as Python-Markdown, kramdown and Pandoc have it. */
export const ATTRIBUTE_LIST = String.raw`\{:? *(?:(?:[.#][\w.#-]+|[\w-]+=(?:"[^"{}]*"|'[^'{}]*'|[^\s"'{}]+))(?: +|(?=\}))){1,16}\}`;
/** An attribute list directly after a link, an image or emphasis. */
const INLINE_ATTRIBUTE_LIST = new RegExp(String.raw`(?<=[\uE101-\uE106].)${ATTRIBUTE_LIST}`, "g");
const MARKDOWN_PLACEHOLDER = new RegExp(String.raw`${BARE_URL}|\[\^[^\s[\]]+\]|${WIKI_LINK}|${FORMULA}`, "g");

/** Outside a message, a text without a match has no placeholder. */
const PLACEHOLDER_HINT = /[{%\]]/;
const MARKDOWN_PLACEHOLDER_HINT = /[{%\]$*]|:\/\/|www\./;

/** One of WordPress that has attributes, such as `[button text="Go. Now"]`. */
const SHORTCODE = /\[[a-z][\w-]*(?: +[\w-]+=(?:"[^"[\]]*"|'[^'[\]]*'|[^\s"'[\]]+))+ ?\/?\]/g;
/** The delimiters that open and close a template tag. The last two are Jinja's and MDX's comments. */
const TEMPLATE_DELIMITERS = new Map(Object.entries({ "{{": "}}", "{%": "%}", "<%": "%>", "{# ": "#}", "{/*": "*/}" }));
const TEMPLATE_OPENING = /\{[{%]|<%|\{# |\{\/\*/g;

/** A template tag that renders no text: `{% if %}`, `{{< note >}}`, `{{#each}}`, `{{/each}}`, `{{else}}`. */
const STATEMENT = /^(?:\{[%#/]|\{\{~?(?:[<%#/^!]|\s*(?:else|end)\b)|<%[^=-])/;
/** The markup of MessageFormat 2: `{#bold}` and `{/bold}`. */
const MESSAGE_MARKUP = /^\{[#/][\w:-]+(?:\s[^{}]*)?(?<!\/)\}$/;
const FINAL_TERMINATOR = /([.?!。？！])["'”’)\s}\uE101-\uE110]*$/;
const ARGUMENT = String.raw`(?:\{\d+\}|%(?:\d+\$)?[s@n])`;
const AFTER_SENTENCE = new RegExp(`[a-zß-ÿа-я]{2}[.?!]${ARGUMENT}*$`);
const BEFORE_SENTENCE = new RegExp(String.raw`^${ARGUMENT}*\s*[A-ZÀ-ÞА-Я]`);
const CONTEXT_LENGTH = 32;

/** The substitute for inline code that ends in `tail`. A period after its last letter is kept. */
export function getCodeSubstitute(tail: string): string {
  const code = tail.trim();
  if (/^\d+$/.test(code)) return code;
  const last = code.slice(-1);
  return (last === "." || last === "。") && isLetter(code.charCodeAt(code.length - 2))
    ? WORD_SUBSTITUTE + last
    : WORD_SUBSTITUTE;
}

/** Each `{{ … }}`, `{% … %}` and their like. */
export function findTemplateTags(text: string): Range[] {
  const tags: Range[] = [];
  if (!text.includes("{") && !text.includes("<%")) return tags;
  const closings = new Map(TEMPLATE_DELIMITERS);
  TEMPLATE_OPENING.lastIndex = 0;
  for (let match = TEMPLATE_OPENING.exec(text); match; match = TEMPLATE_OPENING.exec(text)) {
    const { 0: opening, index: start } = match;
    const closing = closings.get(opening);
    const closingStart = closing ? text.indexOf(closing, start + opening.length) : -1;
    if (closing && closingStart >= 0) {
      const end =
        closingStart + closing.length + Number(text.startsWith("{{{", start) && text[closingStart + 2] === "}");
      tags.push({ start, end });
      TEMPLATE_OPENING.lastIndex = end;
    } else {
      // Nothing closes a later one either.
      closings.delete(opening);
      TEMPLATE_OPENING.lastIndex = start + 1;
    }
  }
  return tags;
}

/** Whether a template tag renders no text. */
export const isStatement = (tag: string): boolean => STATEMENT.test(tag);

export const mayHavePlaceholder = (text: string, { messages, markdown }: Syntax): boolean =>
  messages || (markdown ? MARKDOWN_PLACEHOLDER_HINT : PLACEHOLDER_HINT).test(text);

/** The placeholders in the coded text of a block, ascending. */
export function findPlaceholders(text: string, { messages, markdown }: Syntax): Replacement[] {
  let found = messages ? findBalancedBraces(text) : findTemplateTags(text);
  if (messages) found = mergeMatches(found, text, MESSAGE_PLACEHOLDER);
  if (text.includes("]")) found = mergeMatches(found, text, SHORTCODE);
  if (markdown) found = mergeMatches(found, text, MARKDOWN_PLACEHOLDER);
  const attributeLists = markdown && text.includes("{") ? mergeMatches([], text, INLINE_ATTRIBUTE_LIST) : undefined;
  if (attributeLists?.length) found = mergeOverlaps([...found, ...attributeLists]);
  if (markdown && text.includes("**")) found = mergeOverlaps([...found, ...findUnpairedStrongEnds(text)]);
  return found.map(({ start, end }): Replacement => {
    const isAttributeList =
      attributeLists && attributeLists[findFirstEndingAfter(attributeLists, start)]?.start === start;
    const substitute = isAttributeList ? createCodeReference(CODE_CLOSING) : getSubstitute(text, start, end);
    return { start, end, substitute, plainText: substitute.length === 2 ? "" : undefined };
  });
}

/** CommonMark takes the `**` in `**好。**走` for text. Its author meant the end of a span. */
function findUnpairedStrongEnds(text: string): Range[] {
  return Array.from(text.matchAll(/\*\*[^*]+\*\*/g)).flatMap(({ 0: span, index }) => {
    const end = index + span.length;
    return /[。？！][”」』）]?\*\*$/.test(span.slice(-4)) ? { start: end - 2, end } : [];
  });
}

/** `ranges` and the matches of a pattern, as ranges that do not overlap. */
function mergeMatches(ranges: Range[], text: string, pattern: RegExp): Range[] {
  const count = ranges.length;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[0] !== "%%") ranges.push({ start: match.index, end: pattern.lastIndex });
  }
  return ranges.length === count ? ranges : mergeOverlaps(ranges);
}

function getSubstitute(text: string, start: number, end: number): string {
  const placeholder = text.slice(start, end);
  const first = placeholder[0];
  if (first === "<" && placeholder[1] !== "%")
    return createCodeReference(placeholder.endsWith("/>") ? CODE_STANDALONE : CODE_OPENING);
  // A footnote's reference stays with the sentence before it, as an end tag does.
  if (placeholder.startsWith("[^") || placeholder === "**") return createCodeReference(CODE_CLOSING);
  if (!"{%<:".includes(first)) return WORD_SUBSTITUTE;
  if (MESSAGE_MARKUP.test(placeholder))
    return createCodeReference(placeholder[1] === "#" ? CODE_OPENING : CODE_CLOSING);
  if (isStatement(placeholder)) return createCodeReference(CODE_STANDALONE);
  if (CHOICE.test(placeholder))
    return WORD_SUBSTITUTE + (FINAL_TERMINATOR.exec(placeholder.slice(-CONTEXT_LENGTH))?.[1] ?? "");
  const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  // Straight after a sentence it stands for an end tag or a line break: "%sStop.%s Go", "Failed.{0}Try again".
  if (AFTER_SENTENCE.test(before) && BEFORE_SENTENCE.test(text.slice(end, end + CONTEXT_LENGTH)))
    return `${createCodeReference(CODE_CLOSING)} `;
  // As in "report.{extension}".
  if (before.endsWith(".")) return WORD_SUBSTITUTE.toLowerCase();
  return mayBeNumber(before, text[end]) ? NUMBER_SUBSTITUTE : WORD_SUBSTITUTE;
}

/** Whether a short word before an argument may precede a number: "approx. {minutes}", "dem {rank}. Platz". */
function mayBeNumber(before: string, next: string | undefined): boolean {
  return (next === "." ? /(?:^|\s)[^\s.:?!]{1,5}\s$/ : /(?:^|[\s(])[^\s(]{1,6}\.\s$/).test(before);
}
