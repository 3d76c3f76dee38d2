import { skipBlanks } from "./scanning.ts";

/** A final CR may be half of a CR LF. */
export function findLastLineStart(text: string): number {
  return Math.max(text.lastIndexOf("\n"), text.length > 1 ? text.lastIndexOf("\r", text.length - 2) : -1) + 1;
}

/** The lines that the block stage read. All offsets that it returns are source offsets. */
export class Lines {
  readonly #source: string;
  readonly #base: number;
  readonly #hasCarriageReturn: boolean;
  readonly #starts: readonly number[];
  /** Where the last code unit of each line's line end is in `#source`. */
  readonly #lineFeeds: number[] = [];

  /** @param text `source`, with LF for each line end. */
  constructor(source: string, base: number, text: string, starts: readonly number[]) {
    this.#source = source;
    this.#base = base;
    this.#starts = starts;
    this.#hasCarriageReturn = source.includes("\r");
    for (let offset = text.indexOf("\n"); offset >= 0; offset = text.indexOf("\n", offset + 1))
      this.#lineFeeds.push(offset);
    this.#lineFeeds.push(source.length);
  }

  get count(): number {
    return this.#lineFeeds.length;
  }

  getLineStart(line: number): number {
    return this.#base + (line === 0 ? 0 : this.#lineFeeds[line - 1] + 1);
  }

  /** Where the content of a line starts, after the markers of its containers. */
  getContentStart(line: number): number {
    return Math.min(this.#base + this.#starts[line], this.getLineEnd(line));
  }

  getLineEnd(line: number): number {
    const offset = this.#lineFeeds[line];
    const isCrLf = this.#hasCarriageReturn && this.#source[offset] === "\n" && this.#source[offset - 1] === "\r";
    return this.#base + offset - (isCrLf ? 1 : 0);
  }

  isBlank(line: number): boolean {
    return this.findMarkerStart(line) >= this.getLineEnd(line);
  }

  /** Where the first marker of a line is. Containers that open in one line all start there. */
  findMarkerStart(line: number): number {
    return this.#base + skipBlanks(this.#source, this.getLineStart(line) - this.#base);
  }

  /** The end of the last line before `next` that is not blank. */
  findContentEnd(first: number, next: number): number {
    let last = Math.min(next, this.count) - 1;
    while (last > first && this.isBlank(last)) last--;
    return this.getLineEnd(last);
  }

  getContent(first: number, next: number): string {
    let content = "";
    let runStart = this.getContentStart(first);
    for (let line = first + 1; line < next; line++) {
      const previousEnd = this.getLineEnd(line - 1);
      const start = this.getContentStart(line);
      // Lines with only an LF between them are one slice.
      if (start === previousEnd + 1 && this.#source[previousEnd - this.#base] === "\n") continue;
      content += this.#slice(runStart, previousEnd) + "\n".padEnd(start - previousEnd);
      runStart = start;
    }
    content += this.#slice(runStart, this.getLineEnd(Math.max(first, next - 1)));
    return content.includes("\0") ? content.replaceAll("\0", "\uFFFD") : content;
  }

  #slice(start: number, end: number): string {
    return this.#source.slice(start - this.#base, end - this.#base);
  }
}
