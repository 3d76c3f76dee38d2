// A fragment owns its coded text, and its store owns the tags. Every edit checks its arguments and adds its tags
// before it assigns the text, so an edit that throws leaves both as they were.

import { checkChoice, checkOptions, checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { toRef } from "./coded-text.ts";
import { collectKeys, hasContentAfter, iterateReferences, unfoldProtectedContent } from "./content.ts";
import { Copier, copyNotes, findUnusedNoteId } from "./copy.ts";
import { type FromXliffOptions, readInline } from "./from-xliff.ts";
import { checkContent, checkJsonVersion, encodeContent, type FragmentJSON, readNotes } from "./json.ts";
import { checkRange, coverRanges } from "./positions.ts";
import { foldProtectedContent, TranslateState } from "./protection.ts";
import { isStored, type Note, Store, type Tags } from "./store.ts";
import { CTag, type CTagInit, createMarker, MTag, PCont, type Tag } from "./tags.ts";
import { type FragmentOptions, FragmentView } from "./view.ts";

/** How {@link Fragment.insertCode} treats a half of a span. */
export interface InsertCodeOptions {
  /** Whether the code's other half must be in the unit. By default, true for a closing code only. */
  readonly connect?: boolean;
  /** With `connect`, inserts the code even if its other half is missing. */
  readonly allowOrphan?: boolean;
}

/** A part of a fragment that was split: a segment, or what lies between segments. */
export interface FragmentPart {
  readonly fragment: Fragment;
  readonly ignorable: boolean;
}

/**
 * Text with inline codes and markers. Positions are offsets in the coded text, in UTF-16 code units.
 *
 * @example
 * ```js
 * import { Fragment } from "srxkit/fragment";
 *
 * const fragment = new Fragment().append("It is ");
 * fragment.openCodeSpan("1", "<b>");
 * fragment.append("hot").closeCodeSpan("1", "</b>");
 * fragment.plainText; // => "It is hot"
 * fragment.toXLIFF(); // => 'It is <pc id="1">hot</pc>'
 * ```
 */
export class Fragment extends FragmentView {
  /** Reads the content of an XLIFF 2 `<source>` or `<target>`. Read the fragments of a unit in order, into one store. */
  static fromXLIFF(xml: string, store?: Store, options: FragmentOptions & FromXliffOptions = {}): Fragment {
    const fragment = new Fragment(store, options);
    checkString(xml, "The XLIFF content");
    fragment.text = fragment.tags.edit(() => readInline(xml, fragment.tags, options));
    return fragment;
  }

  /** Reads what {@link toJSON} gave, into `store` or a new one. */
  static fromJSON(json: FragmentJSON, store?: Store): Fragment {
    checkJsonVersion(json, "a Fragment");
    const fragment = new Fragment(store, { target: json.target });
    checkContent(json.content);
    checkChoice(json.dir ?? "inherited", "The dir of a fragment", ["ltr", "rtl", "auto", "inherited"]);
    fragment.dir = json.dir ?? "inherited";
    fragment.text = encodeContent(json.content, fragment.tags);
    const copied = Object.assign(new Store(), { notes: readNotes(json.notes) });
    copyNotes(fragment.allTagsIn(fragment.text), copied.sourceTags, fragment.tags);
    return fragment;
  }

  /**
   * One fragment, in `store` or a new one, with copies of `parts` in order. The reverse of {@link split}. In the parts'
   * own store it shares their tags instead, so that it can replace them in their unit.
   */
  static join(parts: Iterable<Fragment | FragmentPart>, store?: Store): Fragment {
    const fragments = toArray(parts, "The parts").map((part) =>
      checkFragment((part as FragmentPart)?.fragment ?? part),
    );
    const joined = fragments.length > 0 ? fragments[0].#createEmpty(store) : new Fragment(store);
    const sharedKeys = new Set<number>();
    joined.tags.edit(() => {
      const copiers = new Map<Tags, Copier>();
      for (const part of fragments) {
        const keys = part.tags === joined.tags ? collectKeys(part.text, part.tags) : undefined;
        if (keys?.every((key) => !sharedKeys.has(key))) {
          for (const key of keys) sharedKeys.add(key);
          joined.text += part.text;
          continue;
        }
        const copier = copiers.getOrInsertComputed(part.tags, (tags) => {
          const texts = fragments.flatMap((each) => (each.tags === tags ? each.text : []));
          return new Copier(tags, joined.tags, texts);
        });
        joined.#appendCopy(part.text, part.tags, copier);
      }
    });
    for (const key of sharedKeys) joined.tags.countUse(key, 1);
    return joined;
  }

  /** Hides the protected content of a unit's source or target fragments, given in order, for spans that run across them. */
  static hideProtectedContent(fragments: Iterable<Fragment>): void {
    const list = toArray(fragments, "The fragments").map(checkFragment);
    if (list.length === 0) return;
    const { tags } = list[0];
    if (list.some((each) => each.tags !== tags)) {
      throw new SrxkitError("invalid-argument", "The fragments must be on the same side of one store.");
    }
    for (const each of list) each.showProtectedContent();
    const state = new TranslateState({ translate: tags.store.translate });
    const texts = tags.edit(() => list.map((each) => foldProtectedContent(each.text, tags, state)));
    for (const [index, each] of list.entries()) each.text = texts[index];
  }

  /**
   * The text, with a reference for each tag. Text that is set may hold only references to this side's tags, each once.
   * A tag that it leaves out keeps its key, so that another fragment's text can take it.
   */
  get codedText(): string {
    return this.text;
  }
  set codedText(text: string) {
    checkString(text, "The coded text");
    const keys = collectKeys(text, this.tags);
    if (new Set(keys).size < keys.length) {
      throw new SrxkitError("duplicate-id", "The coded text refers to the same tag twice.");
    }
    for (const key of collectKeys(this.text, this.tags)) this.tags.countUse(key, -1);
    for (const key of keys) this.tags.countUse(key, 1);
    this.text = text;
  }

  /** @internal Takes coded text whose tags were just added to the store for this fragment. */
  adoptCodedText(text: string): this {
    this.text = text;
    return this;
  }

  /** Appends plain text, or a copy of a fragment. A copied span whose id is taken gets a new one. */
  append(content: string | Fragment): this;
  /** Appends a tag, or a copy of it if it is in a store already, and returns what was appended. */
  append<T extends Tag>(tag: T): T;
  append(content: string | Fragment | Tag): this | Tag {
    if (typeof content === "string") this.text += this.tags.encode(content);
    else if (content instanceof Fragment) this.#appendCopy(content.text, content.tags);
    else {
      const tag = cloneIfStored(content);
      if (tag.tagType === "closing") this.#requireOtherHalf(tag);
      this.text += this.tags.add(tag);
      return tag;
    }
    return this;
  }

  /** Appends a standalone code. Here and below, an id that is left out is the smallest positive number that is free. */
  appendCode(id?: string | null, data?: string): CTag {
    return this.append(new CTag({ tagType: "standalone", id: id ?? this.store.suggestId(), data }));
  }

  /** Appends the opening half of a code. */
  openCodeSpan(id?: string | null, data?: string): CTag {
    return this.append(new CTag({ tagType: "opening", id: id ?? this.store.suggestId(), data }));
  }

  /** Closes a code that this fragment, or another on its side of the unit, has opened. A target may also close one of the source. */
  closeCodeSpan(id: string, data?: string): CTag {
    return this.append(new CTag({ tagType: "closing", id, data }));
  }

  /** Appends the opening half of a marker, by default a `generic` one. */
  openMarkerSpan(id?: string | null, type?: string): MTag {
    return this.append(createMarker({ id: id ?? this.store.suggestId(), type }));
  }

  /** Closes a marker that this fragment, or another on its side of the unit, has opened. */
  closeMarkerSpan(id: string): MTag {
    const opening = this.#requireOtherHalf(new MTag({ tagType: "closing", id })) as MTag;
    return this.append(opening.clone({ tagType: "closing" }));
  }

  /** A copy in `store`, or in a new store like this one's. It is on the same side unless `options` say otherwise. */
  clone(store?: Store, options: FragmentOptions = {}): Fragment {
    checkOptions(options);
    return this.#createEmpty(store, options.target).append(this);
  }

  /** Inserts plain text. */
  insert(text: string, offset: number): this {
    this.checkPosition(offset);
    checkString(text, "The text");
    this.#splice(offset, offset, this.tags.encode(text));
    return this;
  }

  /** Inserts a code, at the end if `offset` is -1. If the unit has its other half, the two become one span. */
  insertCode(offset: number, code: Omit<CTagInit, "id"> & { id?: string }, options: InsertCodeOptions = {}): CTag {
    const [position] = checkRange(this.text, offset === -1 ? this.text.length : offset, -1);
    checkOptions(code);
    checkOptions(options);
    const tag =
      code instanceof CTag ? cloneIfStored(code) : new CTag({ ...code, id: code.id ?? this.store.suggestId() });
    const { connect = tag.tagType === "closing", allowOrphan = false } = options;
    if (tag.tagType !== "standalone") {
      if (connect && !allowOrphan) this.#requireOtherHalf(tag);
      const other = this.getPosition(tag.tagType === "opening" ? this.getClosingTag(tag) : this.getOpeningTag(tag));
      if (other >= 0 && other < position === (tag.tagType === "opening")) {
        throw new SrxkitError("invalid-position", `The code "${tag.id}" would close before it opens.`, {
          offset: position,
        });
      }
    }
    this.#splice(position, position, this.tags.add(tag));
    return tag;
  }

  /** Deletes a range with the tags in it, hidden ones too. A half whose other half goes stays, isolated. */
  delete(start: number, end: number): this {
    const [from, to] = checkRange(this.text, start, end);
    for (const key of collectKeys(this.text.slice(from, to), this.tags)) this.tags.release(key);
    this.#splice(from, to, "");
    return this;
  }

  /** Removes one tag, also from hidden content. Its other half stays. */
  remove(tag: Tag | PCont): this {
    const position = this.getPosition(tag);
    if (position < 0) throw new SrxkitError("unknown-tag", "The tag to remove is not in this fragment.");
    const container = this.getTagAt(position);
    if (container === tag || !(container instanceof PCont)) return this.delete(position, position + 2);
    const key = this.tags.getKey(tag);
    container.codedText = container.codedText.replace(toRef(key), "");
    this.tags.release(key);
    return this;
  }

  /** Deletes all the text and tags. */
  clear(): this {
    return this.delete(0, -1);
  }

  /** Puts a marker around a range, and returns how much the coded text grew. An `end` of -1 is the end of the text. */
  annotate(start: number, end: number, type?: string | MTag, value?: string, ref?: string): number {
    this.#insertMarker(start, end, type instanceof MTag ? cloneIfStored(type) : this.#createMarker(type, value, ref));
    return 4;
  }

  /** Adds a note to the store, and puts a comment marker that points at it around a range. */
  annotateWithNote(start: number, end: number, text: string): Note {
    checkString(text, "The text of a note");
    const note = { id: findUnusedNoteId(this.tags), text };
    this.#insertMarker(start, end, this.#createMarker("comment", undefined, `#n=${note.id}`));
    this.store.notes.push(note);
    return note;
  }

  /**
   * The opening tag of a marker that spans just this range, whether or not the range includes its tags, and that has
   * `matchingType` if one is given. If there is none, a new marker of `typeForNew`.
   */
  getOrCreateMarker(start: number, end: number, matchingType?: string | null, typeForNew?: string): MTag {
    const [from, to] = checkRange(this.text, start, end);
    const isAtEdge = (position: number, edge: number): boolean =>
      position >= 0 && !hasContentAfter(this.text.slice(Math.min(position, edge), Math.max(position, edge)), 0);
    for (const { position, item } of iterateReferences(this.text, this.tags)) {
      if (!(item instanceof MTag) || item.tagType !== "opening" || item.type !== (matchingType ?? item.type)) continue;
      if (isAtEdge(position, from) && isAtEdge(this.getClosingPosition(item), to)) return item;
    }
    return this.#insertMarker(from, to, this.#createMarker(typeForNew ?? matchingType ?? undefined));
  }

  /** Folds each range that is not to be translated, with the markers at its ends, into one {@link PCont}. */
  hideProtectedContent(): this {
    Fragment.hideProtectedContent([this]);
    return this;
  }

  /** Unfolds all that {@link hideProtectedContent} hid. */
  showProtectedContent(): this {
    const hidden = [...this.getIterable("protected")];
    this.text = unfoldProtectedContent(this.text, this.tags);
    for (const item of hidden) this.tags.release(this.tags.getKey(item));
    return this;
  }

  /**
   * Copies of the `ranges`, such as a segmenter's, and of the gaps around them, in order. The parts share `store`, or a
   * new one, so a span that is cut still finds its other half. In this fragment's own store they share its tags, so
   * that they can replace it in its unit. This fragment stays as it is.
   */
  split(ranges: Iterable<{ readonly start: number; readonly end: number }>, store?: Store): FragmentPart[] {
    const { tags } = this.#createEmpty(store);
    const copier = new Copier(this.tags, tags, [this.text]);
    return tags.edit(() =>
      coverRanges(this.text, toArray(ranges, "The ranges")).map(({ start, end, ignorable }) => {
        const fragment = this.#createEmpty(tags.store);
        if (tags === this.tags) fragment.codedText = this.text.slice(start, end);
        else fragment.#appendCopy(this.text.slice(start, end), this.tags, copier);
        return { fragment, ignorable };
      }),
    );
  }

  /** An empty fragment like this one. */
  #createEmpty(store: Store | undefined, target = this.isTarget): Fragment {
    const { sourceDir, targetDir, translate } = this.store;
    const empty = new Fragment(store ?? Object.assign(new Store(), { sourceDir, targetDir, translate }), { target });
    empty.dir = this.dir;
    return empty;
  }

  #appendCopy(codedText: string, from: Tags, copier = new Copier(from, this.tags, [codedText])): void {
    const copy = this.tags.edit(() => copier.copy(codedText));
    copyNotes(this.allTagsIn(copy), from, this.tags);
    this.text += copy;
  }

  #splice(start: number, end: number, codedText: string): void {
    this.text = this.text.slice(0, start) + codedText + this.text.slice(end);
  }

  #createMarker(type?: string, value?: string, ref?: string): MTag {
    return createMarker({ id: this.store.suggestId(), type, value, ref });
  }

  #insertMarker(start: number, end: number, opening: MTag): MTag {
    const [from, to] = checkRange(this.text, start, end);
    checkChoice(opening.tagType, "The tagType of the marker", ["opening"]);
    const closing = opening.clone({ tagType: "closing" });
    const marked = this.tags.edit(() => this.tags.add(opening) + this.text.slice(from, to) + this.tags.add(closing));
    this.#splice(from, to, marked);
    return opening;
  }

  #requireOtherHalf(tag: Tag): Tag {
    const other = tag.tagType === "opening" ? this.getClosingTag(tag) : this.tags.findSpanStart(tag.id);
    if (other && other instanceof CTag === tag instanceof CTag) return other;
    const missing = `${tag.tagType === "opening" ? "closing" : "opening"} ${tag instanceof CTag ? "code" : "marker"}`;
    throw new SrxkitError("unpaired-tag", `The unit has no ${missing} with the id "${tag.id}".`);
  }
}

/** `tag`, or a copy of it if it already belongs to a store. */
function cloneIfStored<T extends Tag>(tag: T): T {
  if (!(tag instanceof CTag || tag instanceof MTag))
    throw createArgumentError("The content", "text, a tag or a Fragment", tag);
  return isStored(tag) ? (tag.clone() as T) : tag;
}

function checkFragment(value: unknown): Fragment {
  if (!(value instanceof Fragment)) throw createArgumentError("Each item", "a Fragment", value);
  return value;
}

function toArray<T>(items: Iterable<T>, argumentName: string): T[] {
  if (typeof items?.[Symbol.iterator] !== "function") throw createArgumentError(argumentName, "a list", items);
  return [...items];
}
