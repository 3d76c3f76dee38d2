/**
 * One ES module file that imports nothing, for a script tag: all of `srxkit`, `Segmenter`, the functions for graphemes,
 * words and lines, and `chunkText`. With a bundler, the other import paths give less code.
 *
 * @module srxkit/browser
 */
import { checkChoice, createArgumentError } from "./core/arguments.ts";
import { type DataName, provideData, setDataAdvice } from "./platform/data.ts";

export { countGraphemes, graphemeBoundaries, splitGraphemes } from "./break/grapheme.ts";
export { lineBoundaries } from "./break/line.ts";
export { Segmenter, type SegmenterOptions } from "./break/segmenter.ts";
export type { Granularity, SegmentData, Segments } from "./break/segments.ts";
export { wordBoundaries } from "./break/word.ts";
export { type ChunkOptions, chunkText } from "./chunk/index.ts";
export * from "./index.ts";
export type { DataName };

/** A field by which each data file is known. */
const FIELDS: Readonly<Record<DataName, string>> = {
  thai: "words",
  lao: "words",
  khmer: "words",
  burmese: "words",
  cj: "normalizer",
  names: "numbered",
  properties: "properties",
};

const getDataPath = (name: DataName): string => `srxkit/data/generated/on-demand/${name}.json`;

setDataAdvice((name) => `Call addData("${name}", json) with the parsed content of ${getDataPath(name)}.`);

/**
 * Does for a page with no bundler what `import "srxkit/data/NAME"` does in a bundle. `json` is the parsed content of the
 * package's file `data/generated/on-demand/NAME.json`.
 */
export function addData(name: DataName, json: unknown): void {
  checkChoice(name, "The name", Object.keys(FIELDS));
  if (!(FIELDS[name] in Object(json)))
    throw createArgumentError("The data", `the parsed content of ${getDataPath(name)}`, json);
  provideData(name, json);
}
