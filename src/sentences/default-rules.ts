import { loadBuiltInRules } from "#lazy/built-in-rules";
import { SRXDocument } from "../srx/document/document.ts";

/**
 * The built-in rules for all languages, as a new document that the caller may modify or save.
 *
 * @example
 * ```js
 * import { defaultRules } from "srxkit";
 *
 * const document = defaultRules();
 * document.addLanguageRule("Semicolons", [{ break: true, before: ";", after: "\\s" }]);
 * document.languageMaps.unshift({ pattern: "en.*", ruleName: "Semicolons" });
 * document.compileLanguageRules("en").split("It rained; we left."); // => ["It rained;", "we left."]
 * ```
 */
export function defaultRules(): SRXDocument {
  const document = new SRXDocument();
  document.comments =
    "The built-in sentence rules of srxkit (MIT licence), with words from Unicode CLDR 46 (Unicode License v3).\n" +
    "Generated from data/sentences/ by scripts/generators/41-default-srx.ts.";
  document.cascade = true;
  for (const { name, pattern, rules } of loadBuiltInRules().createBuiltInGroups()) {
    document.addLanguageRule(name, rules.map(loadBuiltInRules().toPortableRule));
    document.addLanguageMap({ pattern, ruleName: name });
  }
  document.modified = false;
  return document;
}
