// Shows patterns and sample text, with what would be invisible made visible.
import { formatHex } from "../../text/utf16.ts";
import { type Child, createElement } from "./dom.ts";

/** The code units of a pattern that are drawn, which is more than fits in a row. */
const MAX_SHOWN_PATTERN_LENGTH = 160;

const TOKEN =
  /(\\[pPNx]\{[^}]*\}|\\u[0-9a-fA-F]{4}|\\x[0-9a-fA-F]{2}|\\.)|(\(\?(?:<?[=!]|[:>])|[()[\]{}|?*+^$.-])|( )|[^\\()[\]{}|?*+^$. -]+|\\/gsu;

/** The start of a pattern, coloured. Each token is isolated, so right-to-left letters cannot reorder the syntax. */
export function renderPattern(pattern: string): HTMLElement {
  const tokens = [...pattern.slice(0, MAX_SHOWN_PATTERN_LENGTH).matchAll(TOKEN)].map(
    ([token, escaped, operator, space]) => {
      const className = escaped ? "escape" : operator ? "operator" : space && "space";
      return createElement("bdi", { class: className, dir: "ltr" }, ...renderVisibleText(token));
    },
  );
  return createElement(
    "code",
    { class: "pattern", dir: "ltr" },
    ...tokens,
    pattern.length > MAX_SHOWN_PATTERN_LENGTH && "…",
  );
}

const INVISIBLE = /(\r\n|[\p{Cc}\u00a0\u00ad\u200b\u200e\u200f\u2028-\u202f\u2060\u2066-\u2069\ufeff])/u;

const SIGNS = new Map([
  ["\r\n", "↵"],
  ["\n", "↵"],
  ["\r", "CR"],
  ["\t", "⇥"],
  ["\u00a0", "°"],
]);

export function formatCodePoint(character: string): string {
  return `U+${formatHex(character.codePointAt(0) as number)}`;
}

/** `text`, with a sign in place of each line end, control character and no-break space. */
export function renderVisibleText(text: string): Child[] {
  return text.split(INVISIBLE).map((part, index) => {
    if (index % 2 === 0) return part;
    const name = [...part].map(formatCodePoint).join(" ");
    return createElement("bdi", { class: "invisible", title: name, dir: "ltr" }, SIGNS.get(part) ?? name);
  });
}

/** The signs that Unicode's own tables use for a break and for none. */
export const getBreakSign = (isBreak: boolean): string => (isBreak ? "÷" : "×");
export const getBreakLabel = (isBreak: boolean): string => (isBreak ? "Break" : "No break");
export const getBreakClassName = (isBreak: boolean): string => (isBreak ? "break" : "no-break");

export function renderBreakSign(isBreak: boolean): HTMLElement {
  const label = getBreakLabel(isBreak);
  return createElement(
    "span",
    { class: `sign ${getBreakClassName(isBreak)}`, role: "img", "aria-label": label, title: label },
    getBreakSign(isBreak),
  );
}

/** A text with a caret between `before` and `after`. `lead` and `trail` are its context, and are drawn faintly. */
export function renderExcerpt(before: string, after: string, lead = "", trail = ""): HTMLElement {
  const renderPart = (text: string, className: string): Child =>
    text !== "" && createElement("span", { class: className }, ...renderVisibleText(text));
  return createElement(
    "span",
    { class: "excerpt", dir: "auto" },
    renderPart(lead, "muted"),
    renderPart(before, "text"),
    createElement("span", { class: "caret" }),
    renderPart(after, "text"),
    renderPart(trail, "muted"),
  );
}
