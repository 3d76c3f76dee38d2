import { SrxkitError } from "../core/errors.ts";
import {
  CODE_CLOSING,
  CODE_OPENING,
  CODE_STANDALONE,
  isChar1,
  MARKER_CLOSING,
  MARKER_OPENING,
  PCONT_STANDALONE,
  RESERVED_CHARACTERS,
  TAGREF_BASE,
  TAGREF_MAX,
  toChar1,
  toKey,
  toRef,
} from "./coded-text.ts";
import { CTag, type Directionality, PCont, type Tag, type TagType } from "./tags.ts";
import { writeOriginalData } from "./write-xml.ts";

/** A comment on a unit, which a marker points at with `#n=` and its id. */
export interface Note {
  readonly id: string;
  text: string;
}

/**
 * What the fragments of one unit share: the tags of its source and of its target, and its notes.
 *
 * @example
 * ```js
 * import { Fragment, Store } from "srxkit/fragment";
 *
 * const store = new Store();
 * new Fragment(store).appendCode("1", "<br/>");
 * store.suggestId(); // => "2"
 * [...store.getOriginalData()]; // => [["d1", "<br/>"]]
 * ```
 */
export class Store {
  readonly sourceTags: Tags = new Tags(this);
  readonly targetTags: Tags = new Tags(this);
  readonly notes: Note[] = [];
  /** The direction of the source fragments that have none of their own. */
  sourceDir: Exclude<Directionality, "inherited"> = "auto";
  /** The direction of the target fragments that have none of their own. */
  targetDir: Exclude<Directionality, "inherited"> = "auto";
  /** Whether text outside any marker with a `translate` value is to be translated. */
  translate = true;

  /** Whether a source or target tag has this id. */
  isIdUsed(id: string): boolean {
    return this.sourceTags.hasId(id) || this.targetTags.hasId(id);
  }

  /** The smallest positive number that no tag has as its id. */
  suggestId(): string {
    let number = 1;
    while (this.isIdUsed(String(number))) number++;
    return String(number);
  }

  /**
   * The content of the unit's `<originalData>`: the codes' data by id. Each code with data gets the matching `dataRef`,
   * and keeps the one that it has unless other data took it first.
   */
  getOriginalData(): Map<string, string> {
    const codes = [...this.sourceTags, ...this.targetTags].filter((tag) => tag instanceof CTag);
    const reserved = new Set(codes.map((code) => code.dataRef));
    const opaque = new Set(codes.map((code) => (code.data === undefined ? code.dataRef : undefined)));
    const dataById = new Map<string, string>();
    const idByData = new Map<string, string>();
    let number = 1;
    for (const code of codes) {
      if (code.data === undefined) continue;
      let id = code.dataRef;
      if (id === undefined || opaque.has(id) || (dataById.get(id) ?? code.data) !== code.data) {
        while (reserved.has(`d${number}`) || dataById.has(`d${number}`)) number++;
        id = idByData.get(code.data) ?? `d${number}`;
      }
      code.dataRef = id;
      dataById.set(id, code.data);
      idByData.set(code.data, id);
    }
    return dataById;
  }

  /** The unit's `<originalData>` element, or an empty string if no code has data. */
  originalDataToXLIFF(): string {
    return writeOriginalData(this.getOriginalData());
  }
}

interface Entry {
  readonly key: number;
  readonly item: Tag | PCont;
  /**
   * The number of fragments that refer to it. At 0, assigned coded text omitted it: it is ignored until some text
   * refers to it again.
   */
  referenceCount: number;
}

/** The tags that are in some store. A fragment takes a copy of such a tag, never the tag itself. */
const storedTags = /* @__PURE__ */ new WeakSet<Tag>();

export const isStored = (tag: Tag): boolean => storedTags.has(tag);

/** The tags of one side of a unit. Fragments add and remove them; iterating gives each one once. */
export class Tags implements Iterable<Tag> {
  readonly store: Store;
  readonly #byKey = new Map<number, Entry>();
  readonly #byItem = new Map<Tag | PCont, Entry>();
  readonly #byId = new Map<string, Partial<Record<TagType, Entry>>>();
  /** For each kind, the lowest index that may be free. */
  readonly #firstFreeIndex = new Map<number, number>();
  /** For each of the six reserved characters in use, the one reference that stands for it as text. */
  readonly #literalKeys = new Map<string, number>();
  /** The tags that the edit in progress has added. */
  #added: Entry[] | undefined;

  /** @internal */
  constructor(store: Store) {
    this.store = store;
  }

  /** How many codes and markers there are. Each half counts. */
  get size(): number {
    return [...this].length;
  }

  *[Symbol.iterator](): Iterator<Tag> {
    for (const { item, referenceCount } of this.#byKey.values())
      if (referenceCount > 0 && !(item instanceof PCont)) yield item;
  }

  /** The code, marker or protected content with this key. */
  get(key: number): Tag | PCont | undefined {
    return this.#byKey.get(key)?.item;
  }

  /** The key of a tag, or -1 if it is not here. */
  getKey(item: Tag | PCont): number {
    return this.#byItem.get(item)?.key ?? -1;
  }

  /** Whether a tag on this side has this id. */
  hasId(id: string): boolean {
    return this.#byId.has(id);
  }

  /** The opening half of the span with this id. */
  getOpeningTag(id: string): Tag | undefined {
    return this.#find(id, "opening");
  }

  /** The closing half of the span with this id. */
  getClosingTag(id: string): Tag | undefined {
    return this.#find(id, "closing");
  }

  /** @internal The opening tag that a closing tag belongs to. Segments are translated in any order, so it may be the source's. */
  findSpanStart(id: string): Tag | undefined {
    return this.getOpeningTag(id) ?? this.store.sourceTags.getOpeningTag(id);
  }

  #find(id: string, tagType: TagType): Tag | undefined {
    const entry = this.#byId.get(id)?.[tagType];
    return entry?.referenceCount ? (entry.item as Tag) : undefined;
  }

