import { createBuiltInGroups } from "../sentences/built-in.ts";
import { toPortableRule } from "../sentences/portable.ts";
import { createRuleLists } from "../sentences/rule-lists.ts";

/** The patterns of the built-in sentence rules. */
export const loadBuiltInRules = () => ({
  createRuleLists,
  createBuiltInGroups,
  toPortableRule,
});
