import { checkChoice, checkInteger, checkOptionNames, checkString } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import type { LimitOptions } from "../../core/limits.ts";
import type { Fragment } from "../fragment.ts";
import { JSON_VERSION } from "../json.ts";
import { checkSegmenter, type RangeSegmenter } from "../nodes.ts";
import { SEGMENT_STATES, type SegmentState } from "../resegmentation.ts";
import type { Tags } from "../store.ts";
import { checkId, writeAttributes } from "../write-xml.ts";
import { checkPrefixedValue, checkStructure, findHintViolations } from "./constraints.ts";
import { appendPart, replaceTarget, toFragment } from "./content.ts";
import { checkUnitJson } from "./json.ts";
import {
  addIgnorableTargets,
  collectIds,
  createFragments,
  isSegment,
  type PartJSON,
  takeUnusedId,
  type UnitJSON,
  updatePart,
} from "./model.ts";
import { readUnit } from "./read.ts";
import { joinParts, splitAtPosition, splitByRules } from "./resegment.ts";
import { writeUnit } from "./write.ts";

/** What a unit needs to know from the file around it. */
export interface UnitOptions extends LimitOptions {
  /** The file's `trgLang`, which decides the white space between joined targets. Without it, their script does. */
  readonly targetLanguage?: string;
}

/** What the XML of a unit needs from the file around it. */
export interface UnitFromXliffOptions extends UnitOptions {
  /** The namespaces, by prefix, that are declared around the unit. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

/** A segment of a {@link Unit}. Its fragments are copies: pass an edited one to {@link Unit.setTarget}. */
export interface UnitSegment {
  /** Undefined for a `<segment>` that has none. */
  readonly id: string | undefined;
  readonly source: Fragment;
  readonly target: Fragment | undefined;
  readonly state: SegmentState;
  readonly subState: string | undefined;
}

/**
 * An XLIFF 2 `<unit>` for an editor. It owns its segments, ignorables and tags, and no edit makes its XML invalid. An
 * edit that throws changes nothing. An index counts the segments from 0, without the ignorables.
 *
 * @example
 * ```js
 * import { createSegmenter } from "srxkit";
 * import { Unit } from "srxkit/fragment";
 *
 * const unit = new Unit("u1").appendSegment("It is hot. Wait.").segment(createSegmenter("en"));
 * unit.setTarget(1, "Warte.").setTarget(0, "Es ist heiß.").joinSegments(0, 1);
 * unit.segments[0].target.plainText; // => "Es ist heiß. Warte."
 * ```
 */
export class Unit {
  #data: UnitJSON;
  #limitOptions: LimitOptions;
  #segments: readonly UnitSegment[] | undefined;
  /** For each set of tags that fragments were appended from, the ids that its tags have in this unit. */
  readonly #newIds = new WeakMap<Tags, Map<string, string>>();

  constructor(id: string, options: UnitOptions = {}) {
    checkId(id, "The id of a unit");
    checkOptionNames(options, ["targetLanguage", "limits"]);
    const { targetLanguage, limits } = options;
    checkString(targetLanguage ?? "", "The option targetLanguage");
    this.#data = { version: JSON_VERSION, id, ...(targetLanguage && { targetLanguage }), parts: [] };
    this.#limitOptions = { limits };
  }

  /** Reads one XLIFF 2 `<unit>`, with its attributes, notes, original data and the elements of modules. */
  static fromXLIFF(xml: string, options: UnitFromXliffOptions = {}): Unit {
    checkString(xml, "The XLIFF");
    checkOptionNames(options, ["targetLanguage", "namespaces", "limits"]);
    const { namespaces, ...unitOptions } = options;
    const data = readUnit(xml, { namespaces, limits: options.limits });
    checkStructure(data);
    const unit = new Unit(data.id, unitOptions);
    unit.#data = { ...unit.#data, ...data };
    return unit;
  }

  /** Reads what {@link toJSON} gave, in this release or an earlier one. */
  static fromJSON(json: UnitJSON, options: LimitOptions = {}): Unit {
    checkOptionNames(options, ["limits"]);
    checkUnitJson(json, options);
    const unit = new Unit(json.id, options);
    unit.#data = copyJson(json);
    return unit;
  }

  get id(): string {
    return this.#data.id;
  }

