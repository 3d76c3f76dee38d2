import { checkOptionNames, createArgumentError } from "../core/arguments.ts";
import { RULE_OPTION_NAMES, type RuleOptions } from "../sentences/resolve-segmenter.ts";
import type { PackSettings } from "./packer.ts";

/** How large chunks may be, and the rules to use: a `language` with the options of `createSegmenter`, or a `segmenter`. */
export interface ChunkOptions extends RuleOptions {
  /** A whole number from 1 up. No chunk is larger, unless it is one grapheme. */
  maxSize: number;
  /**
   * The size of a piece, such as its count of tokens. The default is its `length`. Sizes need not add up, since each
   * chunk is measured whole.
   */
  size?: (piece: string) => number;
  /**
   * Each chunk repeats the last sentences of the previous one, up to this size, or its last clauses if no whole sentence
   * fits. It is less than `maxSize`, and 0 by default.
   */
  overlap?: number;
  /** With `false`, no chunk holds more than one sentence, and so none repeats any. */
  pack?: boolean;
}

export const CHUNK_OPTION_NAMES: readonly string[] = ["maxSize", "size", "overlap", "pack", ...RULE_OPTION_NAMES];

/** Validates `options`, and separates the settings of the packer from the options of the rules. */
export function resolveChunkOptions(options: ChunkOptions): { settings: PackSettings; rules: RuleOptions } {
  checkOptionNames(options, CHUNK_OPTION_NAMES);
  const { maxSize, size, overlap = 0, pack = true, ...rules } = options;
  if (!Number.isInteger(maxSize) || maxSize < 1) {
    throw createArgumentError("The option maxSize", "a whole number from 1 up", maxSize);
  }
  if (!Number.isInteger(overlap) || overlap < 0 || overlap >= maxSize) {
    throw createArgumentError(
      "The option overlap",
      `a whole number from 0 up that is smaller than maxSize (${maxSize})`,
      overlap,
    );
  }
  if (size !== undefined && typeof size !== "function")
    throw createArgumentError("The option size", "a function", size);
  if (typeof pack !== "boolean") throw createArgumentError("The option pack", "true or false", pack);
  return { settings: { maxSize, size, overlap, pack }, rules };
}
