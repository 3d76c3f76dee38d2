// What a split or a join does to the ids and states of XLIFF 2 segments, for `Unit` and for `srxkit/xliff` alike.
// A split gives each new segment the state of the old one. The first keeps the id. spacing.ts has the white space.

/** The progress of a segment's translation. */
export type SegmentState = "initial" | "translated" | "reviewed" | "final";

/** From the earliest to the latest. */
export const SEGMENT_STATES: readonly SegmentState[] = ["initial", "translated", "reviewed", "final"];

/** Returns a function that gives `s1-2`, `s1-3` and so on for the segments split from `s1`, skipping the ids in use. */
export function createSegmentIdGenerator(collectUsedIds: () => Iterable<string | undefined>): (id: string) => string {
  let usedIds: Set<string | undefined> | undefined;
  let base = "";
  let number = 1;
  return (id) => {
    usedIds ??= new Set(collectUsedIds());
    number = id === base ? number + 1 : 2;
    base = id;
    while (usedIds.has(`${id}-${number}`)) number++;
    usedIds.add(`${id}-${number}`);
    return `${id}-${number}`;
  };
}

/** The `state` and `subState` attributes of a segment. */
export interface StateAttributes {
  readonly state: string | undefined;
  readonly subState: string | undefined;
}

/** The index of a state in `SEGMENT_STATES`: 0 for none, and -1 for an unknown state. */
export const rankState = (state: string | undefined): number =>
  SEGMENT_STATES.indexOf((state?.trim().toLowerCase() ?? "initial") as SegmentState);

/** The state of a joined segment: the earliest of `states`, or `initial` if source text was copied into its target. */
export function getJoinedState(
  states: readonly StateAttributes[],
  { hasCopiedSource }: { hasCopiedSource: boolean },
): StateAttributes {
  const earliest = states.reduce((a, b) => (rankState(b.state) < rankState(a.state) ? b : a));
  return hasCopiedSource && rankState(earliest.state) > 0 ? { state: "initial", subState: undefined } : earliest;
}

const REFERENCED_ID = /(?:^|[#/])(?:t=)?([^#/=]+)$/;

/** The id that a `ref` such as `#s1`, `#t=s1` or `#/f=f1/u=u1/s1` ends in. That segment is neither split nor joined. */
export const getReferencedId = (ref: string): string | undefined => REFERENCED_ID.exec(ref)?.[1];

/** The namespace of XLIFF 2.2's Plural, Gender, and Select module, in which each segment is one variant of a message. */
export const PLURAL_NAMESPACE = "urn:oasis:names:tc:xliff:pgs:1.0";
