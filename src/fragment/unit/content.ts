// Takes a caller's fragment or XLIFF content into a unit, with the original data and the notes that its tags need.
import { createArgumentError } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import type { LimitOptions } from "../../core/limits.ts";
import { Fragment } from "../fragment.ts";
import { type ContentJSON, encodeContent, getTags, type TagJSON } from "../json.ts";
import { type Note, Store } from "../store.ts";
import { type CodeJSON, type MarkerJSON, omitUnset } from "../tags.ts";
import { checkTag } from "./constraints.ts";
import {
  collectIds,
  getTagKey,
  isSegment,
  mergeText,
  type PartJSON,
  type TextElementJSON,
  takeUnusedId,
  type UnitJSON,
  updatePart,
} from "./model.ts";
import { getDeclaredNamespaces } from "./read.ts";

/** `content` as a fragment. XLIFF content may close any span that the unit opens. */
export function toFragment(unit: UnitJSON, content: Fragment | string, { limits }: LimitOptions): Fragment {
  if (content instanceof Fragment) return content;
  if (typeof content !== "string")
    throw createArgumentError("The content", "a Fragment or XLIFF inline content", content);
  const store = new Store();
  if (content.includes("startRef")) {
    const tags = unit.parts.flatMap(({ source, target }) => [...getTags(target), ...getTags(source)]);
    const openings = new Map(tags.flatMap((tag) => (tag.tagType === "opening" ? [[tag.id, tag]] : [])));
    encodeContent([...openings.values()], store.sourceTags);
  }
  const namespaces = getDeclaredNamespaces(unit.attributes);
  return Fragment.fromXLIFF(content, store, { target: true, namespaces, limits });
}

/** The unit's notes and original data, with those that new tags add. */
class Resources {
  readonly #notes: TextElementJSON[];
  readonly #originalData: TextElementJSON[];
  readonly #dataIds: Set<string | undefined>;
  readonly #dataIdByText: Map<string, string | undefined>;
  readonly #incomingNotes: readonly Note[];

  constructor({ notes = [], originalData = [] }: UnitJSON, fragment: Fragment) {
    this.#notes = [...notes];
    this.#originalData = [...originalData];
    this.#dataIds = new Set(originalData.map(({ id }) => id));
    this.#dataIdByText = new Map(originalData.map(({ id, text }) => [text, id]));
    this.#incomingNotes = fragment.store.notes;
  }

  /** Checks a tag that is new to the unit, and returns it with references to the unit's resources. */
  addTag(tag: TagJSON): TagJSON {
    checkTag(tag);
    return tag.kind === "code" ? this.addData(tag) : this.#addNote(tag);
  }

