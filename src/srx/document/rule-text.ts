// Rewrites of a pattern's text that preserve its meaning. Each tokenizes escapes and \Q…\E, so `\\Y` is not mistaken
// for `\Y`.
import { INLINECODE_PATTERN } from "../../fragment/coded-text.ts";
import { replaceForbidden } from "../../xml/escape.ts";
import { removeNoAuto } from "../compiler/parsed-rule.ts";
import { ANYCODE, type Rule } from "../model.ts";

// A quotation, which may be left open; an escape; or a run without either.
const TOKEN = /\\Q[\s\S]*?(?:\\E|$)|\\(?:[\ud800-\udbff][\udc00-\udfff]|[\s\S])?|[^\\]+/g;

/** One rule as a single pattern. */
export function toCombinedPattern(rule: Rule): string {
  const before = removeNoAuto(rule.before);
  const isManual = before !== rule.before;
  let usesCodes = false;
  const wrapInGroup = (pattern: string): string => {
    const expanded = pattern.replace(TOKEN, (token) => {
      if (token.startsWith("\\Q") && !token.endsWith("\\E")) return `${token}\\E`;
      usesCodes ||= token === ANYCODE;
      return token === ANYCODE ? INLINECODE_PATTERN : token;
    });
    return `(?:${expanded})`;
  };
  const first = wrapInGroup(before === "" && rule.break ? "[\\s\\S]" : before);
  const second = wrapInGroup(rule.after);
  return first + (usesCodes && !isManual ? `${INLINECODE_PATTERN}*` : "") + second;
}

/** `pattern`, with an escape for each character that XML cannot represent, such as U+0002. */
export function escapePatternForXml(pattern: string): string {
  const toHexEscape = (code: number): string => `\\x{${code.toString(16).toUpperCase()}}`;
  return pattern.replace(TOKEN, (token) => {
    if (token.startsWith("\\Q")) return replaceForbidden(token, (code) => `\\E${toHexEscape(code)}\\Q`);
    return replaceForbidden(token, (code) => toHexEscape(code).slice(token.startsWith("\\") ? 1 : 0));
  });
}

/** Prefixes `pattern` with `(?s)` if it has a `.` wildcard. */
export function addDotAllFlag(pattern: string): string {
  const bare = pattern.replace(TOKEN, (token) => (token.startsWith("\\") ? "x" : token)).replace(/\[[^[\]]+\]/g, "x");
  return bare.includes(".") ? `(?s)${pattern}` : pattern;
}
