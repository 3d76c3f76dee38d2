// A run of text that no sentence crosses: a part of a `DocumentBlock` (model.ts). It holds the coded text that the rules
// see, and the mappings from there back to the source.
import { isInside } from "../core/ranges.ts";
import { findPartitionPoint } from "../core/sorted-lists.ts";
import { isChar1, isClosing, isOpening, TAGREF_BASE } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { isWhitespace } from "../text/whitespace.ts";

/**
 * Maps a source range to the coded text from `codedStart` up to the next mapping. Only a `text` mapping has the same
 * length in both and can be cut. Comments and collapsed white space have no mapping.
 */
export interface Mapping extends Range {
  readonly codedStart: number;
  readonly kind: "text" | "space" | "hard-break" | "atom";
  /** What a reader sees of an atom, if that is not its coded text without the codes. */
  readonly plainText?: string | undefined;
}

/** A range of a block's coded text, and the `substitute` that the rules see instead. */
export interface Replacement extends Range {
  readonly substitute: string;
  /** What a reader sees of the range, if that is not its own plain text. */
  readonly plainText?: string | undefined;
}

/** A range of the source to which a `lang` attribute applies. */
export interface LanguageSpan extends Range {
  readonly language: string | undefined;
}

/** All blocks of a source at once, for short sources and for tools that show all of one. Each list ascends. */
export interface Markup {
  readonly source: string;
  /** The parts of all blocks. */
  readonly blocks: readonly Block[];
  /** The blocks of the kinds `code` and `non-text`. */
  readonly codeBlocks: readonly Range[];
  /** The tags, comments and marks that are in no part. */
  readonly marks: readonly Range[];
}

/** One space for each run of white space, and none at the ends. */
export const normalizePlainText = (text: string): string => text.replace(/[ \t\r\n\f]{2,}|[\t\r\n\f]/g, " ").trim();

export const stripCodes = (codedText: string): string => codedText.replace(/[\uE101-\uE106]./g, "");

/** The coded text for a code. The segmenter reads only its kind, so all share one index, and a block holds any number. */
export const createCodeReference = (kind: number): string => String.fromCharCode(kind, TAGREF_BASE);

/** What is trimmed from a segment: white space, and the no-break and zero-width spaces too. */
export function isBlank(unit: number): boolean {
  if (unit < 0x85) return unit <= 0x20 && isWhitespace(unit);
  if (unit < 0x1680) return unit === 0x85 || unit === 0xa0;
  return isWhitespace(unit) || unit === 0x2007 || unit === 0x200b || unit === 0x202f || unit === 0xfeff;
}

const CODE_START = /[\uE101-\uE106]/;
const isAtom = ({ kind }: Mapping): boolean => kind === "atom";

export class Block {
  readonly codedText: string;
  readonly mappings: readonly Mapping[];
  readonly protectedSpans: readonly Range[];
  /** Ascending, and covering the block. Undefined if no `lang` attribute applies to any of it. */
  readonly languageSpans: readonly LanguageSpan[] | undefined;

  /**
   * @param codedText Each reserved character in it starts a code.
   * @param protectedSpans The ranges of the source that `translate="no"` protects from breaks.
   */
  constructor(
    codedText: string,
    mappings: readonly Mapping[],
    protectedSpans: readonly Range[],
    languageSpans?: readonly LanguageSpan[],
  ) {
    this.codedText = codedText;
    this.mappings = mappings;
    this.protectedSpans = protectedSpans;
    this.languageSpans = languageSpans;
  }

  /** False if the coded text is surely plain text too, which is quicker to segment. */
  get hasCodes(): boolean {
    return this.mappings.some(isAtom) && CODE_START.test(this.codedText);
  }

