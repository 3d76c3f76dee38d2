import type { Range } from "../core/ranges.ts";
import { iterateReferences } from "./content.ts";
import type { Tags } from "./store.ts";
import { MTag, PCont } from "./tags.ts";

/** Tracks `translate` through a unit's markers, which may overlap. The latest one that is still open decides. */
export class TranslateState {
  readonly #open: { id: unknown; translate: boolean }[] = [];
  readonly #closed = new Set<unknown>();
  readonly #defaultTranslate: boolean;

  /** `translate` holds outside all markers. */
  constructor({ translate }: { translate: boolean }) {
    this.#defaultTranslate = translate;
  }

  get translate(): boolean {
    return this.#open.at(-1)?.translate ?? this.#defaultTranslate;
  }

  open(id: unknown, translate: boolean | undefined): void {
    if (translate === undefined) return;
    this.#closed.delete(id);
    this.#open.push({ id, translate });
  }

  close(id: unknown): void {
    this.#closed.add(id);
    while (this.#open.length > 0 && this.#closed.has(this.#open.at(-1)?.id)) this.#open.pop();
  }
}

/**
 * The ranges of coded text that are not to be translated, each with the markers at its ends. `state` is left as it
 * stands at the end of the text, for the unit's next fragment.
 */
export function findProtectedRanges(
  codedText: string,
  tags: Tags,
  state = new TranslateState({ translate: tags.store.translate }),
): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (const { position, item } of iterateReferences(codedText, tags)) {
    if (!(item instanceof MTag)) continue;
    const wasTranslatable = state.translate;
    if (item.tagType === "opening") state.open(item.id, item.translate);
    else state.close(item.id);
    if (wasTranslatable && !state.translate) start = position;
    else if (!wasTranslatable && state.translate) ranges.push({ start, end: position + 2 });
  }
  if (!state.translate && start < codedText.length) ranges.push({ start, end: codedText.length });
  return ranges;
}

/** Folds each of the ranges of {@link findProtectedRanges} into one reference. `codedText` has nothing hidden. */
export function foldProtectedContent(codedText: string, tags: Tags, state: TranslateState): string {
  let folded = "";
  let consumed = 0;
  for (const { start, end } of findProtectedRanges(codedText, tags, state)) {
    folded += codedText.slice(consumed, start) + tags.add(new PCont(codedText.slice(start, end)));
    consumed = end;
  }
  return folded + codedText.slice(consumed);
}
