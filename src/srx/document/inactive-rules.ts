// An inactive rule is saved inside an XML comment. Every other tool skips that, whereas Okapi's attribute `active` makes
// some reject the file and others apply the rule.
import type { Range } from "../model.ts";

const OPENING = "<!-- Inactive:";
const CLOSING = "-->";
const PATTERN_ELEMENT = String.raw`<\2(?:before|after)break>[^<]*</\2(?:before|after)break>\s*`;
const INACTIVE_RULE = new RegExp(
  String.raw`${OPENING}(\s*<((?:\w+:)?)rule break="(?:yes|no)">\s*(?:${PATTERN_ELEMENT}){2}</\2rule>\s*)${CLOSING}`,
  "g",
);

/** The schema requires a `<rule>` in each group. This one never matches, and is not loaded. */
export const PLACEHOLDER_RULE_XML =
  '<!-- Placeholder: the schema requires a rule. --><rule break="no"><beforebreak>[^\\s\\S]</beforebreak></rule>';
const PLACEHOLDER_RULE =
  /<!-- Placeholder: the schema requires a rule\. --><((?:\w+:)?)rule break="no"><\1beforebreak>\[\^\\s\\S\]<\/\1beforebreak><\/\1rule>/g;

/** The lines of a rule's element, inside a comment. */
export function commentOutRule(lines: readonly string[]): string[] {
  // A comment cannot contain "--". With a character reference instead, the rule still works if someone uncomments it.
  return [OPENING, ...lines.map((line) => line.replace(/-(?=-)/g, "&#45;")), CLOSING];
}

/** `source` with spaces for placeholders and for the delimiters of those comments, so that each offset stays, and the comments' ranges. */
export function uncommentInactiveRules(source: string): { xml: string; commentsByRuleStart: Map<number, Range> } {
  const commentsByRuleStart = new Map<number, Range>();
  const xml = source
    .replace(PLACEHOLDER_RULE, (placeholder) => " ".repeat(placeholder.length))
    .replace(INACTIVE_RULE, (comment, rule: string, _prefix, start: number) => {
      commentsByRuleStart.set(start + OPENING.length + rule.indexOf("<"), { start, end: start + comment.length });
      return " ".repeat(OPENING.length) + rule + " ".repeat(CLOSING.length);
    });
  return { xml, commentsByRuleStart };
}
