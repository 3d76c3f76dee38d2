// The state of a `Unit`, which is also its JSON. It is never modified: an edit builds a new state and checks it before
// the unit takes it, so an edit that throws changes nothing. Fragments are built from it on demand.
import { Fragment } from "../fragment.ts";
import { type ContentJSON, encodeContent, getTags, type TagJSON } from "../json.ts";
import { rankState, type SegmentState } from "../resegmentation.ts";
import { Store } from "../store.ts";
import { omitUnset } from "../tags.ts";

/** Attributes by qualified name, namespace declarations included. */
export type AttributesJSON = Readonly<Record<string, string>>;

/** A `<segment>` or an `<ignorable>`. A code in it has a `dataRef` and no `data`. */
export interface PartJSON {
  readonly kind: "segment" | "ignorable";
  readonly id?: string;
  readonly state?: SegmentState;
  readonly subState?: string;
  readonly source: ContentJSON;
  readonly target?: ContentJSON;
  /** Set on the second half of a split whose first half kept the whole target, so that a join adds nothing for it. */
  readonly isTranslatedElsewhere?: boolean;
  /** In a unit with reordered targets, the sort key of this part's target. */
  readonly order?: number;
  readonly attributes?: AttributesJSON;
  readonly sourceAttributes?: AttributesJSON;
  readonly targetAttributes?: AttributesJSON;
}

/** A `<note>` or a `<data>`. */
export interface TextElementJSON {
  readonly id?: string;
  readonly text: string;
  readonly attributes?: AttributesJSON;
}

/** A {@link Unit}, as plain data. */
export interface UnitJSON {
  readonly version: number;
  readonly id: string;
  readonly targetLanguage?: string;
  readonly attributes?: AttributesJSON;
  /** The XML of each child of the unit that belongs to a module or an extension. */
  readonly extensions?: readonly string[];
  readonly notes?: readonly TextElementJSON[];
  readonly originalData?: readonly TextElementJSON[];
  readonly parts: readonly PartJSON[];
}

export const isSegment = ({ kind }: PartJSON): boolean => kind === "segment";

export const isBlank = (content: ContentJSON): boolean =>
  content.every((item) => typeof item === "string" && item.trim() === "");

/** `part` with `changes`. A property that becomes undefined is removed. */
export function updatePart(part: PartJSON, changes: Partial<PartJSON>): PartJSON {
  const entries = Object.entries({ ...part, ...changes }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as unknown as PartJSON;
}

/** Whether a segment is translated. A blank target counts only if its state is past `initial`, as in `srxkit/xliff`. */
export function hasTranslation({ target, state, isTranslatedElsewhere = false }: PartJSON): boolean {
  return target !== undefined && (!isBlank(target) || rankState(state) > 0 || isTranslatedElsewhere);
}

/** The parts in the order of their targets. */
export const sortByTargetOrder = (parts: readonly PartJSON[]): PartJSON[] =>
  parts.toSorted((a, b) => (a.order ?? Number.MAX_SAFE_INTEGER) - (b.order ?? Number.MAX_SAFE_INTEGER));

/** Identifies a tag on its side of a unit. */
export const getTagKey = ({ tagType, id }: Pick<TagJSON, "tagType" | "id">): string => `${tagType} ${id}`;

/** The ids of the parts, and of the tags on both sides. */
export function collectIds({ parts }: UnitJSON): Set<string | undefined> {
  return new Set(
    parts.flatMap(({ id, source, target }) => [id, ...[...getTags(source), ...getTags(target)].map((tag) => tag.id)]),
  );
}

/** The first of `prefix` + 1, `prefix` + 2 and so on that is not in `usedIds`, to which it is added. */
export function takeUnusedId(prefix: string, usedIds: Set<string | undefined>, firstNumber = 1): string {
  let number = firstNumber;
  while (usedIds.has(prefix + number)) number++;
  usedIds.add(prefix + number);
  return prefix + number;
}

/** `content` without empty or adjacent runs of text. */
export function mergeText(content: ContentJSON): ContentJSON {
  const merged: (string | TagJSON)[] = [];
  for (const item of content) {
    if (typeof item === "string" && typeof merged.at(-1) === "string") merged[merged.length - 1] += item;
    else if (item !== "") merged.push(item);
  }
  return merged;
}

/**
 * A copy of the source of each part for which `needsCopy` holds, to stand as its target. A copy omits the tags that a
 * translator has put in another target, and a half that would be on the wrong side of its other half.
 */
export function copySources(
  parts: readonly PartJSON[],
  needsCopy: (part: PartJSON) => boolean,
): Map<PartJSON, ContentJSON> {
  const sorted = sortByTargetOrder(parts);
  const rankByTag = new Map(sorted.flatMap(({ target }, rank) => getTags(target).map((tag) => [getTagKey(tag), rank])));
  const copies = new Map<PartJSON, ContentJSON>();
  for (const [rank, part] of sorted.entries()) {
    if (!needsCopy(part)) continue;
    const isAvailable = (item: string | TagJSON): boolean => {
      if (typeof item === "string") return true;
      const getRank = (tagType: "opening" | "closing"): number =>
        rankByTag.get(getTagKey({ ...item, tagType })) ?? rank;
      if (rankByTag.has(getTagKey(item)) || getRank("opening") > rank || getRank("closing") < rank) return false;
      rankByTag.set(getTagKey(item), rank);
      return true;
    };
    copies.set(part, mergeText(part.source.filter(isAvailable)));
  }
  return copies;
}

/** The parts, with a target in each ignorable that has tags once any segment has one, so that spans keep both halves. */
export function addIgnorableTargets(parts: readonly PartJSON[]): readonly PartJSON[] {
  if (!parts.some((part) => isSegment(part) && hasTranslation(part))) return parts;
  const copies = copySources(parts, (part) => !isSegment(part) && !part.target && getTags(part.source).length > 0);
  return parts.map((part) => (copies.has(part) ? { ...part, target: copies.get(part) } : part));
}

export interface PartFragments {
  readonly source: Fragment;
  readonly target: Fragment | undefined;
}

/** The fragments of each of `parts`, in one new store with the unit's notes and data. */
export function createFragments(unit: UnitJSON, parts: readonly PartJSON[]): PartFragments[] {
  const store = new Store();
  const { translate, srcDir = "auto", trgDir = "auto" } = unit.attributes ?? {};
  Object.assign(store, { translate: translate !== "no", sourceDir: srcDir, targetDir: trgDir });
  for (const { id, text } of unit.notes ?? []) if (id !== undefined) store.notes.push({ id, text });
  const dataById = new Map(unit.originalData?.map(({ id, text }) => [id, text]));
  const addData = (item: string | TagJSON): string | TagJSON =>
    typeof item !== "string" && item.kind === "code" ? omitUnset({ ...item, data: dataById.get(item.dataRef) }) : item;
  const createFragment = (content: ContentJSON, target: boolean): Fragment => {
    const fragment = new Fragment(store, { target });
    return fragment.adoptCodedText(encodeContent(content.map(addData), fragment.tags));
  };
  return parts.map(({ source, target }) => ({
    source: createFragment(source, false),
    target: target && createFragment(target, true),
  }));
}
