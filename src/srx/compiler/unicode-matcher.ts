// Unicode's sentence boundaries as proposals, as Okapi's `useIcu4JBreakRules` has them: step 6 in docs/srx-rules.md.
import { findSentenceBoundaries, findStableSentenceBoundaries } from "../../break/boundaries.ts";
import type { Limits } from "../../core/limits.ts";
import { isWhitespace } from "../../text/whitespace.ts";
import { NO_RULE } from "../kernel/format.ts";
import { type Haystack, TextWindow } from "../runtime/haystack.ts";
import { type Matcher, type RuleMatch, type Search, UNICODE_RANK } from "../runtime/matcher.ts";

// Since Unicode 16, a semicolon after a terminator continues the sentence. In Okapi's ICU it does not, and this option
// is there to give Okapi's segments. So the boundaries are found with a neutral character instead of each semicolon,
// except for the two that Greek uses as its question mark.
const SEMICOLONS = /[;\u037e\ufe14\ufe54\uff1b]/g;
const SEMICOLONS_IN_GREEK = /[\ufe14\ufe54\uff1b]/g;

/**
 * The boundaries, without the end of the text.
 * With `settledOnly`, just those that no appended text could change.
 */
export function findUnicodeBoundaries(text: string, language: string, { settledOnly = false } = {}): number[] {
  const neutral = text.replace(/^el(?![a-z])/i.test(language) ? SEMICOLONS_IN_GREEK : SEMICOLONS, "#");
  return (settledOnly ? findStableSentenceBoundaries : findSentenceBoundaries)(neutral, language).filter(
    (boundary) => boundary === 0 || boundary < neutral.length,
  );
}

/** The ascending boundaries after the first, each moved back over white space. */
export function toProposals(text: string, boundaries: readonly number[]): number[] {
  const positions: number[] = [];
  for (let i = 1; i < boundaries.length; i++) {
    let position = boundaries[i];
    while (position > boundaries[i - 1] && isWhitespace(text.charCodeAt(position - 1))) position--;
    if (position > boundaries[i - 1]) positions.push(position);
  }
  return positions;
}

export class UnicodeMatcher implements Matcher {
  readonly #language: string;

  constructor(language: string) {
    this.#language = language;
  }

  startSearch(limits: Limits): Search {
    return new UnicodeSearch(this.#language, limits);
  }

  listProposals({ text }: Haystack): RuleMatch[] {
    const offsets = toProposals(text, findUnicodeBoundaries(text, this.#language));
    return offsets.map((offset) => ({ offset, rank: UNICODE_RANK, start: -1 }));
  }

  listExceptions(): RuleMatch[] {
    return [];
  }
}

/** Its window starts at the last boundary that is settled. */
class UnicodeSearch implements Search {
  readonly window: TextWindow;
  decided = -1;
  readonly #language: string;

  constructor(language: string, limits: Limits) {
    this.window = new TextWindow(limits);
    this.#language = language;
  }

  append(chunk: string, isLast: boolean): void {
    this.window.append(chunk, isLast);
  }

  advance(_last: number, offsets: number[], ranks: number[]): boolean {
    const { text, shift, isOpen } = this.window;
    const boundaries = findUnicodeBoundaries(text, this.#language, { settledOnly: isOpen });
    for (const index of toProposals(text, boundaries)) {
      offsets.push(index + shift);
      ranks.push(UNICODE_RANK);
    }
    const settled = isOpen ? (boundaries.at(-1) ?? 0) : text.length;
    this.window.dropBefore(settled, settled);
    this.decided = settled + shift;
    return true;
  }

  findException(): number {
    return NO_RULE;
  }

  release(): void {
    // `advance` has dropped all that can be dropped.
  }
}
