import { checkChoice, checkOptions, checkString, createArgumentError } from "../core/arguments.ts";
import { moveBreaksOutOfRanges } from "./breaks.ts";
import { toKey, toRef } from "./coded-text.ts";
import {
  type Content,
  getPlainText,
  getUnfoldedContent,
  hasContentAfter,
  iterateContent,
  iterateReferences,
  toCodedPosition,
} from "./content.ts";
import { decodeContent, type FragmentJSON, JSON_VERSION } from "./json.ts";
import { getTagStatuses, type TagStatus } from "./pairing.ts";
import { checkPosition } from "./positions.ts";
import { findProtectedRanges } from "./protection.ts";
import { isLiteral, Store, type Tags } from "./store.ts";
import { CTag, type Directionality, type MTag, omitUnset, PCont, type Tag } from "./tags.ts";
import { type ToXliffOptions, writeInline } from "./to-xliff.ts";

/** Which side of a unit a fragment is on. */
export interface FragmentOptions {
  /** Whether the fragment is part of the unit's target. By default it is part of the source. */
  readonly target?: boolean;
}

/** What {@link Fragment.getIterable} gives for each kind. */
export interface ContentKinds {
  text: string;
  tag: Tag;
  code: CTag;
  marker: MTag;
  protected: PCont;
}

/** The read-only operations of a {@link Fragment}. */
export abstract class FragmentView implements Iterable<Content> {
  readonly store: Store;
  readonly isTarget: boolean;
  /** The tags of this side of the unit, in all its fragments. */
  readonly tags: Tags;
  /** The fragment's own direction. */
  dir: Directionality = "inherited";
  protected text = "";

  constructor(store: Store = new Store(), options: FragmentOptions = {}) {
    if (!(store instanceof Store)) throw createArgumentError("The store of a fragment", "a Store", store);
    this.store = store;
    checkOptions(options);
    this.isTarget = Boolean(options.target);
    this.tags = this.isTarget ? store.targetTags : store.sourceTags;
  }

  /** The text without its tags. Hiding protected content does not change it. */
  get plainText(): string {
    return getPlainText(this.text, this.tags);
  }

  /** The fragment's own direction, or else that of its side of the store. */
  get resolvedDir(): Exclude<Directionality, "inherited"> {
    if (this.dir !== "inherited") return this.dir;
    return this.isTarget ? this.store.targetDir : this.store.sourceDir;
  }

  /** Whether there is no text and no tag. */
  get isEmpty(): boolean {
    return this.text === "";
  }

  /** Whether there is a code, a marker or hidden content. */
  get hasTag(): boolean {
    for (const { item } of iterateReferences(this.text, this.tags)) if (!isLiteral(item)) return true;
    return false;
  }

  /** The tag or protected content with this key, anywhere on this side of the unit. */
  getTag(key: number): Tag | PCont | undefined {
    return this.tags.get(key);
  }

  /** The tag or protected content whose reference starts at `position`. */
  getTagAt(position: number): Tag | PCont | undefined {
    this.checkPosition(position);
    return this.tags.get(toKey(this.text.charCodeAt(position), this.text.charCodeAt(position + 1)));
  }

  /** Where the reference to a tag starts, or that of the content that hides it. -1 if it is not in this fragment. */
  getPosition(tag: Tag | PCont | undefined): number {
    const key = tag === undefined ? -1 : this.tags.getKey(tag);
    if (key < 0) return -1;
    const ref = toRef(key);
    const visiblePosition = this.text.indexOf(ref);
    if (visiblePosition >= 0) return visiblePosition;
    for (const { position, item } of iterateReferences(this.text, this.tags)) {
      if (item instanceof PCont && item.codedText.includes(ref)) return position;
    }
    return -1;
  }

  /** The codes and markers of this fragment that are not hidden, in order. */
  getOwnTags(): Tag[] {
    return [...this.getIterable("tag")];
  }

  /** The status of each opening and closing tag of this fragment, hidden ones included. */
  getOwnTagsStatus(): Map<Tag, TagStatus> {
    return getTagStatuses(this.allTagsIn(this.text), this.tags);
  }

  /** The opening half for a tag or an id, anywhere on this side of the unit. */
  getOpeningTag(tag: Tag | string): Tag | undefined {
    return this.tags.getOpeningTag(getTagId(tag));
  }

  /** The closing half for a tag or an id, anywhere on this side of the unit. */
  getClosingTag(tag: Tag | string): Tag | undefined {
    return this.tags.getClosingTag(getTagId(tag));
  }

