// The exports of `srxkit/lang/CODE`: one language's image, without the rule parser or compiler.

import { checkString } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { KernelMatcher } from "../srx/runtime/kernel-matcher.ts";
import type { RuleSet } from "../srx/runtime/rule-set.ts";
import { BaseSegmenter } from "../srx/runtime/segmenter.ts";
import { createLineAdjuster } from "../text/layout/line-adjuster.ts";
import { trimNoBreakSpaces } from "../text/whitespace.ts";
import { createStoredProgram, type SharedParts, type StoredPart } from "./stored-images.ts";

export interface OneLanguage {
  readonly segmenter: BaseSegmenter;
  splitSentences(text: string): string[];
}

export function createLanguageEntry(code: string, shared: SharedParts, own: StoredPart): OneLanguage {
  const throwMissingPatterns = (): never => {
    const remedy = `Use createSegmenter("${code}") from "srxkit".`;
    throw new SrxkitError("data-missing", `srxkit/lang/${code} has no patterns to list, explain or save. ${remedy}`);
  };
  const ruleSet: RuleSet = {
    matchers: [new KernelMatcher(createStoredProgram(shared, own, "paragraph"))],
    mask: undefined,
    usesCode: false,
    getRules: throwMissingPatterns,
    getDetails: throwMissingPatterns,
  };
  // `createLayout` would add the code for quotations to the bundle.
  const segmenter = new BaseSegmenter(code, {}, () => ruleSet, {
    options: { lineBreaks: "auto" },
    createAdjuster: createLineAdjuster,
    createParagraphLayout: () => undefined,
  });
  return {
    segmenter,
    splitSentences(text: string): string[] {
      checkString(text, "The text");
      return trimNoBreakSpaces(segmenter.split(text), text);
    },
  };
}
