// Opens one text, and decides its markup format and its language.
import { statSync } from "node:fs";
import { Cache } from "../../core/cache.ts";
import { SrxkitError } from "../../core/errors.ts";
import { resolveLimits } from "../../core/limits.ts";
import type { MarkupFormat } from "../../markup/formats.ts";
import { toSystemPath } from "../../platform/paths-node.ts";
import { isLanguageCode } from "../../text/language-names.ts";
import type { MarkupFlags } from "../flags/markup.ts";
import type { CommonOptions } from "../flags/options.ts";
import type { SegmenterFactory } from "../flags/segmenters.ts";
import { decompressChunks } from "./compression.ts";
import { DEFAULT_LANGUAGE, detectLanguage, reportDetectedLanguage } from "./detect-language.ts";
import { decodeChunks, getInputName, type ReadOptions, readChunks, STDIN, TEXT_NAME } from "./input.ts";
import { getMarkupByName, resolveInputFormat } from "./input-format.ts";
import { closeChunks, type PrebufferedText, prebufferText } from "./prebuffer.ts";

/** A file or a pipe, whose `size` is undefined, or the value of --text. */
export type TextSource = { readonly path: string; readonly size: number | undefined } | { readonly text: string };

export interface OpenText extends PrebufferedText {
  /** Its name in messages. */
  readonly file: string;
  readonly markup: MarkupFormat | undefined;
  /** The labels of all link definitions in a Markdown file that is longer than `head`. */
  readonly linkLabels?: readonly string[] | undefined;
}

export interface OpenOptions extends CommonOptions, MarkupFlags, Pick<ReadOptions, "onBytes"> {}

/** The text may be compressed with gzip or Zstandard. Throws if it is in a format that is neither prose nor markup. */
export async function openText(source: TextSource, options: OpenOptions): Promise<OpenText> {
  const file = "text" in source ? TEXT_NAME : getInputName(source.path);
  const chunks = readSource(source, file, options);
  try {
    const isLive = "path" in source && source.size === undefined;
    const text = await prebufferText(chunks, { maxLength: resolveLimits(options.limits).streamBuffer, isLive });
    const markup = resolveInputFormat(file, text.head, options);
    if (markup === undefined || text.isComplete) return { ...text, file, markup };
    const { collectLinkLabels, joinIntoBatches } = await import("./read-ahead.ts");
    const needsLabels = (markup === "markdown" || markup === "mdx") && isRegularFile(source);
    const linkLabels = needsLabels
      ? await collectLinkLabels(readSource(source, file, { ...options, onBytes: undefined }))
      : undefined;
    return { ...text, chunks: joinIntoBatches(text.chunks), file, markup, linkLabels };
  } catch (error) {
    closeChunks(chunks);
    throw error;
  }
}

/** Only such a source can be read twice. */
const isRegularFile = (source: TextSource): boolean =>
  "path" in source && source.path !== STDIN && statSync(toSystemPath(source.path)).isFile();

async function* readSource(source: TextSource, file: string, options: OpenOptions): AsyncGenerator<string> {
  if ("text" in source) return yield source.text;
  const bytes = decompressChunks(readChunks(source.path, options.onBytes), file);
  yield* decodeChunks(bytes, { file, encoding: options.encoding, markup: getMarkupByName(file, options) });
}

export interface LanguageOptions {
  /** The language that the user named. */
  readonly lang?: string | undefined;
  readonly quiet?: boolean;
}

const CACHED_LANGUAGE_COUNT = 200;
const HTML_LANGUAGE = /<html\s(?:[^<>]*\s)?(?:xml:)?lang\s*=\s*["']?([\w-]+)/i;

/**
 * The language for `text`: the named one, else that of compiled rules, else that of `<html lang>`, else the detected
 * one, else English. `compile` throws `no-rules` for a language that the user's rule file lacks.
 * `report` names a detected language on standard error.
 */
export async function chooseLanguage(
  { file, head, markup }: Pick<OpenText, "file" | "head" | "markup">,
  { lang, quiet }: LanguageOptions,
  compile: SegmenterFactory<unknown>,
): Promise<{ language: string; report?: () => void; isGuess?: true }> {
  if (lang !== undefined) return { language: lang };
  if (compile.language !== undefined) return { language: compile.language };
  const declared = markup === "html" ? HTML_LANGUAGE.exec(head)?.[1] : undefined;
  if (declared !== undefined && isLanguageCode(declared) && tryCompile(declared, compile))
    return { language: declared };
  const language = await detectLanguage(head, markup !== undefined);
  if (language === undefined || !tryCompile(language, compile)) return { language: DEFAULT_LANGUAGE, isGuess: true };
  return { language, report: quiet ? undefined : () => reportDetectedLanguage(file, language) };
}

/** The result of `compile`, or undefined if it finds no rules for `language`. Any other error of the rules is thrown. */
export function tryCompile<Result>(language: string, compile: (language: string) => Result): Result | undefined {
  try {
    return compile(language);
  } catch (error) {
    if (error instanceof SrxkitError && error.code === "no-rules") return undefined;
    throw error;
  }
}

/** The cached lookup for HTML's `lang` attributes. Undefined if the user named a language, which takes priority. */
export function createAttributeLookup<Result>(
  { lang }: LanguageOptions,
  compile: (language: string) => Result,
): ((language: string) => Result | undefined) | undefined {
  if (lang !== undefined) return undefined;
  const cache = new Cache<string, { result: Result | undefined }>(CACHED_LANGUAGE_COUNT);
  return (language) => cache.get(language, () => ({ result: tryCompile(language, compile) })).result;
}
