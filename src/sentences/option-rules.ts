// The rules that options add to the built-in ones. They are templates too, so they share the definitions.
import { DEFINITIONS } from "../../data/generated/sentences.ts";
import type { Rule } from "../srx/model.ts";
import { expandDefinitions } from "./expand.ts";

const expandPattern = (pattern: string): string => expandDefinitions(pattern, DEFINITIONS);

/** Rules that end a sentence at every line break, and produce no segment that is only white space. */
export function createEveryLineRules(): Rule[] {
  return [
    {
      break: false,
      before: "",
      after: expandPattern(String.raw`(?:[<blank>]+<line-break>|[<space>]+\z)`),
      comment: "Spaces at the end of a line stay with it.",
    },
    {
      break: true,
      before: expandPattern("[^<space>][<blank>]*"),
      after: expandPattern("<line-break>"),
      comment: "Every line break ends a sentence.",
    },
  ];
}
