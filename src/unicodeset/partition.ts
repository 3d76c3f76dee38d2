// Automata here run over character classes, not characters: code points that no set tells apart share a class.
import { CODE_POINT_LIMIT, complement, type InversionList } from "./inversion-list.ts";

/** All code points, cut into runs. Run i starts at `starts[i]`, ends where the next starts, and has `classes[i]`. */
export interface ClassRuns {
  readonly starts: ArrayLike<number>;
  readonly classes: ArrayLike<number>;
}

export interface Partition extends ClassRuns {
  /** Classes are numbered from 0, in the order of their first code points. */
  readonly classCount: number;
  /** The first code point of each class. A class lies in a set if this code point does. */
  readonly samples: readonly number[];
}

/** The coarsest classes such that each of `sets` is a union of classes. */
export function partitionCodePoints(sets: readonly InversionList[]): Partition {
  const runByStart = new Map<number, number>([[0, 0]]);
  for (const set of sets) for (let i = 0; i < set.length; i++) runByStart.set(set[i], 0);
  runByStart.delete(CODE_POINT_LIMIT);
  const starts = new Int32Array([...runByStart.keys()]).sort();
  for (let run = 0; run < starts.length; run++) runByStart.set(starts[run], run);
  runByStart.set(CODE_POINT_LIMIT, starts.length);

  // Each set moves the runs that it covers out of their groups, into a new group for each old one.
  const groups = new Int32Array(starts.length);
  const movedTo = [0];
  for (const set of sets) {
    const firstNew = movedTo.length;
    // A set and its complement divide alike, and the one without code point 0 mostly covers less.
    const edges = set[0] === 0 ? complement(set) : set;
    for (let i = 0; i < edges.length; i += 2) {
      for (
        let run = runByStart.get(edges[i]) as number, end = runByStart.get(edges[i + 1]) as number;
        run < end;
        run++
      ) {
        const group = groups[run];
        if (movedTo[group] < firstNew) movedTo[group] = movedTo.push(0) - 1;
        groups[run] = movedTo[group];
      }
    }
  }

  const classByGroup = new Map<number, number>();
  const samples: number[] = [];
  const classes = groups.map((group, run) =>
    classByGroup.getOrInsertComputed(group, () => samples.push(starts[run]) - 1),
  );
  return { starts, classes, classCount: samples.length, samples };
}
