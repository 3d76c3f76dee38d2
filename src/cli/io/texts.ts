// The texts that commands run on.

import type { LineIndex } from "../../core/line-index.ts";
import type { MarkupExplanation } from "../../markup/segments.ts";
import { toLineFeeds } from "../../text/line-ends.ts";
import { getMarkupExtensions, getMarkupFormat, type MarkupFlags } from "../flags/markup.ts";
import type { CommonOptions } from "../flags/options.ts";
import { UsageError } from "../terminal/report.ts";
import { checkStdinOnce, findFiles } from "./files.ts";
import { resolveInputPaths } from "./input.ts";
import type { TextSource } from "./open-text.ts";

/** Where an offset is in an input. */
interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** More code units than a command shows on one side of an offset, even if every line end is a CR LF. */
const EXCERPT_LENGTH = 128;

/** A text to read. */
export interface TextInput {
  readonly file: string;
  readonly chunks: AsyncIterable<string> | Iterable<string>;
  readonly linkLabels?: readonly string[] | undefined;
}

/** The part of an input from the offset `start` on. Its methods take offsets in the whole input. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  readonly start: number;
  readonly #lines: LineIndex;

  constructor(file: string, text: string, { start, lines }: { start: number; lines: LineIndex }) {
    this.file = file;
    this.text = text;
    this.start = start;
    this.#lines = lines;
  }

  locate(offset: number): Location {
    return { file: this.file, ...this.#lines.locate(offset), offset };
  }

  /** The text around `offset` as the rules see it, with an LF for each line end, and the offset in that. */
  getExcerpt(offset: number): [text: string, offset: number] {
    const index = offset - this.start;
    const before = toLineFeeds(this.text.slice(Math.max(0, index - EXCERPT_LENGTH), index));
    return [before + toLineFeeds(this.text.slice(index, index + EXCERPT_LENGTH)), before.length];
  }
}

/** A part of an input, with the breaks of several segmenters. */
export interface TextWindow {
  /** Its text, with the margins. */
  readonly source: SourceText;
  /** For each segmenter, the breaks that lie in the window. These and all other offsets are the whole text's. */
  readonly breaks: readonly (readonly number[])[];
  /** The proposals that lie in the window, by the segmenter with this index. */
  explain(index: number): MarkupExplanation[];
}

export interface TextOptions extends CommonOptions, MarkupFlags {
  /** A text to use in place of files. */
  readonly text?: string;
  readonly output?: string;
  readonly quiet?: boolean;
}

/** The paths of the texts to read. `rulePaths` are the command's other inputs. */
export function resolveTextPaths(
  paths: readonly string[],
  rulePaths: readonly (string | undefined)[],
  { text }: TextOptions,
): readonly string[] {
  if (text !== undefined && paths.length > 0) throw new UsageError("Give --text or files, not both.");
  const all = text === undefined ? resolveInputPaths(paths) : [];
  checkStdinOnce([...all, ...rulePaths]);
  return all;
}

/** The texts that `paths` or --text denote. Only a file or a pipe has a `path`. */
export function findTexts(paths: readonly string[], options: TextOptions): (TextSource & { readonly path?: string })[] {
  if (options.text !== undefined) return [{ text: options.text }];
  return findFiles(paths, { extensions: getMarkupExtensions(getMarkupFormat(options)) });
}
