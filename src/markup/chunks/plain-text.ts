// What a reader sees of any range of a source.
import { isInside, mergeOverlaps } from "../../core/ranges.ts";
import { countAtMost } from "../../core/sorted-lists.ts";
import type { Range } from "../../srx/model.ts";
import type { Block } from "../block.ts";
import { loadFormatParser } from "../load-parser.ts";
import { type DocumentBlock, findContainer } from "../model.ts";
import { hasProse } from "../parts.ts";
import { readBlocks } from "../reader.ts";

const OPENING_FENCE = /^(`{3,}|~{3,}|\$\$(?=\s*[\r\n]))[^\r\n]*(?:\r\n?|\n)?/;
const LINE = /[^\r\n]+|\r\n?|\n/g;
const ENTITY_OR_TEXT = /&#?\w+;|&|[^&]+/g;

export class PlainTextIndex {
  #text = "";
  /** The last code unit of `#text`. Reading it from there would flatten the string after each append. */
  #lastCharacter = "\n";
  // Piece i is the source from #starts[i] to #ends[i], and shows as #text from #textStarts[i] to #textEnds[i].
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  readonly #textStarts: number[] = [];
  readonly #textEnds: number[] = [];
  readonly #decodedEntities = new Map<string, string>();

  /** Cells are separated by a tab, rows and list items by a line feed, and other blocks by a blank line. */
  constructor(blocks: readonly DocumentBlock[]) {
    for (const [index, block] of blocks.entries()) {
      if (index > 0) this.#appendText(getSeparator(blocks[index - 1], block));
      if (block.kind !== "code") this.#addProse(block);
      else if (block.marks.length > 0) this.#addHtmlCode(block);
      else this.#addMarkdownCode(block);
    }
  }

  /** The trimmed plain text of a range of the source. */
  getText(start: number, end: number): string {
    return this.#text.slice(this.#getTextOffset(start), this.#getTextOffset(end)).trim();
  }

  #getTextOffset(offset: number): number {
    const index = countAtMost(this.#starts, offset) - 1;
    if (index < 0) return 0;
    if (offset >= this.#ends[index]) return this.#textEnds[index];
    const [textStart, textEnd] = [this.#textStarts[index], this.#textEnds[index]];
    // Inside a piece that is not copied, such as inline code with its backticks, the offset is interpolated.
    const ratio = (textEnd - textStart) / (this.#ends[index] - this.#starts[index]);
    const textOffset = textStart + Math.round((offset - this.#starts[index]) * ratio);
    return (this.#text.codePointAt(textOffset - 1) ?? 0) > 0xffff ? textOffset + 1 : textOffset;
  }

  #appendText(text: string): void {
    this.#text += text;
    this.#lastCharacter = text.at(-1) ?? this.#lastCharacter;
  }

  #addPiece(start: number, end: number, text: string): void {
    if (text === "") return;
    this.#starts.push(start);
    this.#ends.push(end);
    this.#textStarts.push(this.#text.length);
    this.#appendText(text);
    this.#textEnds.push(this.#text.length);
  }

  #addProse(block: DocumentBlock): void {
    const { kind } = block;
    // The only text of a `markup` block is that of its attributes, which lie inside its other part.
    const parts = kind === "markup" ? block.parts.filter(hasProse) : block.parts;
    const tags = parts.length > 1 && kind !== "markup" ? getTagRanges(block) : [];
    for (const [index, part] of parts.entries()) {
      if (isInside(tags, part.mappings[0].start)) continue;
      if (index > 0 && this.#lastCharacter > " ") this.#appendText(" ");
      this.#addPart(part);
    }
  }

  #addPart(part: Block): void {
    const { mappings, codedText } = part;
    for (const [index, { start, end, kind, codedStart, plainText }] of mappings.entries()) {
      const codedEnd = mappings[index + 1]?.codedStart ?? codedText.length;
      const text = kind === "hard-break" ? "\n" : (plainText ?? codedText.slice(codedStart, codedEnd));
      const skippedCount = Number(text[0] === " " && this.#lastCharacter <= " ");
      this.#addPiece(kind === "text" ? start + skippedCount : start, end, text.slice(skippedCount));
    }
  }

  #addHtmlCode({ source, start, end, marks }: DocumentBlock): void {
    let from = start;
    for (const mark of [...marks, { start: end, end }]) {
      for (const { 0: text, index } of source.slice(from - start, mark.start - start).matchAll(ENTITY_OR_TEXT)) {
        const isEntity = text[0] === "&" && text.length > 1;
        const shown = isEntity ? this.#decodedEntities.getOrInsertComputed(text, decodeEntity) : text;
        this.#addPiece(from + index, from + index + text.length, shown);
      }
      if (/^<br\b/i.test(source.slice(mark.start - start, mark.end - start)))
        this.#addPiece(mark.start, mark.end, "\n");
      from = Math.max(from, mark.end);
    }
  }

  /** The lines between the fences, without the indentation and `>` of their containers. */
  #addMarkdownCode({ source, start, container }: DocumentBlock): void {
    const opening = OPENING_FENCE.exec(source);
    const lastLineStart = Math.max(source.lastIndexOf("\n"), source.lastIndexOf("\r")) + 1;
    const lastLine = source.slice(lastLineStart);
    const fenceIndex = opening && lastLineStart > 0 ? lastLine.indexOf(opening[1]) : -1;
    const isClosed = fenceIndex >= 0 && /^[\s>]*[`~$]+\s*$/.test(lastLine);
    const from = opening?.[0].length ?? 0;
    const prefix = findContainer(container, "quote") ? /^[ \t>]*/ : /^[ \t]*/;
    const maxPrefixLength = isClosed ? fenceIndex : opening ? 0 : 4;
    for (const { 0: line, index } of source.slice(from, isClosed ? lastLineStart : undefined).matchAll(LINE)) {
      const prefixLength = Math.min(maxPrefixLength, (prefix.exec(line) as RegExpExecArray)[0].length);
      const lineStart = start + from + index;
      this.#addPiece(
        lineStart + prefixLength,
        lineStart + line.length,
        line[0] === "\r" ? "\n" : line.slice(prefixLength),
      );
    }
  }
}

function getSeparator(previous: DocumentBlock, block: DocumentBlock): string {
  if (previous.kind === "cell" && block.kind === "cell")
    return findContainer(previous.container, "row") === findContainer(block.container, "row") ? "\t" : "\n";
  const isInList = ({ container }: DocumentBlock): boolean => findContainer(container, "list-item") !== undefined;
  return isInList(previous) && isInList(block) ? "\n" : "\n\n";
}

function decodeEntity(entity: string): string {
  let text = "";
  readBlocks(loadFormatParser("html"), entity, {}, ({ parts }) => {
    for (const part of parts) text += part.getPlainText();
  });
  return text;
}

/** The ranges of a block that show no text: its tags, comments, emphasis marks and link targets. */
export function getTagRanges({ parts, marks }: DocumentBlock): Range[] {
  const atoms = parts.flatMap(({ mappings }) => mappings.filter(({ plainText }) => plainText === ""));
  return mergeOverlaps([...marks, ...atoms]);
}
