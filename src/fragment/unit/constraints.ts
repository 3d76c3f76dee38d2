// The constraints of the XLIFF 2 core that an edit of a unit could break.
import { checkChoice, createArgumentError } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import { TAGREF_MAX } from "../coded-text.ts";
import { getTags, type TagJSON } from "../json.ts";
import type { CodeJSON } from "../tags.ts";
import { checkId } from "../write-xml.ts";
import {
  addIgnorableTargets,
  getTagKey,
  hasTranslation,
  isSegment,
  type PartJSON,
  sortByTargetOrder,
  type UnitJSON,
} from "./model.ts";

const CODE_TYPES = ["fmt", "ui", "quote", "link", "image", "other"];
/** The `type` that each reserved `subType` requires. */
const TYPE_BY_SUBTYPE = new Map([
  ...["b", "i", "u", "lb", "pb"].map((name) => [`xlf:${name}`, "fmt"] as const),
  ["xlf:var", "ui"],
]);
const PREFIXED_VALUE = /^[^\s:]+:[^\s:]+$/;

export function checkPrefixedValue(value: unknown, subject: string): void {
  if (typeof value !== "string" || !PREFIXED_VALUE.test(value))
    throw createArgumentError(subject, 'of the form "prefix:value"', value);
}

/** Checks the attributes of a tag that is new to a unit. */
export function checkTag(tag: TagJSON): void {
  const name = `the ${tag.kind} "${tag.id}"`;
  if (tag.kind === "marker") {
    const { type = "generic", value, ref } = tag;
    if (!["generic", "comment", "term"].includes(type)) checkPrefixedValue(type, `The type of ${name}`);
    if (type === "comment" && (value === undefined) === (ref === undefined))
      throw new SrxkitError("invalid-argument", `The comment marker "${tag.id}" needs either a value or a ref.`);
    return;
  }
  const { type, subType, canReorder = "yes", dir = "inherited" } = tag;
  if (type !== undefined || subType !== undefined) {
    const requiredType = TYPE_BY_SUBTYPE.get(subType ?? "");
    checkChoice(type, `The type of ${name}`, requiredType ? [requiredType] : CODE_TYPES);
  }
  if (subType !== undefined) checkPrefixedValue(subType, `The subType of ${name}`);
  checkChoice(canReorder, `The canReorder of ${name}`, ["yes", "firstNo", "no"]);
  checkChoice(dir, `The dir of ${name}`, ["ltr", "rtl", "auto", "inherited"]);
  for (const id of tag.subFlows ?? []) checkId(id, `Each of the subFlows of ${name}`);
  if (canReorder !== "yes" && (tag.canCopy !== false || tag.canDelete !== false))
    throw new SrxkitError(
      "invalid-argument",
      `The code "${tag.id}" cannot be reordered, so canCopy and canDelete must be false.`,
    );
}

const createDuplicateError = (id: string): SrxkitError =>
  new SrxkitError("duplicate-id", `The unit already has a segment or a tag with the id "${id}".`);

/** Checks that ids are unique, that spans open before they close, and that the tags fit in a store. */
export function checkStructure({ parts }: UnitJSON): void {
  const classById = new Map<string, string>();
  for (const { id } of parts) {
    if (id !== undefined && classById.has(id)) throw createDuplicateError(id);
    if (id !== undefined) classById.set(id, "part");
  }
  const targets = sortByTargetOrder(addIgnorableTargets(parts)).map(({ target }) => target);
  for (const side of [parts.map(({ source }) => source), targets]) {
    const keys = new Set<string>();
    const countByKind = new Map<string, number>();
    for (const tag of side.flatMap(getTags)) {
      const { id, kind, tagType } = tag;
      const tagClass = tagType === "standalone" ? tagType : kind;
      if (keys.has(getTagKey(tag)) || classById.getOrInsert(id, tagClass) !== tagClass) throw createDuplicateError(id);
      if (tagType === "opening" && keys.has(getTagKey({ id, tagType: "closing" })))
        throw new SrxkitError("invalid-position", `The ${kind} "${id}" would close before it opens.`);
      keys.add(getTagKey(tag));
      const count = (countByKind.get(kind + tagType) ?? 0) + 1;
      countByKind.set(kind + tagType, count);
      if (count <= TAGREF_MAX) continue;
      const reason = `A unit holds at most ${TAGREF_MAX} tags of one kind: the coded-text format fixes this limit.`;
      throw new SrxkitError("limit-exceeded", reason, { limit: "TAGREF_MAX" });
    }
  }
}

const getCodes = (parts: readonly PartJSON[], side: "source" | "target"): CodeJSON[] =>
  parts.flatMap((part) => getTags(part[side])).filter((tag) => tag.kind === "code");

const hasHint = (item: string | TagJSON): boolean =>
  typeof item !== "string" &&
  item.kind === "code" &&
  (item.canDelete === false || item.canReorder === "no" || item.copyOf !== undefined);

/** A message for each violation of an editing hint. A unit that was read with some may keep them, but gains none. */
export function findHintViolations(unit: UnitJSON): string[] {
  if (!unit.parts.some(({ source, target }) => source.some(hasHint) || target?.some(hasHint))) return [];
  const parts = addIgnorableTargets(unit.parts);
  const [sources, targets] = [getCodes(parts, "source"), getCodes(sortByTargetOrder(parts), "target")];
  const targetIndexByKey = new Map(targets.map((code, index) => [getTagKey(code), index]));
  const messages: string[] = [];
  const hasAnyTranslation = parts.some((part) => isSegment(part) && hasTranslation(part));
  const translated = parts.filter((part) =>
    isSegment(part) ? hasTranslation(part) : hasAnyTranslation && part.target,
  );
  for (const code of getCodes(translated, "source")) {
    if (code.canDelete === false && !targetIndexByKey.has(getTagKey(code)))
      messages.push(`The translation lacks the code "${code.id}", which has canDelete="no".`);
  }
  for (const [index, code] of sources.entries()) {
    if (code.canReorder !== "no" || code.tagType === "closing") continue;
    const previous = sources[index - 1];
    if ((previous?.canReorder ?? "yes") === "yes") {
      messages.push(`The code "${code.id}" has canReorder="no", with no "firstNo" before it.`);
      continue;
    }
    const [own, other] = [code, previous].map((each) => targetIndexByKey.get(getTagKey(each)));
    if (own !== undefined && other !== undefined && own !== other + 1)
      messages.push(`The code "${code.id}" has canReorder="no", so it must follow the code "${previous.id}".`);
  }
  const codeById = new Map([...targets, ...sources].map((code) => [code.id, code]));
  for (const { id, copyOf } of [...sources, ...targets]) {
    if (copyOf !== undefined && (!codeById.has(copyOf) || codeById.get(copyOf)?.canCopy === false))
      messages.push(`The code "${id}" is a copy of "${copyOf}", which is not a code of the unit that can be copied.`);
  }
  return messages;
}
