// Parses texts with their expected breaks, from marked lines or JSON Lines.
import { checkChoice, checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { type SourceLocation, SrxkitError } from "../core/errors.ts";

/** A text, and where it should break. */
export interface Example {
  text: string;
  /** In UTF-16 code units. 0 and the length of the text may be among them, and do not count. */
  breaks: number[];
  /** Its language, if it names one. */
  language?: string;
  file?: string;
  line?: number;
}

/** How to read a file of examples. */
export interface ExampleOptions {
  /** The name of the file, for the examples and for errors. */
  file?: string;
  /** `"marked"` lines, or `"jsonl"`. By default, it is JSON lines if the file's name or its start says JSON. */
  format?: "marked" | "jsonl";
  /** The string that marks each break in a marked line. The default is `|`. */
  mark?: string;
}

export const MARK_REQUIREMENT = "text without white space that starts with neither \\ nor #";

export const isMark = (mark: string): boolean => /^[^\s\\#]\S*$/.test(mark);

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const LANGUAGE_LINE = /^#\s*lang(?:uage)?\s*:\s*(\S+)\s*$/i;

/**
 * The examples in a file. A marked line is a text with a mark at each break. A JSON line has `text`, and the offsets in
 * `ends` or `breaks`, or its `sentences`; `lang` is optional. Throws `bad-example`, with the line.
 *
 * @example
 * ```js
 * import { parseExamples } from "srxkit/tools";
 *
 * const [{ text, breaks }] = parseExamples("It rained.| We left.");
 * [text, breaks]; // => ["It rained. We left.", [10]]
 * ```
 */
export function parseExamples(input: string, options: ExampleOptions = {}): Example[] {
  checkString(input, "The examples");
  const source = input.replace(/^\uFEFF/, "");
  const read = createExampleReader(source, options);
  return source.split(/\r\n?|\n/).flatMap((content, index) => read(content, index + 1) ?? []);
}

/** A function that takes each line of a file in turn, with its number. `start` is the file's first lines, or all. */
export function createExampleReader(
  start: string,
  options: ExampleOptions,
): (content: string, line: number) => Example | undefined {
  checkOptionNames(options, ["file", "format", "mark"]);
  const { file, mark = "|" } = options;
  checkString(mark, "The option mark");
  if (!isMark(mark)) throw createArgumentError("The option mark", MARK_REQUIREMENT, mark);
  const isJson = /\.(?:jsonl?|ndjson)$/i.test(file ?? "") || /^\s*(?:\[\s*)?\{\s*"/.test(start);
  const { format = isJson ? "jsonl" : "marked" } = options;
  checkChoice(format, "The option format", ["marked", "jsonl"]);

  let language: string | undefined;
  return (content, line) => {
    const location = { ...(file !== undefined && { file }), line };
    if (content.trim() === "") return undefined;
    if (format === "jsonl") return { ...readRecord(content, location), ...location };
    if (!content.startsWith("#")) return { ...readMarked(content, mark), ...(language && { language }), ...location };
    language = LANGUAGE_LINE.exec(content)?.[1] ?? language;
    return undefined;
  };
}

function readMarked(line: string, mark: string): Example {
  const breaks: number[] = [];
  let text = "";
  for (let index = 0; index < line.length;) {
    if (line.startsWith(mark, index)) {
      breaks.push(text.length);
      index += mark.length;
      continue;
    }
    const [decoded, length] = line[index] === "\\" ? readEscape(line, index + 1, mark) : [line[index], 1];
    text += decoded;
    index += length;
  }
  return { text, breaks };
}

/**
 * Decodes the escape whose backslash precedes `index`, and returns its value and length. Any other backslash is
 * literal.
 */
function readEscape(line: string, index: number, mark: string): [string, number] {
  const literal = [mark, "\\", "#"].find((candidate) => line.startsWith(candidate, index));
  if (literal) return [literal, literal.length + 1];
  if (Object.hasOwn(ESCAPES, line[index])) return [ESCAPES[line[index]], 2];
  const digits = /^u([\da-fA-F]{4})/.exec(line.slice(index, index + 5))?.[1];
  return digits ? [String.fromCharCode(Number.parseInt(digits, 16)), 6] : ["\\", 1];
}

function readRecord(line: string, location: SourceLocation): Example {
  const createError = (reason: string): SrxkitError => new SrxkitError("bad-example", reason, location);
  let record: Record<string, unknown> | null;
  try {
    record = JSON.parse(line);
  } catch (error) {
    throw createError(`Each line must be one JSON object, and this one is not JSON: ${(error as Error).message}`);
  }
  if (Array.isArray(record)) throw createError("Each line must be one JSON object, not an array.");
  const { text, sentences, ends, breaks = ends, lang, language = lang } = record ?? {};
  if (typeof text !== "string") throw createError('The line needs a string in "text".');
  if (language !== undefined && typeof language !== "string") throw createError('"lang" must be a string.');
  const offsets = breaks ?? (Array.isArray(sentences) ? findSentenceEnds(text, sentences, createError) : undefined);
  if (!Array.isArray(offsets)) throw createError('The line needs an array in "ends", "breaks" or "sentences".');
  const invalidIndex = offsets.findIndex((offset) => !isValidOffset(text, offset));
  if (invalidIndex >= 0)
    throw createError(`The break ${JSON.stringify(offsets[invalidIndex])} is not an offset from 0 to ${text.length}.`);
  return { text, breaks: offsets, ...(language && { language }) };
}

export function isValidOffset(text: string, offset: number): boolean {
  return Number.isInteger(offset) && offset >= 0 && offset <= text.length;
}

function findSentenceEnds(text: string, sentences: unknown[], createError: (reason: string) => SrxkitError): number[] {
  let end = 0;
  return sentences.map((sentence, index) => {
    const start = typeof sentence === "string" ? text.indexOf(sentence, end) : -1;
    if (start < 0 || text.slice(end, start).trim() !== "")
      throw createError(`Sentence ${index + 1} is not next in the text.`);
    end = start + (sentence as string).length;
    return end;
  });
}
