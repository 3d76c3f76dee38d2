// Adds sentences to a JSON record. The field is spliced into the record's own text: parsing and writing it again would
// round large numbers, and change escapes and the order of keys.

import { SrxkitError } from "../../../core/errors.ts";
import { resolveLimits } from "../../../core/limits.ts";
import { concatBytes } from "../../../encoding/decode.ts";
import { splitsPair } from "../../../text/utf16.ts";
import { trimNoBreakSpaces } from "../../../text/whitespace.ts";
import { lacksRules } from "../../flags/language.ts";
import { decodeLines, type LineBlock } from "../../io/lines.ts";
import { describeError } from "../../terminal/report.ts";
import type { SegmenterProvider, SplitSettings } from "./settings.ts";
import type { Splitter } from "./splitter.ts";

/** A text longer than this is streamed in parts of this length, so that its segments never fill the heap. */
const MAX_CHUNK_LENGTH = 1 << 15;

export const ARRAY_ADVICE = 'Put one record on each line, as jq -c ".[]" does.';

const createRecordError = (reason: string): SrxkitError => new SrxkitError("bad-record", reason);

/** The result of splitting a block of records. */
export interface SplitBlock {
  readonly output: Uint8Array;
  readonly lineCount: number;
  /** The records that are left out, and the first with each language that has no rules. Lines count from the block's start. */
  readonly notices: readonly ({ line: number } & ({ column?: number; message: string } | { language: string }))[];
}

export function splitBlock(block: LineBlock, settings: SplitSettings, getSegmenter: SegmenterProvider): SplitBlock {
  const lines = decodeLines(block, resolveLimits(settings.limits));
  const notices: SplitBlock["notices"][number][] = [];
  const languages = new Set<string>();
  let lineNumber = 0;
  const getCheckedSegmenter: SegmenterProvider = (language) => {
    if (!languages.has(language) && lacksRules(language)) notices.push({ line: lineNumber, language });
    languages.add(language);
    return getSegmenter(language);
  };
  const checksLanguages = settings.rules === undefined && !settings.quiet;
  const written: Uint8Array[] = [];
  let texts: string[] = [];
  for (const line of lines) {
    lineNumber++;
    if (typeof line !== "string") {
      const { code, reason, limit, column } = line;
      notices.push({ line: lineNumber, column, message: describeError(new SrxkitError(code, reason, { limit })) });
      continue;
    }
    try {
      const result = splitRecord(line, settings, checksLanguages ? getCheckedSegmenter : getSegmenter);
      if (typeof result === "string") texts.push(result);
      else {
        written.push(Buffer.from(texts.join("")), result);
        texts = [];
      }
    } catch (error) {
      if (!(error instanceof SrxkitError)) throw error;
      // The error's own location, if it has one, is in the rule file.
      notices.push({ line: lineNumber, message: describeError(error) });
    }
  }
  const rest = Buffer.from(texts.join(""));
  return { output: written.length === 0 ? rest : concatBytes([...written, rest]), lineCount: lines.length, notices };
}

/** The line to write for one line of input. A blank line gives an empty string. */
function splitRecord(line: string, settings: SplitSettings, getSegmenter: SegmenterProvider): string | Uint8Array {
  const { field, outputField } = settings;
  // Files that were joined with `cat` have a byte order mark in mid-stream, which `trim` removes too.
  const source = line.trim();
  if (source === "") return "";
  const record = parseRecord(source);
  const text = getStringField(record, field);
  if (text === undefined)
    throw createRecordError(`The record has no text in "${field}". Name another field with --field.`);
  if (Object.hasOwn(record, outputField)) {
    throw createRecordError(`The record already has a field "${outputField}". Name another with --output-field.`);
  }
  const segmenter = getSegmenter(getLanguage(record, settings));
  const head = `${source.slice(0, -1)},${JSON.stringify(outputField)}:`;
  if (text.length > MAX_CHUNK_LENGTH)
    return concatBytes([Buffer.from(`${head}[`), ...serializeItems(text, segmenter, settings), END]);
  const sentences =
    settings.format === "jsonl" ? segmenter.computeSegments(text) : trimNoBreakSpaces(segmenter.split(text), text);
  return `${head}${JSON.stringify(sentences)}}\n`;
}

const END = Buffer.from("]}\n");

/** The items of the new field's array. */
function* serializeItems(text: string, segmenter: Splitter, { format }: SplitSettings): Generator<Uint8Array> {
  const stream = segmenter.incremental();
  let comma = "";
  for (let from = 0, to = 0; from < text.length; from = to) {
    to = Math.min(from + MAX_CHUNK_LENGTH, text.length);
    if (splitsPair(text, to)) to--;
    const segments = to < text.length ? stream.push(text.slice(from, to)) : stream.end(text.slice(from));
    if (segments.length === 0) continue;
    const items = format === "jsonl" ? segments : segments.map((segment) => segment.text);
    yield Buffer.from(comma + JSON.stringify(items).slice(1, -1));
    comma = ",";
  }
}

function parseRecord(source: string): object {
  let record: unknown;
  try {
    record = JSON.parse(source);
  } catch (error) {
    throw createRecordError(`The line is not valid JSON: ${(error as Error).message}.`);
  }
  if (Array.isArray(record)) throw createRecordError(`The line is a JSON array, not a JSON object. ${ARRAY_ADVICE}`);
  if (!source.startsWith("{")) throw createRecordError("The line is not a JSON object.");
  return record as object;
}

function getLanguage(record: object, { fallbackLanguage, langField }: SplitSettings): string {
  const language = (langField !== undefined && getStringField(record, langField)?.trim()) || fallbackLanguage;
  if (language !== undefined) return language;
  throw createRecordError(`The record has no language in "${langField}". Give --lang for such records.`);
}

/** The field of that name or, failing that, at that path, such as `meta.lang`. Null counts as missing. */
function getStringField(record: object, name: string): string | undefined {
  const getOwnProperty = (object: unknown, key: string): unknown =>
    typeof object === "object" && object !== null && Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined;
  const value = getOwnProperty(record, name) ?? name.split(".").reduce(getOwnProperty, record) ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw createRecordError(`The field "${name}" is not a string.`);
}
