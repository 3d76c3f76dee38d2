// The categories of a rule set: the columns of its tables.

import { countAtMost } from "../../core/sorted-lists.ts";
import { contains } from "../../unicodeset/inversion-list.ts";
import { type ClassRuns, partitionCodePoints } from "../../unicodeset/partition.ts";
import { END_OF_TEXT, FIRST_CHARACTER_CATEGORY } from "../tables.ts";
import type { Compilation } from "./compilation.ts";
import type { CharacterSet, RuleSet } from "./syntax.ts";

export interface Alphabet {
  readonly runs: ClassRuns;
  readonly count: number;
  readonly firstDictionary: number;
  /** The first code point of each category that has any. */
  readonly samples: readonly number[];
  /** The categories of each set. `{bof}` is left out, because no step but the first can take it. */
  readonly members: ReadonlyMap<CharacterSet, readonly number[]>;
}

export function buildAlphabet({ sets, dictionary }: RuleSet, compilation: Compilation): Alphabet {
  const coveredRuns = countCoveredRuns(sets);
  compilation.consumeSteps(8 * coveredRuns);
  const { starts, classes, samples: classSamples } = partitionCodePoints(sets.map((set) => set.codePoints));

  const isInDictionary = (sample: number) => dictionary !== undefined && contains(dictionary.codePoints, sample);
  const nonDictionarySamples = [
    ...Array(FIRST_CHARACTER_CATEGORY).fill(-1),
    ...classSamples.filter((sample) => !isInDictionary(sample)),
  ];
  const samples: number[] = [...nonDictionarySamples, ...classSamples.filter(isInDictionary)];
  const categoryOfSample = new Map(samples.map((sample, category) => [sample, category]));
  const categoryOfClass = classSamples.map((sample) => categoryOfSample.get(sample) as number);
  const runs = { starts, classes: Int32Array.from(classes, (number) => categoryOfClass[number]) };

  const members = new Map(sets.map((set) => [set, getSetCategories(set, runs, samples)]));
  return { runs, count: samples.length, firstDictionary: nonDictionarySamples.length, samples, members };
}

/** How many runs the sets cover, summed over the sets. It is what partitioning them costs. */
function countCoveredRuns(sets: readonly CharacterSet[]): number {
  const distinct = new Set<number>();
  for (const { codePoints } of sets) for (const edge of codePoints) distinct.add(edge);
  const edges = Int32Array.from(distinct).sort();
  let count = 0;
  for (const { codePoints } of sets) {
    for (let i = 0; i < codePoints.length; i += 2)
      count += countAtMost(edges, codePoints[i + 1]) - countAtMost(edges, codePoints[i]);
  }
  return count;
}

function getSetCategories(
  { codePoints, endOfText }: CharacterSet,
  runs: ClassRuns,
  samples: readonly number[],
): number[] {
  const { starts, classes } = runs;
  const categories = endOfText ? [END_OF_TEXT] : [];
  for (let i = 0; i < codePoints.length; i += 2) {
    for (
      let run = countAtMost(starts, codePoints[i]) - 1;
      run < starts.length && starts[run] < codePoints[i + 1];
      run++
    ) {
      if (samples[classes[run]] === starts[run]) categories.push(classes[run]);
    }
  }
  return categories;
}