  /** The position of the opening half, or -1 if it is not in this fragment. */
  getOpeningPosition(tag: Tag | string): number {
    return this.getPosition(this.getOpeningTag(tag));
  }

  /** The position of the closing half, or -1 if it is not in this fragment. */
  getClosingPosition(tag: Tag | string): number {
    return this.getPosition(this.getClosingTag(tag));
  }

  /** The closing half of an opening tag, if their span is well formed in this fragment. */
  getWellFormedClosing(opening: Tag): Tag | undefined {
    return this.getOwnTagsStatus().get(opening) === "well-formed" ? this.getClosingTag(opening) : undefined;
  }

  /** Whether this side of the unit has the opening half for a tag or an id. */
  unitHasOpening(tag: Tag | string): boolean {
    return this.getOpeningTag(tag) !== undefined;
  }

  /** Whether there is anything but markers from `position` on. */
  hasContentAfter(position: number): boolean {
    this.checkPosition(position);
    return hasContentAfter(this.text, position);
  }

  /** The position for an offset in `plainText`: before the tags or hidden content there if `leftOfTag`, else after. */
  getCodedTextPosition(plain: number, leftOfTag = false): number {
    checkPosition(this.plainText, plain, "plain");
    return toCodedPosition(this.text, this.tags, plain, leftOfTag);
  }

  /** The offset in `plainText` for a position. */
  getPlainTextPosition(position: number): number {
    this.checkPosition(position);
    return getPlainText(this.text.slice(0, position), this.tags).length;
  }

  /** Throws `invalid-position` for a position outside the coded text, or inside a reference or a surrogate pair. */
  checkPosition(position: number): void {
    checkPosition(this.text, position);
  }

  /** Ascending `breaks` without those inside `translate="no"`. One with no text before its span's edge moves there. */
  adjustBreaks(breaks: readonly number[]): number[] {
    return moveBreaksOutOfRanges(this.text, breaks, findProtectedRanges(this.text, this.tags));
  }

  /** Whether `other` has the same text and equal tags, in any store, whatever either has hidden. */
  equals(other: unknown): boolean {
    if (!(other instanceof FragmentView)) return false;
    const [ownContent, otherContent] = [this, other].map((each) => getUnfoldedContent(each.text, each.tags));
    return (
      ownContent.length === otherContent.length &&
      ownContent.every((item, index) =>
        typeof item === "string" ? item === otherContent[index] : item.equals(otherContent[index]),
      )
    );
  }

  /** Runs of text, tags and hidden content, in order. */
  [Symbol.iterator](): Iterator<Content> {
    return iterateContent(this.text, this.tags);
  }

  /** The items of one kind, in order. It does not look into hidden content. */
  getIterable<Kind extends keyof ContentKinds>(kind: Kind): Iterable<ContentKinds[Kind]> {
    checkChoice(kind, "The kind", ["text", "tag", "code", "marker", "protected"]);
    const getKinds = (item: Content): string[] => {
      if (typeof item === "string") return ["text"];
      return item instanceof PCont ? ["protected"] : ["tag", item instanceof CTag ? "code" : "marker"];
    };
    return [...this].filter((item) => getKinds(item).includes(kind)) as ContentKinds[Kind][];
  }

  /** The content as XLIFF 2, hidden content included. */
  toXLIFF(options: ToXliffOptions = {}): string {
    checkOptions(options);
    if (options.withOriginalData) this.store.getOriginalData();
    return writeInline(getUnfoldedContent(this.text, this.tags), this.tags, options);
  }

  /** The content as plain data, hidden content included, for `JSON.stringify` and `structuredClone`. */
  toJSON(): FragmentJSON {
    const content = decodeContent(this.text, this.tags);
    const refs = new Set(content.map((item) => typeof item !== "string" && item.kind === "marker" && item.ref));
    const notes = this.store.notes.filter(({ id }) => refs.has(`#n=${id}`)).map((note) => ({ ...note }));
    const dir = this.dir === "inherited" ? undefined : this.dir;
    return { ...omitUnset({ version: JSON_VERSION, target: this.isTarget || undefined, dir, notes }), content };
  }

  /** The coded text. */
  toString(): string {
    return this.text;
  }

  protected allTagsIn(codedText: string): Tag[] {
    return getUnfoldedContent(codedText, this.tags).filter((item) => typeof item !== "string");
  }
}

function getTagId(tag: Tag | string): string {
  const id = typeof tag === "string" ? tag : tag?.id;
  checkString(id, "The id of the tag");
  return id;
}
