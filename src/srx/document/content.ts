// The content of an SRX file: the reader's output, the writer's input, and the data fields of SRXDocument.
import { DEFAULT_OPTIONS, type DocumentOptions, type LanguageMap, type Rule, type Sample } from "../model.ts";

export interface Content {
  version: "1.0" | "2.0";
  cascade: boolean;
  options: DocumentOptions;
  languageRules: Map<string, Rule[]>;
  languageMaps: LanguageMap[];
  sample: Sample;
  comments: string;
  headerComments: string;
  groupComments: Map<string, string>;
}

export function createEmptyContent(): Content {
  return {
    version: "2.0",
    cascade: false,
    options: { ...DEFAULT_OPTIONS, useJavaRegex: false },
    languageRules: new Map(),
    languageMaps: [],
    sample: { text: "", language: "en", useMappedRules: true },
    comments: "",
    headerComments: "",
    groupComments: new Map(),
  };
}

/** Every value that would be saved, in a flat list. Two documents are equal if their lists are equal. */
export function flattenContent(content: Content): unknown[] {
  const { cascade, options, sample, comments, headerComments } = content;
  const values: unknown[] = [cascade, comments, headerComments, sample.text, sample.language, sample.useMappedRules];
  for (const name of Object.keys(options).sort()) values.push(options[name as keyof DocumentOptions]);
  for (const [name, rules] of content.languageRules) {
    values.push(name, rules.length, content.groupComments.get(name) || "");
    for (const rule of rules)
      values.push(rule.break, rule.before, rule.after, rule.active !== false, rule.comment || "");
  }
  for (const map of content.languageMaps) values.push(map.pattern, map.ruleName, map.comment || "");
  return values;
}

/** Whether `content` still equals `snapshot`, an earlier result of {@link flattenContent}. */
export function hasValues(content: Content, snapshot: readonly unknown[]): boolean {
  const values = flattenContent(content);
  return values.length === snapshot.length && values.every((value, index) => value === snapshot[index]);
}

const MATCH_ALL_PATTERN = /^(?:\(\?i\))?\^?\(?\.[*+]\)?\$?$/;

/** Whether an SRX 1.0 file has maps after one that matches every code. Heartsome applies them, and the standard does not. */
export function hasHeartsomeMaps(content: Pick<Content, "cascade" | "languageMaps"> & { version?: string }): boolean {
  const { version, cascade, languageMaps } = content;
  return version === "1.0" && !cascade && languageMaps.length > 1 && MATCH_ALL_PATTERN.test(languageMaps[0].pattern);
}
