import { SRXDocument } from "../../src/srx/index.ts";

export const createBreakRule = (before, after = "") => ({ break: true, before, after });
export const createExceptionRule = (before, after = "") => ({ break: false, before, after });

/** A document with `groups`, and `maps` as pairs of a pattern and a name. By default, all languages get all groups. */
export function createDocument(groups, maps = Object.keys(groups).map((name) => [".*", name]), cascade = true) {
  const document = new SRXDocument();
  document.cascade = cascade;
  for (const [name, rules] of Object.entries(groups)) document.addLanguageRule(name, rules);
  for (const [pattern, ruleName] of maps) document.addLanguageMap({ pattern, ruleName });
  return document;
}

export const createTestSegmenter = (...rules) => createDocument({ main: rules }).compileLanguageRules("en");

/** Every text over `letters` with up to `length` of them. */
export function generateAllTexts(letters, length) {
  const texts = [""];
  for (const text of texts) if (text.length < length) texts.push(...[...letters].map((letter) => text + letter));
  return texts;
}