  addData({ data, ...code }: CodeJSON): CodeJSON {
    const { id, dataRef } = code;
    if (data === undefined) {
      if (dataRef === undefined || this.#dataIds.has(dataRef)) return code;
      throw new SrxkitError(
        "invalid-argument",
        `The dataRef "${dataRef}" of the code "${id}" names no <data> of the unit.`,
      );
    }
    if (dataRef !== undefined && this.#originalData.find((each) => each.id === dataRef)?.text === data) return code;
    const dataId = this.#dataIdByText.getOrInsertComputed(data, (text) => {
      const newId = takeUnusedId("d", this.#dataIds, this.#dataIds.size + 1);
      this.#originalData.push({ id: newId, text });
      return newId;
    });
    return { ...code, dataRef: dataId };
  }

  #addNote(marker: MarkerJSON): MarkerJSON {
    if (!marker.ref?.startsWith("#n=")) return marker;
    const hasId = ({ id }: TextElementJSON): boolean => marker.ref === `#n=${id}`;
    const [incoming, existing] = [this.#incomingNotes.find(hasId), this.#notes.find(hasId)];
    if (existing && (incoming ?? existing).text === existing.text) return marker;
    if (incoming === undefined)
      throw new SrxkitError("invalid-argument", `The ref "${marker.ref}" of the marker "${marker.id}" names no note.`);
    let note = this.#notes.find(({ id, text }) => id !== undefined && text === incoming.text);
    if (note === undefined) {
      note = { id: takeUnusedId("n", new Set(this.#notes.map(({ id }) => id))), text: incoming.text };
      this.#notes.push(note);
    }
    return { ...marker, ref: `#n=${note.id}` };
  }

  applyTo(unit: UnitJSON, parts: readonly PartJSON[]): UnitJSON {
    return { ...omitUnset({ ...unit, notes: this.#notes, originalData: this.#originalData }), parts };
  }
}

function mapTags(fragment: Fragment, convert: (tag: TagJSON) => TagJSON): ContentJSON {
  // Throws for an attribute that XML cannot hold.
  fragment.toXLIFF();
  return fragment.toJSON().content.map((item) => (typeof item === "string" ? item : convert(item)));
}

/**
 * `unit` with one more part. A tag whose id is taken gets a new one, which is recorded in `newIds`, so that a later
 * fragment of the same store can close its span.
 */
export function appendPart(
  unit: UnitJSON,
  part: Omit<PartJSON, "source">,
  fragment: Fragment,
  newIds: Map<string, string>,
): UnitJSON {
  const resources = new Resources(unit, fragment);
  const usedIds = collectIds(unit).add(part.id);
  const reservedIds = usedIds.union(new Set(getTags(fragment.toJSON().content).map(({ id }) => id)));
  const openSpans = new Map<string, TagJSON>();
  for (const tag of unit.parts.flatMap(({ source }) => getTags(source))) {
    if (tag.tagType === "opening") openSpans.set(tag.id, tag);
    else openSpans.delete(tag.id);
  }
  const source = mapTags(fragment, (tag) => {
    let id = tag.tagType === "closing" ? (newIds.get(tag.id) ?? tag.id) : tag.id;
    const opening = tag.tagType === "closing" ? openSpans.get(id) : undefined;
    if (opening?.kind !== tag.kind && usedIds.has(id)) id = takeUnusedId("", reservedIds);
    newIds.set(tag.id, id);
    const copyOf = tag.kind === "code" && tag.copyOf !== undefined ? newIds.get(tag.copyOf) : undefined;
    const added = resources.addTag({ ...tag, id, ...(copyOf && { copyOf }) });
    if (tag.tagType === "opening") openSpans.set(id, added);
    return added;
  });
  return resources.applyTo(unit, [...unit.parts, { ...part, source }]);
}

/** `unit` with `fragment` as the target of `part`, and with `changes` made to that part. */
export function replaceTarget(
  unit: UnitJSON,
  part: PartJSON,
  fragment: Fragment,
  changes: Partial<PartJSON>,
): UnitJSON {
  const resources = new Resources(unit, fragment);
  const sourceTags = new Map(unit.parts.flatMap(({ source }) => getTags(source).map((tag) => [getTagKey(tag), tag])));
  const target = mapTags(fragment, (tag) => {
    const original = sourceTags.get(getTagKey(tag));
    if (tag.kind !== "code" || original?.kind !== "code") {
      // `<mrk id="m1">` alone stands for the source's marker.
      const isBare = tag.kind === "marker" && original?.kind === "marker" && Object.keys(tag).length === 3;
      return isBare ? original : resources.addTag(tag);
    }
    // The type and the editing hints of a code are always those of the source.
    const { data, dataRef, disp, equiv } = tag;
    const code = { ...original, ...omitUnset({ data, dataRef, disp, equiv }) };
    return data === undefined && code.dataRef === original.dataRef ? code : resources.addData(code);
  });
  // A tag moves here from an ignorable, which the caller cannot edit. So does a marker, which toXLIFF may have completed.
  const keys = new Set(getTags(target).map(getTagKey));
  const parts = unit.parts.map((other) => {
    if (other === part) return updatePart(part, { ...changes, target });
    const isMoved = (item: string | TagJSON): boolean =>
      typeof item !== "string" && (item.kind === "marker" || !isSegment(other)) && keys.has(getTagKey(item));
    return other.target?.some(isMoved)
      ? { ...other, target: mergeText(other.target.filter((item) => !isMoved(item))) }
      : other;
  });
  return resources.applyTo(unit, parts);
}