  /** Where the code unit at `position` starts in the source. */
  getSourceStart(position: number): number {
    const { kind, start, codedStart: at } = this.mappings[this.#findMappingIndex(position)];
    return kind === "text" ? start + position - at : start;
  }

  /** Where the code unit before `position` ends in the source. */
  getSourceEnd(position: number): number {
    const { kind, start, end, codedStart: at } = this.mappings[this.#findMappingIndex(position - 1)];
    return kind === "text" ? start + position - at : end;
  }

  /** `position`, or the end of the mapping around it if that cannot be cut. */
  moveOutOfAtom(position: number): number {
    const index = this.#findMappingIndex(position);
    const { kind, codedStart: at } = this.mappings[index];
    return kind === "text" || at === position ? position : this.#getMappingEnd(index);
  }

  /** Whether an offset of the source lies inside a protected span. */
  isInProtectedSpan(offset: number): boolean {
    return this.protectedSpans.length > 0 && isInside(this.protectedSpans, offset);
  }

  /** The first position from `from` on that holds neither a blank nor a code, or else `to`. */
  findProseStart(from: number, to = this.codedText.length): number {
    for (let at = from; at < to; at++) {
      const unit = this.codedText.charCodeAt(at);
      if (isChar1(unit)) at++;
      else if (!isBlank(unit)) return at;
    }
    return to;
  }

  /** Past the last end tag between `from` and `to` whose span opened before `from`, or else `from`. */
  skipEndTags(from: number, to: number): number {
    let past = from;
    for (let at = from, depth = 0; at < to; at++) {
      const unit = this.codedText.charCodeAt(at);
      if (isOpening(unit)) depth++;
      else if (isClosing(unit) && depth > 0) depth--;
      else if (isClosing(unit)) past = at + 2;
    }
    return past;
  }

  /** What a reader sees between two positions of the coded text. */
  getPlainText(from = 0, to = this.codedText.length): string {
    let text = "";
    for (let index = this.#findMappingIndex(from), at = from; at < to; index++) {
      const next = Math.min(to, this.#getMappingEnd(index));
      const { kind, plainText } = this.mappings[index];
      const codedText = this.codedText.slice(at, next);
      text += plainText ?? (kind === "atom" ? stripCodes(codedText) : codedText);
      at = next;
    }
    return text;
  }

  slice(from: number, to: number): Block {
    const mappings: Mapping[] = [];
    this.#copyMappings(from, to, mappings, 0);
    return new Block(this.codedText.slice(from, to), mappings, this.protectedSpans, this.languageSpans);
  }

  /** This block with a mapping of `kind` for each of the ascending replacements. */
  replace(replacements: readonly Replacement[], kind: "atom" | "hard-break" = "atom"): Block {
    if (replacements.length === 0) return this;
    const mappings: Mapping[] = [];
    let text = "";
    let from = 0;
    for (const replacement of replacements) {
      const { start } = replacement;
      if (start < from) continue;
      // A match can end inside an atom, as a bare URL does before the period of inline code. It takes all of that atom.
      const end = replacement.end < this.codedText.length ? this.moveOutOfAtom(replacement.end) : replacement.end;
      const plainText = replacement.plainText ?? this.getPlainText(start, end);
      this.#copyMappings(from, start, mappings, text.length);
      text += this.codedText.slice(from, start);
      mappings.push({
        start: this.getSourceStart(start),
        end: this.getSourceEnd(end),
        codedStart: text.length,
        kind,
        plainText,
      });
      text += replacement.substitute + this.codedText.slice(replacement.end, end);
      from = end;
    }
    this.#copyMappings(from, this.codedText.length, mappings, text.length);
    return new Block(text + this.codedText.slice(from), mappings, this.protectedSpans, this.languageSpans);
  }

  /** Appends the mappings between `from` and `to` to `list`, shifted so that they start at `target`. */
  #copyMappings(from: number, to: number, list: Mapping[], target: number): void {
    for (let index = this.#findMappingIndex(from), at = from; at < to; index++) {
      const next = Math.min(to, this.#getMappingEnd(index));
      const { kind, plainText } = this.mappings[index];
      list.push({
        start: this.getSourceStart(at),
        end: this.getSourceEnd(next),
        codedStart: target + at - from,
        kind,
        plainText,
      });
      at = next;
    }
  }

  #findMappingIndex(position: number): number {
    const { mappings } = this;
    const lastIndex = mappings.length - 1;
    // Most positions are the ends of a block.
    if (mappings[lastIndex].codedStart <= position) return lastIndex;
    if (position === 0 && mappings[1].codedStart > 0) return 0;
    return findPartitionPoint(lastIndex, (index) => mappings[index].codedStart <= position) - 1;
  }

  #getMappingEnd(index: number): number {
    return index + 1 < this.mappings.length ? this.mappings[index + 1].codedStart : this.codedText.length;
  }
}