  /** The segments as they are now, without the ignorables. Read it again after an edit. */
  get segments(): readonly UnitSegment[] {
    if (this.#segments) return this.#segments;
    const parts = addIgnorableTargets(this.#data.parts);
    const segments = createFragments(this.#data, parts).flatMap((fragments, index) => {
      const { id, state = "initial", subState } = parts[index];
      return isSegment(parts[index]) ? Object.freeze({ id, ...fragments, state, subState }) : [];
    });
    this.#segments = Object.freeze(segments);
    return this.#segments;
  }

  /**
   * Appends a segment whose source is a copy of a fragment, or XLIFF inline content. Its id is by default `s1`, `s2`
   * and so on. A tag whose id is taken gets a new one.
   */
  appendSegment(source: Fragment | string, options: { readonly id?: string } = {}): this {
    checkOptionNames(options, ["id"]);
    const id = options.id ?? takeUnusedId("s", collectIds(this.#data), this.#data.parts.filter(isSegment).length + 1);
    checkId(id, "The id of a segment");
    return this.#append({ kind: "segment", id }, source);
  }

  /** Appends content that lies between segments and is not translated, such as a space. */
  appendIgnorable(source: Fragment | string): this {
    return this.#append({ kind: "ignorable" }, source);
  }

  /**
   * Splits each segment into sentences, with the white space between them in ignorables. A segment that is translated,
   * locked or referred to stays whole, and no break falls inside `translate="no"`.
   */
  segment(segmenter: RangeSegmenter): this {
    checkSegmenter(segmenter);
    return this.#commit({ ...this.#data, parts: splitByRules(this.#data, segmenter) });
  }

  /**
   * Splits a segment at a position in its source's coded text. White space around it becomes an ignorable. The target
   * is cut at `targetPosition`. Without that, a translation stays in the first segment, and both become `initial`.
   */
  splitSegment(index: number, position: number, targetPosition?: number): this {
    return this.#commit({
      ...this.#data,
      parts: splitAtPosition(this.#data, this.#getSegment(index), position, targetPosition),
    });
  }

  /**
   * Joins the segments from `firstIndex` to `lastIndex`, inclusive, and the ignorables between them. The result has the
   * first id and the earliest state. Beside a translation, an untranslated segment adds a copy of its source.
   */
  joinSegments(firstIndex: number, lastIndex: number): this {
    const [first, last] = [this.#getSegment(firstIndex), this.#getSegment(lastIndex)];
    if (lastIndex < firstIndex)
      throw new SrxkitError(
        "invalid-argument",
        `The lastIndex ${lastIndex} is less than the firstIndex ${firstIndex}.`,
      );
    return first === last ? this : this.#commit({ ...this.#data, parts: joinParts(this.#data, first, last) });
  }

  /**
   * Replaces a segment's target with a copy of a fragment or with XLIFF inline content, or removes it if `content` is
   * undefined. A code needs only the id that it has in the source. The state becomes `translated`, or `initial` if the
   * target is empty.
   */
  setTarget(index: number, content: Fragment | string | undefined): this {
    const part = this.#getSegment(index);
    const cleared = {
      state: part.state && ("initial" as const),
      subState: undefined,
      isTranslatedElsewhere: undefined,
    };
    if (content === undefined) return this.#updatePart(part, { ...cleared, target: undefined });
    const fragment = toFragment(this.#data, content, this.#limitOptions);
    const changes = fragment.isEmpty ? cleared : { ...cleared, state: "translated" as const };
    return this.#commit(replaceTarget(this.#data, part, fragment, changes));
  }

  /** Sets a segment's state. One past `initial` needs a target. `subState` has the form `prefix:value`. */
  setState(index: number, state: SegmentState, subState?: string): this {
    const part = this.#getSegment(index);
    checkChoice(state, "The state", SEGMENT_STATES);
    if (subState !== undefined) checkPrefixedValue(subState, "The subState");
    // Throws for a character that XML cannot hold.
    writeAttributes({ subState });
    if (state !== "initial" && part.target === undefined)
      throw new SrxkitError("invalid-argument", `Segment ${index} has no target, so its state cannot be "${state}".`);
    return this.#updatePart(part, { state, subState });
  }

  /** The `<unit>` element, with its `<originalData>`. */
  toXLIFF(): string {
    return writeUnit(this.#data);
  }

  /** The whole unit as plain data with a `version`, for `JSON.stringify` and `structuredClone`. */
  toJSON(): UnitJSON {
    return copyJson(this.#data);
  }

  #getSegment(index: number): PartJSON {
    const segments = this.#data.parts.filter(isSegment);
    checkInteger(index, "The index of a segment");
    if (index >= 0 && index < segments.length) return segments[index];
    throw new SrxkitError(
      "invalid-argument",
      `There is no segment at index ${index}: the unit has ${segments.length}.`,
    );
  }

  #append(part: Omit<PartJSON, "source">, source: Fragment | string): this {
    const fragment = toFragment(this.#data, source, this.#limitOptions);
    const newIds = new Map(this.#newIds.get(fragment.tags));
    this.#commit(appendPart(this.#data, part, fragment, newIds));
    this.#newIds.set(fragment.tags, newIds);
    return this;
  }

  #updatePart(part: PartJSON, changes: Partial<PartJSON>): this {
    const parts = this.#data.parts.map((each) => (each === part ? updatePart(part, changes) : each));
    return this.#commit({ ...this.#data, parts });
  }

  #commit(data: UnitJSON): this {
    checkStructure(data);
    const violations = findHintViolations(data);
    const [added] =
      violations.length === 0 ? [] : new Set(violations).difference(new Set(findHintViolations(this.#data)));
    if (added !== undefined) throw new SrxkitError("invalid-argument", added);
    this.#data = data;
    this.#segments = undefined;
    return this;
  }
}

const copyJson = (data: UnitJSON): UnitJSON => JSON.parse(JSON.stringify(data));
