import { getUnfoldedContent, iterateContent } from "./content.ts";
import type { Tags } from "./store.ts";
import { CTag, MTag, PCont, type Tag } from "./tags.ts";

/**
 * Copies coded text from one set of tags into another, or into the same one. A span keeps its id, and joins an unpaired
 * other half that has it. If the id is taken, the span gets a new one.
 */
export class Copier {
  readonly #from: Tags;
  readonly #to: Tags;
  readonly #newIds = new Map<string, string>();

  /** The ids of the closing tags that will be copied. Undefined if that may be any in `from`. */
  readonly #closingIds: ReadonlySet<string> | undefined;

  /** `texts` is all that will be copied. */
  constructor(from: Tags, to: Tags, texts: readonly string[]) {
    // Within one unit, a closing tag with the same id is the same span's, copied earlier from another segment.
    if (from.store === to.store) {
      const content = texts.flatMap((text) => getUnfoldedContent(text, from));
      this.#closingIds = new Set(
        content.flatMap((item) => (typeof item !== "string" && item.tagType === "closing" ? item.id : [])),
      );
    }
    this.#from = from;
    this.#to = to;
  }

  copy(codedText: string): string {
    let copy = "";
    for (const item of iterateContent(codedText, this.#from)) {
      if (typeof item === "string") copy += this.#to.encode(item);
      else copy += this.#to.add(item instanceof PCont ? new PCont(this.copy(item.codedText)) : this.#copyTag(item));
    }
    return copy;
  }

  #copyTag(tag: Tag): Tag {
    const id = this.#newIds.getOrInsertComputed(tag.id, () =>
      this.#keepsId(tag) ? tag.id : this.#to.store.suggestId(),
    );
    const copy = tag.clone({ id });
    if (copy instanceof CTag && copy.copyOf !== undefined) copy.copyOf = this.#newIds.get(copy.copyOf) ?? copy.copyOf;
    return copy;
  }

  #keepsId(tag: Tag): boolean {
    const hasClosingTag =
      tag.tagType === "opening" && (this.#closingIds?.has(tag.id) ?? this.#from.getClosingTag(tag.id) !== undefined);
    return this.#to.accepts(tag) && !(hasClosingTag && this.#to.getClosingTag(tag.id));
  }
}

/** Gives the store of `to` the notes that some copied tags point at. A note whose id is taken there gets a new one. */
export function copyNotes(copies: readonly Tag[], from: Tags, to: Tags): void {
  const { notes } = to.store;
  for (const tag of copies) {
    if (!(tag instanceof MTag) || tag.tagType !== "opening") continue;
    const note = from.store.notes.find(({ id }) => tag.ref === `#n=${id}`);
    if (note === undefined) continue;
    const existingNote = notes.find(({ id }) => id === note.id);
    if (existingNote?.text === note.text) continue;
    const id = existingNote ? findUnusedNoteId(to) : note.id;
    notes.push({ id, text: note.text });
    tag.ref = `#n=${id}`;
  }
}

export function findUnusedNoteId({ store }: Tags): string {
  const usedIds = new Set(store.notes.map(({ id }) => id));
  let number = 1;
  while (usedIds.has(`n${number}`)) number++;
  return `n${number}`;
}
