// All the rules at each proposed position of a whole text, for `explain`, for rules that see codes and for the linter.
import type { Limits } from "../../core/limits.ts";
import { compareAscending } from "../../core/sorted-lists.ts";
import type { Haystack } from "./haystack.ts";
import type { Matcher, RuleMatch } from "./matcher.ts";
import type { View } from "./views.ts";

export interface Site {
  readonly offset: number;
  /** The break rules that propose the position and the exceptions that hold there, by rank. */
  readonly matches: readonly SiteMatch[];
}

export interface SiteMatch extends RuleMatch {
  /** Set if `offset` and `start` count in the view that shows codes. */
  readonly seesCodes?: boolean;
}

const compareRanks = (first: RuleMatch, second: RuleMatch): number => first.rank - second.rank;

/** The sites, ascending: every position that a rule proposes, and those of `extraOffsets`. */
export function findSites(
  matchers: readonly Matcher[],
  haystack: Haystack,
  extraOffsets: readonly number[] = [],
): Site[] {
  const proposals = matchers.map((matcher) => matcher.listProposals(haystack));
  const offsets = [...extraOffsets];
  for (const matches of proposals)
    for (const { offset } of matches) if (offset !== offsets.at(-1)) offsets.push(offset);
  if (matchers.length > 1 || extraOffsets.length > 0) offsets.sort(compareAscending);
  const nextIndexes = matchers.map(() => 0);
  const sites: Site[] = [];
  for (const offset of offsets) {
    if (offset === sites.at(-1)?.offset) continue;
    let matches: RuleMatch[] = [];
    for (let index = 0; index < matchers.length; index++) {
      const first = nextIndexes[index];
      while (proposals[index][nextIndexes[index]]?.offset === offset) nextIndexes[index]++;
      const own =
        nextIndexes[index] > first
          ? proposals[index].slice(first, nextIndexes[index])
          : matchers[index].listExceptions(haystack, offset);
      matches = matches.length === 0 ? own : matches.concat(own).sort(compareRanks);
    }
    sites.push({ offset, matches });
  }
  return sites;
}

/** A rule list in two parts, by whether a rule uses `\Y`. */
export interface CodeMatchers {
  readonly withoutCodes: readonly Matcher[];
  readonly withCodes: readonly Matcher[];
}

/** The sites in `plainView`. Each part must also say which of its exceptions hold where the other proposes a break. */
export function findCodedSites(
  { withoutCodes, withCodes }: CodeMatchers,
  plainView: View,
  codeView: View,
  limits: Limits,
): Site[] {
  const toPlainOffset = (offset: number): number => plainView.fromCoded(codeView.toCoded(offset));
  const codeHaystack = { text: codeView.text, flags: 0, limits };
  const proposed = findSites(withCodes, codeHaystack).map(({ offset }) => toPlainOffset(offset));
  const plainSites = findSites(withoutCodes, { text: plainView.text, flags: 0, limits }, proposed);
  const counterparts: number[] = [];
  for (const { offset } of plainSites) {
    let counterpart = codeView.fromCoded(plainView.toCoded(offset));
    for (; counterpart <= codeView.text.length && toPlainOffset(counterpart) === offset; counterpart++)
      counterparts.push(counterpart);
  }
  const codeSites = Map.groupBy(findSites(withCodes, codeHaystack, counterparts), ({ offset }) =>
    toPlainOffset(offset),
  );
  return plainSites.map(({ offset, matches }) => {
    // A rule that matches at several of the counterparts counts at the first.
    const byRank = new Map<number, SiteMatch>();
    for (const site of codeSites.get(offset) ?? [])
      for (const match of site.matches) byRank.getOrInsert(match.rank, { ...match, seesCodes: true });
    return { offset, matches: [...matches, ...byRank.values()].sort(compareRanks) };
  });
}
