import type { PackSettings } from "../../../chunk/packer.ts";
import type { Limits } from "../../../core/limits.ts";
import type { IncrementalSegmenter, Segment } from "../../../srx/model.ts";

export interface ChunkSettings extends PackSettings {
  /** The limits that the user set, without the default `streamBuffer` for prose. */
  readonly markupLimits: Partial<Limits> | undefined;
  /** Whether the plain text of markup is measured and written. */
  readonly plainText: boolean;
}

/** Splits a text. For the sentences of prose, that is the segmenter itself. */
export interface Splitter {
  split(text: string): string[];
  computeSegments(text: string): Segment[];
  /** @param linkLabels The labels of the link definitions in a Markdown text. */
  incremental(linkLabels?: readonly string[]): Pick<IncrementalSegmenter, "push" | "end">;
}
