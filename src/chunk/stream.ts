import type { IncrementalSegmenter, Segment } from "../srx/model.ts";
import { isLeadSurrogate } from "../text/utf16.ts";
import { Edges } from "./edges.ts";
import { Packer, type PackSettings } from "./packer.ts";
import { createSentences } from "./sentences.ts";

/** A buffer of up to this many code units is repacked for each new sentence, and a longer one once it has grown by 25%. */
const REPACK_THRESHOLD = 4096;
const NON_SPACE = /\S/;

/** Gives the chunks of a whole text from its parts. It buffers little more than a chunk and a sentence. */
export class ChunkStream implements IncrementalSegmenter {
  readonly #segmenter: IncrementalSegmenter;
  readonly #settings: PackSettings;
  #text = "";
  /** A trailing high surrogate, which is added to `#text` together with the next part. */
  #leadSurrogate = "";
  /** The offset of `#text` in the whole text, and the breaks in it. */
  #base = 0;
  #breaks: number[] = [];
  /** How many sentences at its start have been in a chunk, and are retained for the overlap. */
  #packedCount = 0;
  #nextPackLength = 0;
  /** Whether a break was added since the last call of the packer. */
  #hasNewBreak = false;
  /** Whether only white space followed the last break at that call. The next sentence's start completes the previous. */
  #awaitsSentenceStart = false;

  constructor(segmenter: IncrementalSegmenter, settings: PackSettings) {
    this.#segmenter = segmenter;
    this.#settings = settings;
  }

  push(part: string): Segment[] {
    this.#addBreaks(this.#segmenter.push(part));
    const text = this.#leadSurrogate + part;
    this.#leadSurrogate = isLeadSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    this.#text += this.#leadSurrogate === "" ? text : text.slice(0, -1);
    this.#hasNewBreak ||= this.#awaitsSentenceStart && NON_SPACE.test(text);
    return this.#hasNewBreak && this.#text.length >= this.#nextPackLength
      ? this.#packChunks({ hasMoreInput: true })
      : [];
  }

  flush(): Segment[] {
    this.#addBreaks(this.#segmenter.flush());
    return this.#packChunks({ hasMoreInput: false });
  }

  end(part = ""): Segment[] {
    this.#addBreaks(this.#segmenter.end(part));
    this.#text += this.#leadSurrogate + part;
    return this.#packChunks({ hasMoreInput: false });
  }

  #addBreaks(segments: readonly Segment[]): void {
    for (const { end } of segments) if (end > this.#base) this.#breaks.push(end - this.#base);
    this.#hasNewBreak ||= segments.length > 0;
  }

  #packChunks({ hasMoreInput }: { hasMoreInput: boolean }): Segment[] {
    const [text, base] = [this.#text, this.#base];
    const edges = new Edges(text);
    const sentences = createSentences(edges, this.#breaks);
    const packer = new Packer(edges, sentences, this.#settings);
    packer.next = this.#packedCount;
    const lastBreak = this.#breaks.at(-1) ?? 0;
    const lastEnd = sentences.ends.at(-1) ?? 0;
    // Without packing, a complete sentence does not depend on the next one. A combining mark may follow the last space.
    const isComplete = !this.#settings.pack && lastEnd <= lastBreak && lastEnd < Math.min(text.length - 1, lastBreak);
    const chunks = packer.packChunks({ hasMoreInput: hasMoreInput && !isComplete });

    const retainedStart = hasMoreInput
      ? (sentences.starts[packer.repeatable] ?? Math.max(0, text.length - 1))
      : text.length;
    this.#packedCount = hasMoreInput ? packer.next - packer.repeatable : 0;
    this.#base += retainedStart;
    this.#text = text.slice(retainedStart);
    this.#breaks = this.#breaks.flatMap((offset) => (offset > retainedStart ? offset - retainedStart : []));
    this.#nextPackLength = this.#text.length > REPACK_THRESHOLD ? 1.25 * this.#text.length : 0;
    this.#hasNewBreak = false;
    this.#awaitsSentenceStart = edges.findNextBoundary(Math.min(lastBreak, text.length)) >= lastEnd;
    return chunks.map(({ start, end, text }) => ({ start: base + start, end: base + end, text }));
  }
}
