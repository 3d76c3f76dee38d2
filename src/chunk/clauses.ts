// Where clauses end, by their marks.
import { compareAscending } from "../core/sorted-lists.ts";
import type { Range } from "../srx/model.ts";
import type { Edges } from "./edges.ts";

const CLOSERS = String.raw`(?:["'”’)\]）」』*_]|[ \u00A0\u202F]?»|</\w+>)*`;
const SPACE = String.raw`[^\S\u00A0\u2007\u202F\uFEFF]`;
/** For each kind of clause mark: its characters, and what must follow one. */
const CLAUSE_MARKS = [
  // These need a space, unlike those in 1,000 and 10:30. The last are Greek, Armenian and Arabic. No entity counts.
  [",:;?!…\u0387\u037E\u055D\u060C\u061B", String.raw`(?<!&#?\w{1,32};)${CLOSERS}(?: [–—])?(?=${SPACE})`],
  // Chinese and Japanese, Ethiopic, Burmese and Khmer.
  ["，、；：。？！\u1363-\u1366\u104A\u17D6", `(?![０-９])${CLOSERS}`],
  ["—", String.raw`(?<=[^\s—]\s?—)—*${CLOSERS}`],
  [String.raw`–\-`, String.raw`(?<=\S\s.)-?(?=${SPACE})`],
  // Thai and Lao separate clauses with a space. A space before a repetition mark is not a separator.
  ["\u0E01-\u0EDF", "(?= [\u0E01-\u0E45\u0E81-\u0EC4])"],
];
const MARK = new RegExp(`[${CLAUSE_MARKS.map(([marks]) => marks).join("")}]`);
/** It starts with one class, so that the search skips all other characters quickly. */
const CLAUSE_END = new RegExp(
  `${MARK.source}(?:${CLAUSE_MARKS.map(([marks, rest]) => `(?<=[${marks}])${rest}`).join("|")})`,
  "g",
);
const CLAUSE_END_STICKY = new RegExp(CLAUSE_END, "y");

const [UNKNOWN, OTHER, IS_MARK] = [0, 1, 2];
let kindByCodeUnit: Uint8Array | undefined;

export function findClauseEnds(text: string): number[] {
  const ends: number[] = [];
  for (let match = CLAUSE_END.exec(text); match; match = CLAUSE_END.exec(text)) {
    ends.push(CLAUSE_END.lastIndex);
    CLAUSE_END.lastIndex = match.index + 1;
  }
  return ends;
}

/** The start offsets of the clauses of a sentence, except for the first, ascending. */
export function findClauseStarts(edges: Edges, { start, end }: Range): number[] {
  return findClauseEnds(edges.text.slice(start, end))
    .map((offset) => edges.skipSpace(edges.findNextBoundary(start + offset), end))
    .filter((offset) => offset < end)
    .sort(compareAscending);
}

/** The last end up to `limit` of a clause whose mark is not before `from`. */
export function findLastClauseEnd(text: string, from: number, limit: number): number | undefined {
  kindByCodeUnit ??= new Uint8Array(0x10000);
  const table = kindByCodeUnit;
  for (let offset = limit - 1; offset >= from; offset--) {
    const unit = text.charCodeAt(offset);
    if (table[unit] === OTHER) continue;
    if (table[unit] === UNKNOWN) table[unit] = MARK.test(text[offset]) ? IS_MARK : OTHER;
    CLAUSE_END_STICKY.lastIndex = offset;
    if (CLAUSE_END_STICKY.test(text) && CLAUSE_END_STICKY.lastIndex <= limit) return CLAUSE_END_STICKY.lastIndex;
  }
  return undefined;
}
