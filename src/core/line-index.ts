import { countAtMost } from "./sorted-lists.ts";

/** The line starts of one chunk. */
interface Entry {
  readonly start: number;
  /** The number of the line that the chunk starts in, and that line's offset. */
  readonly line: number;
  readonly lineStart: number;
  /** Where lines start, from `start`. A typed array is allocated outside the heap. */
  readonly lineStarts: Uint32Array;
}

/** The lines and columns of a text that comes in chunks. It does not keep the text. LF, CR and CR LF each end a line. */
export class LineIndex {
  #entries: Entry[] = [];
  #end = 0;
  #line = 1;
  #lineStart = 0;
  /** A CR that ended the last chunk, and may have its LF in the next. */
  #pendingCr = "";

  /** The number of code units pushed. */
  get length(): number {
    return this.#end;
  }

  push(chunk: string): void {
    const text = this.#pendingCr + chunk;
    const start = this.#end - this.#pendingCr.length;
    this.#pendingCr = text.endsWith("\r") ? "\r" : "";
    const lineStarts = findLineStarts(text);
    this.#entries.push({ start, line: this.#line, lineStart: this.#lineStart, lineStarts });
    this.#end += chunk.length;
    this.#line += lineStarts.length;
    if (lineStarts.length > 0) this.#lineStart = start + lineStarts[lineStarts.length - 1];
  }

  locate(offset: number): { line: number; column: number } {
    const { start, line, lineStart, lineStarts } = this.#entries[this.#findEntryIndex(offset)];
    const lineEndCount = countAtMost(lineStarts, offset - start);
    return {
      line: line + lineEndCount,
      column: offset + 1 - (lineEndCount === 0 ? lineStart : start + lineStarts[lineEndCount - 1]),
    };
  }

  /** Frees the entries before `offset`, which `locate` must not be given afterwards. */
  discardBefore(offset: number): void {
    this.#entries.splice(0, this.#findEntryIndex(offset));
  }

  #findEntryIndex(offset: number): number {
    let index = this.#entries.length - 1;
    while (index > 0 && this.#entries[index].start > offset) index--;
    return index;
  }
}

/** The offsets after each line end, except a final CR. */
function findLineStarts(text: string): Uint32Array {
  const starts: number[] = [];
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) starts.push(index + 1);
  const lineFeedCount = starts.length;
  for (let index = text.indexOf("\r"); index >= 0 && index + 1 < text.length; index = text.indexOf("\r", index + 1)) {
    if (text[index + 1] !== "\n") starts.push(index + 1);
  }
  const list = new Uint32Array(starts);
  return starts.length > lineFeedCount ? list.sort() : list;
}
