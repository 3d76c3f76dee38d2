// A compiled rule list, as the runtime sees it. The compiler makes one, or it is put together from stored images.
import type { Limits } from "../../core/limits.ts";
import type { Layout } from "../../text/layout/index.ts";
import type { AppliedRule, SRXOptions } from "../model.ts";
import type { Haystack } from "./haystack.ts";
import type { Matcher, Scanner } from "./matcher.ts";
import type { ProgramSource } from "./program.ts";
import type { CodeMatchers, SiteMatch } from "./sites.ts";

export interface RuleSet {
  /** The first runs in the kernel. */
  readonly matchers: readonly Matcher[];
  readonly mask: Scanner | undefined;
  /** Whether a rule uses `\Y`. */
  readonly usesCode: boolean;
  /** The rules by rank, frozen. */
  getRules(): readonly AppliedRule[];
  /** It may have to load the compiler. */
  getDetails(): RuleDetails;
}

/** What only some uses need, and is compiled from the rules' patterns on first use. */
export interface RuleDetails {
  getCodeMatchers(): CodeMatchers;
  /** The mask rule for coded text. */
  getCodedMask(): Scanner;
  /** The text that the two patterns of a rule matched. */
  getMatchedText(match: SiteMatch, haystack: Haystack): { before: string; after: string };
  /** The programs that run the list and the mask rule by themselves. Undefined if they need the compiler's help. */
  getPrograms(): StoredPrograms | undefined;
}

export interface StoredPrograms {
  readonly rules: ProgramSource;
  readonly mask: ProgramSource | undefined;
  readonly usesCode: boolean;
}

/** What a rule list is compiled with. */
export interface CompileSettings {
  readonly language: string;
  readonly options: SRXOptions;
  readonly limits: Limits;
}

/** All that decides a segmenter's results. */
export interface Pipeline extends CompileSettings {
  readonly ruleSet: RuleSet;
  readonly normalizeLineEnds: boolean;
  readonly layout: Layout | undefined;
}
