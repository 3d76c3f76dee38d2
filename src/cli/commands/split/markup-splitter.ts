// The splitters for --markup.
import type { MarkupFormat } from "../../../markup/formats.ts";
import type { DocumentBlock } from "../../../markup/model.ts";
import { toSingleLine } from "../../../markup/one-line.ts";
import { BlockReader } from "../../../markup/reader.ts";
import { findBlockSegments, type SegmentSettings } from "../../../markup/segments.ts";
import type { Segment } from "../../../srx/model.ts";
import type { SRXSegmenter } from "../../../srx/segmenter.ts";
import { getMarkupReadOptions, loadParser, type MarkupSettings } from "../../io/markup.ts";
import type { Splitter } from "./splitter.ts";

/** @param getSegmenter The segmenter for a `lang` attribute, unless the user has named a language. */
export async function loadMarkupSplitterFactory(
  format: MarkupFormat,
  settings: MarkupSettings & Record<"input" | "format", string>,
  getSegmenter?: SegmentSettings["getSegmenter"],
): Promise<(segmenter: SRXSegmenter) => Splitter> {
  const parser = await loadParser(format);
  const options = getMarkupReadOptions(settings);
  const isLines = settings.input === "text" && settings.format === "text";
  return (segmenter) => {
    const segmentSettings = { segmenter, getSegmenter };
    const incremental: Splitter["incremental"] = (linkLabels) => {
      const segments: Segment[] = [];
      const addSegments = (block: DocumentBlock): void => {
        const first = segments.length;
        findBlockSegments(block, segmentSettings, segments);
        if (!isLines) return;
        for (let index = first; index < segments.length; index++)
          segments[index].text = toSingleLine(block, segments[index]);
      };
      const reader = new BlockReader(parser, { ...options, linkLabels, partsOnly: true }, addSegments);
      return {
        push(chunk) {
          reader.push(chunk);
          return segments.splice(0);
        },
        end(chunk) {
          reader.end(chunk);
          return segments;
        },
      };
    };
    const computeSegments = (source: string): Segment[] => incremental().end(source);
    return { incremental, computeSegments, split: (source) => computeSegments(source).map(({ text }) => text) };
  };
}
