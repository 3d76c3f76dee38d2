// The rules that the page suggests at a wrong or a missing break, for someone who writes no patterns.

import type { Rule } from "../../srx/model.ts";
import { addGroup, type Draft, type Edit, ruleEdits } from "./draft.ts";
import {
  getCanonicalSubtag,
  getPrimarySubtag,
  getSampleLanguage,
  hasKnownLanguage,
  mapsOtherLanguage,
} from "./language.ts";
import { getActiveMaps, getGroupNames, type Preview, type ProposedBreak } from "./preview.ts";
import type { RuleErrors } from "./rule-errors.ts";
import { type CodedSample, getTextAround } from "./sample.ts";

export interface Suggestion {
  /** A description of the rule. */
  readonly label: string;
  readonly rule: Rule;
}

const CONTEXT_LENGTH = 40;
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;
const FOLLOWERS = [
  [/^\p{Nd}/u, "\\d", "a number"],
  [/^\p{Ll}/u, "\\p{Ll}", "a small letter"],
  [/^\p{Lu}/u, "\\p{Lu}", "a capital"],
] as const;

const escapeLiteral = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");

/** The rules that would add or suppress a break at `offset`, the most likely first. */
export function suggestRules(sample: CodedSample, offset: number, isBreak: boolean): Suggestion[] {
  const [left, right] = getTextAround(sample, offset);
  const tail = [...left.slice(-2 * CONTEXT_LENGTH)].slice(-CONTEXT_LENGTH).join("");
  const [, marks = "", space] = /([^\s\p{L}\p{M}\p{N}]*)(\s*)$/u.exec(tail) as RegExpExecArray;
  const word = /(?:^|[^\p{L}\p{M}\p{N}])([\p{L}\p{N}]\S*)\s*$/u.exec(tail)?.[1] ?? "";
  // In scripts without spaces, the last letter is used as the word.
  const ending = UNSPACED.test(word) ? (/[\p{L}\p{N}][^\p{L}\p{N}]*$/u.exec(word) as RegExpExecArray)[0] : word;
  const gap = /^\s/.test(right) ? "\\s+" : "";
  const follower = FOLLOWERS.find(([test]) => test.test(right.trimStart()));

  const suggestForText = (text: string): Suggestion[] => {
    // Java sees no word boundary before a letter that is not ASCII.
    const boundaryPattern =
      text !== word || UNSPACED.test(text) ? "" : /^\w/.test(text) ? "\\b" : "(?<![\\p{L}\\p{N}])";
    const before = `${boundaryPattern}${escapeLiteral(text)}${space === "" ? "" : "\\s+"}`;
    const label = `after “${text}”`;
    const createSuggestion = (description: string, after: string): Suggestion => ({
      label: description,
      rule: { break: isBreak, before, after, comment: `${isBreak ? "A" : "No"} break ${description}.` },
    });
    const unconditional = createSuggestion(label, isBreak ? gap.slice(0, 2) : "");
    return follower
      ? [unconditional, createSuggestion(`${label} before ${follower[2]}`, gap + follower[1])]
      : [unconditional];
  };
  // A full stop is too common to be a pattern by itself, but other punctuation is not.
  const texts = isBreak && marks !== "." ? [marks, ending] : [ending, marks === "." && ending ? "" : marks];
  return [...new Set(texts)].filter((text) => text !== "").flatMap(suggestForText);
}

export interface Placement {
  readonly group: string;
  /** Whether the group is yet to be made, serves this language, or serves other languages too. */
  readonly kind: "new" | "own" | "shared";
}

