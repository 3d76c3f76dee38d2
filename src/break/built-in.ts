// Which of the built-in rules a locale gets. The choices are ICU's.
import { GRAPHEME } from "../../data/generated/break-grapheme.ts";
import { LINE } from "../../data/generated/break-line.ts";
import * as line from "../../data/generated/break-line-tailored.ts";
import { SENTENCE, SENTENCE_EL } from "../../data/generated/break-sentence.ts";
import { TITLE } from "../../data/generated/break-title.ts";
import { WORD, WORD_POSIX } from "../../data/generated/break-word.ts";
import { getBreakAllDfa, isBetweenLetters, isBetweenLettersOfGrapheme } from "./css-word-break.ts";
import type { DictionaryKind, DictionaryOptions } from "./dictionary/subdivide.ts";
import { createDictionaryRefinement } from "./division.ts";
import type { ParsedLocale } from "./locale.ts";
import type { Refinement } from "./runtime/cursor.ts";
import type { BreakDfa } from "./runtime/dfa.ts";
import { getDfa, type PackedRules } from "./runtime/packed-rules.ts";
import { createSuppressionFilter } from "./suppressions.ts";

/** The kinds of boundary that have built-in rules. */
export type BreakKind = "grapheme" | "word" | "sentence" | "line" | "title";

export const BREAK_KINDS: readonly BreakKind[] = ["grapheme", "word", "sentence", "line", "title"];

/** The locales that have rules of their own, for some kind. */
export const TAILORED_LOCALES: readonly string[] = ["el", "en-US-u-va-posix", "ja", "ko", "zh"];

export interface BuiltInRules {
  readonly packed: PackedRules;
  readonly dictionaryKind: DictionaryKind;
  /** The parts of the requested locale that chose these rules. */
  readonly locale: ParsedLocale;
}

/** Built-in rules, ready to run. */
export interface LoadedRules extends BuiltInRules {
  readonly dfa: BreakDfa;
  readonly refinement: Refinement;
}

/** The rules for a locale, with what its keywords and the word lists do on top of them. */
export function loadBuiltInRules(kind: BreakKind, requested: ParsedLocale, options: DictionaryOptions): LoadedRules {
  const rules = selectBuiltInRules(kind, requested);
  let { subtags, keywords } = rules.locale;
  let dfa = getDfa(rules.packed);
  let suppresses: Refinement["suppresses"];
  const wordBreak = requested.keywords.get("lw");
  if (kind === "line" && (wordBreak === "keepall" || wordBreak === "breakall")) {
    keywords = new Map(keywords).set("lw", wordBreak);
    suppresses = wordBreak === "keepall" ? isBetweenLetters : isBetweenLettersOfGrapheme;
    if (wordBreak === "breakall") dfa = getBreakAllDfa(dfa);
  } else if (kind === "sentence" && requested.keywords.get("ss") === "standard") {
    suppresses = createSuppressionFilter(requested.subtags[0]);
    if (suppresses !== undefined) [subtags, keywords] = [[requested.subtags[0]], new Map([["ss", "standard"]])];
  }
  const { divide } = createDictionaryRefinement(dfa, rules.dictionaryKind, options);
  return { ...rules, locale: { subtags, keywords }, dfa, refinement: { divide, suppresses } };
}

export function selectBuiltInRules(kind: BreakKind, locale: ParsedLocale): BuiltInRules {
  if (kind === "line") return selectLineRules(locale);
  const [language, region] = locale.subtags;
  if (kind === "sentence" && language === "el") return createRuleSelection(SENTENCE_EL, [language]);
  if (kind === "word" && language === "en" && region === "us" && locale.keywords.get("va") === "posix") {
    return createRuleSelection(WORD_POSIX, [language, region], new Map([["va", "posix"]]));
  }
  return createRuleSelection({ grapheme: GRAPHEME, word: WORD, sentence: SENTENCE, title: TITLE }[kind], []);
}

function createRuleSelection(
  packed: PackedRules,
  subtags: string[],
  keywords = new Map<string, string>(),
): BuiltInRules {
  return { packed, dictionaryKind: "word", locale: { subtags, keywords } };
}

function selectLineRules({ subtags: [language], keywords: requested }: ParsedLocale): BuiltInRules {
  const keywords = new Map<string, string>();
  const requestedStrictness = requested.get("lb");
  const strictness =
    requestedStrictness === "strict" || requestedStrictness === "normal" || requestedStrictness === "loose"
      ? requestedStrictness
      : undefined;
  if (strictness !== undefined) keywords.set("lb", strictness);
  const hasPhrases = language === "ja" || language === "ko";

  if (hasPhrases && requested.get("lw") === "phrase") {
    keywords.set("lw", "phrase");
    const packed = {
      strict: line.LINE_CJ_PHRASE,
      normal: line.LINE_CJ_NORMAL_PHRASE,
      loose: line.LINE_CJ_LOOSE_PHRASE,
    }[strictness ?? "strict"];
    return { packed, dictionaryKind: "phrase", locale: { subtags: [language], keywords } };
  }
  const isEastAsian = hasPhrases || language === "zh";
  const rulesByStrictness = isEastAsian
    ? { strict: line.LINE_CJ, normal: line.LINE_CJ_NORMAL, loose: line.LINE_CJ_LOOSE }
    : { strict: LINE, normal: line.LINE_NORMAL, loose: line.LINE_LOOSE };
  // With no keyword, Japanese and Korean get the root's normal rules, not their own.
  const packed = strictness === undefined && hasPhrases ? line.LINE_NORMAL : rulesByStrictness[strictness ?? "strict"];
  return { packed, dictionaryKind: "line", locale: { subtags: isEastAsian ? [language] : [], keywords } };
}
