import { insertAbbreviationRules } from "../srx/compiler/added-abbreviations.ts";
import { compileParts, compileRules, createRuleDetails } from "../srx/compiler/compile-rules.ts";
import { createNoRulesError, getGroupRules, getLanguageRules } from "../srx/document/language-map.ts";

/** The rule compiler, with the pattern parser. */
export const loadCompiler = () => ({
  insertAbbreviationRules,
  compileRules,
  compileParts,
  createRuleDetails,
  createNoRulesError,
  getLanguageRules,
  getGroupRules,
});