/** The group in which a new first rule overrules `proposedBreak`, if possible without affecting other languages. */
export function choosePlacement(
  draft: Draft,
  ruleErrors: RuleErrors,
  proposedBreak: ProposedBreak | undefined,
): Placement | undefined {
  const language = getSampleLanguage(draft);
  const isShared = (group: string): boolean =>
    draft.languageMaps.some(
      (map) => map.ruleName === group && !ruleErrors.getMapError(map, draft) && mapsOtherLanguage(map, language),
    );
  if (!draft.sample.useMappedRules) {
    const { group } = draft;
    return group === undefined ? undefined : { group, kind: isShared(group) ? "shared" : "own" };
  }
  // A map for a misspelt name would never apply.
  if (!hasKnownLanguage(draft)) return undefined;
  const groups = getGroupNames(getActiveMaps(draft, ruleErrors));
  const precedingGroups = proposedBreak?.rule ? groups.slice(0, groups.indexOf(proposedBreak.rule.group) + 1) : groups;
  const ownGroup = precedingGroups.find((group) => !isShared(group));
  if (ownGroup !== undefined) return { group: ownGroup, kind: "own" };
  // Without cascade, a map of its own would take all other rules from the language.
  if (groups.length > 0 && (!draft.cascade || language === "")) return { group: groups[0], kind: "shared" };
  let group = `Own rules: ${getCanonicalSubtag(getPrimarySubtag(language))}`;
  while (draft.languageRules.has(group)) group += "+";
  return { group, kind: "new" };
}

/** The pattern of a map for `language` in all regions, under the code that was typed and under its preferred code. */
function createLanguagePattern(language: string): string {
  const subtag = getPrimarySubtag(language);
  const canonical = getCanonicalSubtag(subtag);
  const codes =
    canonical === subtag.toLowerCase() || canonical === subtag ? escapeLiteral(subtag) : `(${canonical}|${subtag})`;
  return `(?i)${codes}([-_.@].*)?`;
}

export const addSuggestedRule =
  ({ rule }: Suggestion, { group, kind }: Placement): Edit =>
  (draft) => {
    const showGroup = kind === "new" ? addGroup(group, "", createLanguagePattern(getSampleLanguage(draft))) : undefined;
    return ruleEdits.add({ ...rule }, 0)(showGroup?.(draft) ?? { ...draft, group });
  };

/** The sorted offsets at which only one of `before` and `after` has a break. `isAdded` is true if that is `after`. */
export function findChangedBreaks(before: Preview, after: Preview): { offset: number; isAdded: boolean }[] {
  const [oldOffsets, newOffsets] = [before, after].map(
    ({ proposedBreaks }) =>
      new Set(proposedBreaks.flatMap((proposedBreak) => (proposedBreak.break ? proposedBreak.offset : []))),
  );
  return [...oldOffsets.symmetricDifference(newOffsets)]
    .sort((a, b) => a - b)
    .map((offset) => ({ offset, isAdded: newOffsets.has(offset) }));
}

/** Whether only spaces and codes lie between two offsets. */
export function isInSameGap(sample: CodedSample, a: number, b: number): boolean {
  if (Math.abs(a - b) > 2 * CONTEXT_LENGTH) return false;
  const [first, second] = [a, b].map((offset) => getTextAround(sample, offset)[0].trimEnd());
  return first === second;
}

/** The position nearest to `offset` at which a sentence could end: after a word, a mark or an unspaced letter. */
export function findNearestGap(sample: CodedSample, offset: number): number | undefined {
  for (let distance = 0; distance <= CONTEXT_LENGTH; distance++) {
    for (const position of [offset + distance, offset - distance]) {
      if (position <= 0 || position >= sample.codedText.length || !sample.isBetweenCharacters(position)) continue;
      const [left, right] = getTextAround(sample, position);
      const last = left.slice(-1);
      if (!/\S/.test(last) || !/\S/.test(right) || /^[\p{P}\p{M}]/u.test(right)) continue;
      // A click on a punctuation mark falls on the offset before or after it.
      if (distance <= 1 && /[^\P{P}'’\p{Ps}\p{Pi}]/u.test(last) && /^[\p{L}\p{N}]/u.test(right)) return position;
      if (/^\s/.test(right) || UNSPACED.test(last) || (/[.!?;:]/.test(last) && /^\p{Lu}/u.test(right))) return position;
    }
  }
  return undefined;
}
