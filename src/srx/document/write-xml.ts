// Writes SRX 2.0.

import { checkString } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import { formatHex } from "../../text/utf16.ts";
import { escapeAttribute, escapeText, escapeUnencodable, replaceForbidden } from "../../xml/escape.ts";
import type { DocumentOptions, LanguageMap, Rule, Sample } from "../model.ts";
import { copyMap, copyRule } from "../validate.ts";
import type { Content } from "./content.ts";
import { findAmbiguousClass } from "./dotnet.ts";
import { commentOutRule, PLACEHOLDER_RULE_XML } from "./inactive-rules.ts";
import { escapePatternForXml } from "./rule-text.ts";
import {
  EXTENSION_FLAGS,
  FORMAT_HANDLES,
  JAVA_DIALECT_INSTRUCTION,
  OKAPI_ICU_FLAG,
  OKAPI_NAMESPACE,
  SRX_NAMESPACE,
} from "./xml-names.ts";

/** How to write a document. With `extensions` and `nonValidInfo` false, the output is valid by the SRX 2.0 schema. */
export interface SaveOptions {
  /** Okapi's options, the sample and the mask rule. True by default. */
  readonly extensions?: boolean;
  /**
   * What the schema forbids. With true, an inactive rule gets Okapi's `active` attribute, and is otherwise written as a
   * comment that loads as an inactive rule. With false, an empty list gets an entry that never matches.
   */
  readonly nonValidInfo?: boolean;
  /**
   * Gives the SRX file that was read, with only what was edited changed. Other tools' elements and attributes stay, as
   * do its version and encoding. A document that was not read from SRX is written as usual. True by default, unless
   * `extensions` or `nonValidInfo` is false.
   */
  readonly keepLayout?: boolean;
}

// The schema requires at least one group, rule and map. These placeholders match nothing.
const NEVER_MATCHES = "[^\\s\\S]";
const PLACEHOLDER_RULE: Rule = { break: false, before: NEVER_MATCHES, after: "", comment: "This rule never applies." };
const PLACEHOLDER_GROUP = "empty";

const indentLines = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
export const formatBoolean = (value: boolean): string => (value ? "yes" : "no");

export function writeSRX(content: Content, options: SaveOptions): string {
  const { extensions = true, nonValidInfo = true } = options;
  const groups = [...content.languageRules];
  const maps = content.languageMaps.map(copyMap);
  if (!nonValidInfo && groups.length === 0) groups.push([PLACEHOLDER_GROUP, []]);
  if (!nonValidInfo && maps.length === 0) maps.push({ pattern: NEVER_MATCHES, ruleName: groups[0][0] });

  const lines = groups.flatMap(([name, rules]) => formatGroup(name, rules, content, options));
  const body = [
    ...formatElement("languagerules", {}, lines),
    ...formatElement("maprules", {}, maps.flatMap(formatMap)),
  ];
  const namespaces = { xmlns: SRX_NAMESPACE, ...(extensions && { "xmlns:okpsrx": OKAPI_NAMESPACE }) };
  const srx = formatElement("srx", { ...namespaces, version: "2.0" }, [
    ...formatComment(content.headerComments),
    ...formatHeader(content, { extensions }),
    ...formatElement("body", {}, body),
  ]);
  const patterns = groups.flatMap(([, rules]) => rules.flatMap(({ before = "", after = "" }) => [before, after]));
  const isAmbiguous = !extensions && [...patterns, ...maps.map(({ pattern }) => pattern)].some(findAmbiguousClass);
  const prolog = ['<?xml version="1.0" encoding="UTF-8"?>', ...(isAmbiguous ? [JAVA_DIALECT_INSTRUCTION] : [])];
  return [...prolog, ...formatComment(content.comments), ...srx, ""].join("\n");
}

export function formatHeader({ options, cascade, sample }: Content, { extensions }: SaveOptions): string[] {
  const children = Object.entries(FORMAT_HANDLES).flatMap(([type, option]) => formatHandle(type, options[option]));
  if (extensions) children.push(...formatFlags(options), formatSample(sample), formatMaskRule(options));
  return formatElement(
    "header",
    { segmentsubflows: formatBoolean(options.segmentSubFlows), cascade: formatBoolean(cascade) },
    children,
  );
}

export function formatHandle(type: string, include: boolean): string[] {
  return formatElement("formathandle", { type, include: formatBoolean(include) });
}