  /** @internal Whether the id of `tag` is free, or is that of its other half alone. */
  accepts(tag: Tag): boolean {
    return this.#findIdConflicts(tag).every(({ referenceCount }) => referenceCount === 0);
  }

  #findIdConflicts(tag: Tag): Entry[] {
    const isOtherHalf = (other: Tag): boolean =>
      other.tagType !== tag.tagType &&
      other.tagType !== "standalone" &&
      tag.tagType !== "standalone" &&
      other instanceof CTag === tag instanceof CTag;
    return Object.values(this.#byId.get(tag.id) ?? {}).filter(({ item }) => !isOtherHalf(item as Tag));
  }

  /** @internal Runs an edit that adds tags. If it throws, none stays. If not, each is paired with its other half. */
  edit<T>(action: () => T): T {
    if (this.#added) return action();
    const added: Entry[] = [];
    this.#added = added;
    try {
      const result = action();
      for (const { item } of added) {
        if (item instanceof PCont) continue;
        const closing = this.getClosingTag(item.id);
        if (closing) this.getOpeningTag(item.id)?.pairWith(closing);
      }
      return result;
    } catch (error) {
      for (const entry of added) this.#removeEntry(entry);
      throw error;
    } finally {
      this.#added = undefined;
    }
  }

  /** @internal Adds an item for one fragment to use, and returns its reference. */
  add(item: Tag | PCont): string {
    return this.edit(() => {
      if (!(item instanceof PCont)) {
        if (!this.accepts(item)) {
          throw new SrxkitError("duplicate-id", `The unit already has a tag with the id "${item.id}".`);
        }
        for (const unused of this.#findIdConflicts(item)) this.#removeEntry(unused);
      }
      const entry: Entry = { key: this.#allocateKey(getReferenceKind(item)), item, referenceCount: 1 };
      this.#byKey.set(entry.key, entry);
      this.#byItem.set(item, entry);
      if (!(item instanceof PCont)) {
        this.#byId.set(item.id, { ...this.#byId.get(item.id), [item.tagType]: entry });
        storedTags.add(item);
      }
      this.#added?.push(entry);
      return toRef(entry.key);
    });
  }

  #allocateKey(kind: number): number {
    let index = this.#firstFreeIndex.get(kind) ?? 0;
    while (this.#byKey.has(toKey(kind, TAGREF_BASE + index))) index++;
    this.#firstFreeIndex.set(kind, index);
    if (index < TAGREF_MAX) return toKey(kind, TAGREF_BASE + index);
    for (const entry of this.#byKey.values()) {
      if (entry.referenceCount > 0 || toChar1(entry.key) !== kind) continue;
      this.#removeEntry(entry);
      return entry.key;
    }
    const reason = `A unit holds at most ${TAGREF_MAX} tags of one kind: the coded-text format fixes this limit.`;
    throw new SrxkitError("limit-exceeded", reason, { limit: "TAGREF_MAX" });
  }

  /** @internal Records that one fragment more, or one fewer, refers to a key. */
  countUse(key: number, change: 1 | -1): void {
    const entry = this.#byKey.get(key);
    if (entry) entry.referenceCount += change;
  }

  /** @internal Records that a fragment deleted its reference, and removes the item if that was the last one. */
  release(key: number): void {
    const entry = this.#byKey.get(key);
    if (entry && --entry.referenceCount === 0) this.#removeEntry(entry);
  }

  #removeEntry({ key, item }: Entry): void {
    this.#byKey.delete(key);
    this.#byItem.delete(item);
    this.#firstFreeIndex.delete(toChar1(key));
    if (item instanceof PCont) {
      this.#literalKeys.delete(item.codedText);
      return;
    }
    storedTags.delete(item);
    const halves = this.#byId.get(item.id) ?? {};
    delete halves[item.tagType];
    if (Object.keys(halves).length === 0) this.#byId.delete(item.id);
  }

  /** @internal Plain text as coded text. All uses of a reserved character share a reference, so no text meets the limit. */
  encode(text: string): string {
    return text.replace(RESERVED_CHARACTERS, (char) => {
      const key = this.#literalKeys.getOrInsertComputed(char, () => {
        const literal = new PCont(char);
        this.add(literal);
        return this.getKey(literal);
      });
      return toRef(key);
    });
  }
}

/** Whether an item stands for a reserved character in the text. No coded text is such a character alone. */
export function isLiteral(item: Tag | PCont): boolean {
  return item instanceof PCont && item.codedText.length === 1 && isChar1(item.codedText.charCodeAt(0));
}

function getReferenceKind(item: Tag | PCont): number {
  if (item instanceof PCont) return PCONT_STANDALONE;
  if (item.tagType === "standalone") return CODE_STANDALONE;
  if (item instanceof CTag) return item.tagType === "opening" ? CODE_OPENING : CODE_CLOSING;
  return item.tagType === "opening" ? MARKER_OPENING : MARKER_CLOSING;
}
