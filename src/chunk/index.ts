/**
 * Chunks of a maximum size that end where sentences end: for embeddings, a service's limit, speech and subtitles.
 *
 * @module srxkit/chunk
 */
import { checkString } from "../core/arguments.ts";
import { resolveSegmenter } from "../sentences/resolve-segmenter.ts";
import type { IncrementalSegmenter, Segment } from "../srx/model.ts";
import { Edges } from "./edges.ts";
import { type ChunkOptions, resolveChunkOptions } from "./options.ts";
import { Packer } from "./packer.ts";
import { createSentences } from "./sentences.ts";
import { ChunkStream } from "./stream.ts";

export type { ChunkOptions };

/**
 * The chunks of `text`, as trimmed slices, ascending. Without `overlap`, only white space lies between them.
 *
 * A chunk takes as many whole sentences as fit, but ends at a blank line if it is half full there. A sentence that does
 * not fit alone is cut at a clause mark, else where a line may break, else between graphemes. In a bundle, cutting one
 * in Thai, Lao, Khmer or Burmese needs that language's `srxkit/data/` import. All calls of `size` together receive at
 * most 30 times the text.
 *
 * @example
 * ```js
 * import { chunkText } from "srxkit/chunk";
 *
 * const chunks = chunkText("Dr. Ng left. We stayed. It rained all day.", { maxSize: 30, language: "en" });
 * chunks.map(({ text }) => text); // => ["Dr. Ng left. We stayed.", "It rained all day."]
 * ```
 */
export function chunkText(text: string, options: ChunkOptions): Segment[] {
  checkString(text, "The text");
  const { settings, rules } = resolveChunkOptions(options);
  const edges = new Edges(text);
  const sentences = createSentences(edges, resolveSegmenter(rules).getSplitPositions(text));
  return new Packer(edges, sentences, settings).packChunks();
}

/**
 * The chunks of {@link chunkText}, for a text that arrives in parts. `push` returns the chunks that no later part can
 * change, `flush` those of all buffered text, and `end` the rest. Offsets count from the start of the stream.
 *
 * @example
 * ```js
 * import { createChunkStream } from "srxkit/chunk";
 *
 * const stream = createChunkStream({ maxSize: 200, pack: false, language: "en" });
 * stream.push("It rained. We stay"); // => [{ start: 0, end: 10, text: "It rained." }]
 * stream.end("ed."); // => [{ start: 11, end: 21, text: "We stayed." }]
 * ```
 */
export function createChunkStream(options: ChunkOptions): IncrementalSegmenter {
  const { settings, rules } = resolveChunkOptions(options);
  return new ChunkStream(resolveSegmenter(rules).incremental(), settings);
}