export function formatFlags(options: DocumentOptions): string[] {
  const flags = Object.fromEntries(EXTENSION_FLAGS.map((name) => [name, formatBoolean(options[name])]));
  if (options.useIcu4JBreakRules) flags[OKAPI_ICU_FLAG] = "yes";
  return formatElement("okpsrx:options", flags);
}

export function formatSample({ text, language, useMappedRules }: Sample): string {
  return formatTextElement("okpsrx:sample", text, { language, useMappedRules: formatBoolean(useMappedRules) });
}

export function formatMaskRule({ maskRule }: DocumentOptions): string {
  checkString(maskRule, "The option maskRule");
  return formatTextElement("okpsrx:rangeRule", escapePatternForXml(maskRule));
}

/** Whether the group would be written as comments alone. `nonValidInfo: false` adds a placeholder that loads as a rule. */
export const needsPlaceholder = (
  rules: readonly Rule[],
  { extensions = true, nonValidInfo }: SaveOptions = {},
): boolean =>
  (nonValidInfo === undefined || (nonValidInfo && !extensions)) &&
  rules.length > 0 &&
  rules.every((rule) => rule.active === false);

export function formatGroup(name: string, rules: readonly Rule[], content: Content, options?: SaveOptions): string[] {
  const lines = [...formatRules(rules, options), ...(needsPlaceholder(rules, options) ? [PLACEHOLDER_RULE_XML] : [])];
  const group = formatElement("languagerule", { languagerulename: name }, lines);
  return [...formatComment(content.groupComments.get(name)), ...group];
}

export function formatPattern(rule: Rule, side: "before" | "after"): string {
  return formatTextElement(`${side}break`, escapePatternForXml(rule[side]));
}

export function formatRules(group: readonly Rule[], { extensions = true, nonValidInfo }: SaveOptions = {}): string[] {
  const rules = group.map(copyRule);
  if (nonValidInfo === false && rules.every((rule) => rule.active === false)) rules.push(PLACEHOLDER_RULE);
  return rules.flatMap((rule) => {
    const isMarked = rule.active === false && extensions && nonValidInfo === true;
    const lines = formatElement(
      "rule",
      { break: formatBoolean(rule.break), ...(isMarked && { "okpsrx:active": "no" }) },
      [formatPattern(rule, "before"), formatPattern(rule, "after")],
    );
    return [...formatComment(rule.comment), ...(rule.active !== false || isMarked ? lines : commentOutRule(lines))];
  });
}

export function formatMap({ pattern, ruleName, comment }: LanguageMap): string[] {
  const attributes = { languagepattern: escapePatternForXml(pattern), languagerulename: ruleName };
  return [...formatComment(comment), ...formatElement("languagemap", attributes)];
}

export function formatComment(comment: string | undefined): string[] {
  return comment ? [`<!-- ${checkXmlText(comment, "A comment").replace(/-(?=-)/g, "- ")} -->`] : [];
}

function formatElement(name: string, attributes: Record<string, string>, children: readonly string[] = []): string[] {
  const start = formatStartTag(name, attributes);
  return children.length === 0 ? [`${start}/>`] : [`${start}>`, ...indentLines(children), `</${name}>`];
}

/** Characters that an editor hides, reorders text by or replaces. */
const INVISIBLE_CHARACTER =
  /[\x7f-\x9f\u037e\u200b\u200e\u200f\u2028-\u202f\u2066-\u2069\ud7ff\ue000-\uf8ff\ufeff\ufffd]/;

function formatTextElement(name: string, text: string, attributes: Record<string, string> = {}): string {
  const content = escapeText(checkXmlText(text, `The text of <${name}>`));
  return `${formatStartTag(name, attributes)}>${escapeUnencodable(content, (part) => !INVISIBLE_CHARACTER.test(part))}</${name}>`;
}

function formatStartTag(name: string, attributes: Record<string, string>): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeAttribute(checkXmlText(value, `The attribute ${key}`))}"`,
  );
  return `<${name}${written.join("")}`;
}

export function checkXmlText(text: string, description: string): string {
  checkString(text, description);
  return replaceForbidden(text, (code, offset) => {
    throw new SrxkitError("bad-srx", `${description} holds U+${formatHex(code)}, which XML cannot hold.`, { offset });
  });
}
