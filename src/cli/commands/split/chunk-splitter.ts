// The splitters of `srxkit chunk`.
import { chunkText } from "../../../chunk/index.ts";
import { ChunkStream } from "../../../chunk/stream.ts";
import type { MarkupChunk } from "../../../markup/chunks/chunker.ts";
import type { MarkupFormat } from "../../../markup/formats.ts";
import type { SegmentSettings } from "../../../markup/segments.ts";
import type { SRXSegmenter } from "../../../srx/segmenter.ts";
import { getMarkupReadOptions, loadParser, type MarkupSettings } from "../../io/markup.ts";
import type { ChunkSettings, Splitter } from "./splitter.ts";

/** @param getSegmenter The segmenter for a `lang` attribute, unless the user has named a language. */
export async function loadChunkSplitterFactory(
  { plainText, markupLimits, ...sizes }: ChunkSettings,
  settings: MarkupSettings & { readonly markup: MarkupFormat | undefined; readonly format: string },
  getSegmenter?: SegmentSettings["getSegmenter"],
): Promise<(segmenter: SRXSegmenter) => Splitter> {
  if (settings.markup === undefined) {
    return (segmenter) => ({
      computeSegments: (text) => chunkText(text, { ...sizes, segmenter }),
      split: (text) => chunkText(text, { ...sizes, segmenter }).map((chunk) => chunk.text),
      incremental: () => new ChunkStream(segmenter.incremental(), sizes),
    });
  }
  const { MarkupChunker } = await import("../../../markup/chunks/chunker.ts");
  const parser = await loadParser(settings.markup);
  const readOptions = getMarkupReadOptions({ ...settings, limits: markupLimits });
  /** Text output has no fields, so it shows the plain text instead of the source. */
  const selectText = (chunk: MarkupChunk): MarkupChunk =>
    settings.format === "text" ? { ...chunk, text: chunk.plainText ?? chunk.text } : chunk;
  return (segmenter) => {
    const incremental: Splitter["incremental"] = (linkLabels) => {
      const chunker = new MarkupChunker({
        parser,
        readOptions: { ...readOptions, linkLabels },
        sizes,
        segments: { segmenter, getSegmenter, plainText },
      });
      return {
        push: (part) => chunker.push(part).map(selectText),
        end: (part) => chunker.end(part).map(selectText),
      };
    };
    const computeSegments: Splitter["computeSegments"] = (source) => incremental().end(source);
    return { incremental, computeSegments, split: (source) => computeSegments(source).map(({ text }) => text) };
  };
}
