// The format of an input, from its extension or its first characters, unless the flags name one.
import { SrxkitError } from "../../core/errors.ts";
import { detectMarkupFormat, type MarkupFormat } from "../../markup/formats.ts";
import { getMarkupFormat, type MarkupFlags } from "../flags/markup.ts";
import { removeCompressedExtension } from "./compression.ts";
import { XLIFF_EXTENSIONS } from "./files.ts";

export const RECORD_EXTENSIONS = [".jsonl", ".ndjson"];

const HEAD_LENGTH = 4096;

const createRootPattern = (name: string): RegExp =>
  new RegExp(String.raw`^\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?${name}[\s>]`, "i");

const HTML_START = new RegExp(String.raw`^\s*<!doctype\s+html|${createRootPattern("html").source}`, "i");

/** The formats in which sentences would mix text with syntax. */
const REFUSED_FORMATS = [
  { extensions: XLIFF_EXTENSIONS, start: createRootPattern("xliff"), reason: "XLIFF. To segment it, use srxkit xliff" },
  { extensions: [".tmx"], start: createRootPattern("tmx"), reason: "TMX. To segment it, use srxkit tmx" },
  { extensions: [".srx"], start: createRootPattern("srx"), reason: "SRX. To use it as rules, put --rules before it" },
  {
    extensions: [...RECORD_EXTENSIONS, ".json"],
    start: /^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/,
    reason: "JSON. For one record on each line, use split or chunk with --input jsonl",
  },
  {
    extensions: [".srt", ".vtt", ".ass", ".ssa", ".sbv", ".ttml", ".dfxp"],
    start: /^\s*(?:WEBVTT\b|\[Script Info\]|(?:\d+\s+)?\d+:\d\d:\d\d[,.]\d+ *-->)/,
    reason: "subtitles, whose timing lines are not prose. Extract the text first",
  },
  {
    extensions: [".po", ".pot"],
    start: /^(?:#.*\r?\n|\r?\n)*msg(?:id|ctxt) "/,
    reason: "a gettext catalog. Convert it to XLIFF, and use srxkit xliff",
  },
  { extensions: [".rtf"], start: /^\{\\rtf\d/, reason: "RTF. Save it as plain text or HTML first" },
  { extensions: [".xml"], start: /^\s*<\?xml\s/, reason: "XML. To read the text between its tags, use --markup html" },
];

function hasExtension(path: string, extensions: readonly string[]): boolean {
  const name = removeCompressedExtension(path).toLowerCase();
  return extensions.some((extension) => name.endsWith(extension));
}

export const isRecordFile = (path: string): boolean => hasExtension(path, RECORD_EXTENSIONS);

/** The format that --markup names or, without that flag, that the extension of `path` implies. MDX is Markdown too. */
export function getMarkupByName(path: string, flags: MarkupFlags): MarkupFormat | undefined {
  const implied = detectMarkupFormat(removeCompressedExtension(path));
  return flags.markup === undefined || (flags.markup === "markdown" && implied === "mdx")
    ? implied
    : getMarkupFormat(flags);
}

/**
 * The markup format of the input `file`, which starts with `head`, or undefined for prose. Without --markup, it throws
 * for a format that is neither.
 */
export function resolveInputFormat(file: string, head: string, flags: MarkupFlags): MarkupFormat | undefined {
  const markup = getMarkupByName(file, flags);
  if (markup !== undefined || flags.markup !== undefined) return markup;
  const firstCharacters = head.slice(0, HEAD_LENGTH);
  if (HTML_START.test(firstCharacters)) return "html";
  const refused = REFUSED_FORMATS.find(
    ({ start, extensions }) => start.test(firstCharacters) || hasExtension(file, extensions),
  );
  if (refused === undefined) return undefined;
  const reason = `This input is ${refused.reason}. With --markup none, it is read as prose.`;
  throw new SrxkitError("file-error", reason, { file });
}
