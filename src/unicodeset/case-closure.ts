// ICU's three ways to close a set over case.
import { getSingleCodePoint } from "../text/utf16.ts";
import { computeSimpleCaseClosure, getSimpleFolding, visitMappedValues } from "./case-mapping.ts";
import { foldCase, getCaseMapping, toLower, toUpper } from "./full-case.ts";
import { fromRanges, union } from "./inversion-list.ts";
import { Members } from "./members.ts";
import { toTitle } from "./title-case.ts";

/**
 * How a set is closed over case.
 * - `caseInsensitive` adds all that has the same full case folding as a member, and replaces strings by their foldings.
 * - `simpleCaseInsensitive` does so by simple case folding, as JavaScript's regexes do. So ß does not bring in ss.
 * - `addCaseMappings` adds the lower, title and upper case and the folding of each member.
 */
export type CaseMode = "caseInsensitive" | "simpleCaseInsensitive" | "addCaseMappings";

export const CASE_MODES: readonly CaseMode[] = ["caseInsensitive", "simpleCaseInsensitive", "addCaseMappings"];

export function closeOverCase(members: Members, mode: CaseMode): Members {
  if (mode === "addCaseMappings") return addCaseMappings(members);
  if (mode === "caseInsensitive") return closeOverFullFolding(members);
  const foldCharacter = (character: string): string =>
    String.fromCodePoint(getSimpleFolding(getSingleCodePoint(character)));
  const strings = members.strings.map((string) => Array.from(string, foldCharacter).join(""));
  return new Members(computeSimpleCaseClosure(members.shareList()), strings);
}

function closeOverFullFolding(members: Members): Members {
  const fold = getCaseMapping("fold");
  const strings = new Set(members.strings.map((string) => foldCase(string)));
  visitMappedValues(fold, members.list, (folded) => {
    if (getSingleCodePoint(folded) < 0) strings.add(folded);
  });
  const unfolded: [number, number][] = [];
  if (strings.size > 0) for (const [source, folded] of fold) if (strings.has(folded)) unfolded.push([source, source]);
  return new Members(computeSimpleCaseClosure(union(members.list, fromRanges(unfolded))), strings);
}

function addCaseMappings(members: Members): Members {
  const result = members.clone();
  const add = (member: string): void => result.add(member);
  for (const kind of ["lower", "title", "upper", "fold"] as const)
    visitMappedValues(getCaseMapping(kind), members.list, add);
  for (const string of members.strings)
    [toLower(string), toTitle(string), toUpper(string), foldCase(string)].forEach(add);
  return result;
}
