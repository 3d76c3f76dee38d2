// From the sample as it is typed, with codes written as <b>, </b> and <br/>, to coded text.
import {
  CODE_CLOSING,
  CODE_OPENING,
  CODE_STANDALONE,
  INLINECODE_PATTERN,
  PCONT_STANDALONE,
  RESERVED_CHARACTERS,
  TAGREF_BASE,
  TAGREF_MAX,
} from "../../fragment/coded-text.ts";

export interface CodedSample {
  readonly codedText: string;
  /** What was typed for each tag reference, by the reference's offset. */
  readonly sources: ReadonlyMap<number, string>;
  /** The text for Unicode's boundaries. See `toPlainText`. */
  readonly plainText: string;
  /** Whether `offset` is outside every surrogate pair and code. */
  isBetweenCharacters(offset: number): boolean;
  /** The coded text in which the rules see an offset, and its position there. */
  getMatchContext(offset: number): [codedText: string, position: number];
}

// A whole XML tag, or a character that coded text reserves. Anything else, such as "a < b > c", is text.
const NAME = String.raw`[A-Za-z_][\w:.-]*`;
const ATTRIBUTE = String.raw`\s+${NAME}=(?:"[^"<>]*"|'[^'<>]*')`;
const CODE = new RegExp(String.raw`</${NAME}\s*>|<${NAME}(?:${ATTRIBUTE})*\s*/?>|${RESERVED_CHARACTERS.source}`, "g");
const REFERENCES = new RegExp(INLINECODE_PATTERN, "g");
const REFERENCE_RUNS = new RegExp(`(?:${REFERENCES.source})+`, "g");
const LINE_BREAK_TAG = /^<(?:br|hr|lb|\/(?:p|div|li|td|th|h[1-6]))[\s/>]/i;

// The blocks that Unicode keeps for right-to-left scripts, and the right-to-left mark.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\u200f]/u;

function getCodeKind(source: string): number {
  if (source.length === 1) return PCONT_STANDALONE;
  if (source.startsWith("</")) return CODE_CLOSING;
  return source.endsWith("/>") ? CODE_STANDALONE : CODE_OPENING;
}

export function readSample(text: string): CodedSample {
  const sources = new Map<number, string>();
  const counts = new Map<number, number>();
  let removedLength = 0;
  const codedText = text.replace(CODE, (source, offset: number) => {
    const kind = getCodeKind(source);
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    sources.set(offset - removedLength, source);
    removedLength += source.length - 2;
    // Nothing looks a tag up by its index here, so a long sample may use one twice.
    return String.fromCharCode(kind, TAGREF_BASE + (count % TAGREF_MAX));
  });
  return {
    codedText,
    sources,
    plainText: toPlainText(codedText, sources),
    isBetweenCharacters: (offset) => !sources.has(offset - 1) && !/[\uDC00-\uDFFF]/.test(codedText[offset]),
    getMatchContext: (offset) => [codedText, offset],
  };
}

/**
 * `codedText` without its codes, for Unicode's boundaries. So that words do not merge, a line break tag in `sources`
 * becomes a line feed, and any other standalone code between two letters or digits becomes U+FFFC.
 */
export function toPlainText(codedText: string, sources?: ReadonlyMap<number, string>): string {
  return codedText.replace(REFERENCE_RUNS, (references, start: number) => {
    const end = start + references.length;
    let [text, hasStandaloneCode] = ["", false];
    for (let offset = start; offset < end; offset += 2) {
      const source = sources?.get(offset) ?? "";
      if (source.length === 1) text += source;
      else if (LINE_BREAK_TAG.test(source)) text += "\n";
      else hasStandaloneCode ||= ![CODE_OPENING, CODE_CLOSING].includes(codedText.charCodeAt(offset));
    }
    const [before, after] = [codedText.slice(Math.max(0, start - 2), start), codedText.slice(end, end + 2)];
    const separatesWords = hasStandaloneCode && /[\p{L}\p{M}\p{N}]$/u.test(before) && /^[\p{L}\p{N}]/u.test(after);
    return text === "" && separatesWords ? "\uFFFC" : text;
  });
}

const stripCodes = (codedText: string): string => codedText.replace(REFERENCES, "");

/** The text before and after an offset, without its codes. */
export function getTextAround(sample: CodedSample, offset: number): [before: string, after: string] {
  const [codedText, position] = sample.getMatchContext(offset);
  return [stripCodes(codedText.slice(0, position)), stripCodes(codedText.slice(position))];
}

/** The direction of the line that the first word from `offset` on is in. As in a text field, its first letter sets it. */
export function getTextDirection({ codedText }: CodedSample, offset: number): "ltr" | "rtl" {
  const word = offset + Math.max(0, codedText.slice(offset).search(/\S/));
  const line = codedText.slice(codedText.lastIndexOf("\n", word) + 1);
  return RIGHT_TO_LEFT.test(/[\p{L}\u200e\u200f\n]/u.exec(line)?.[0] ?? "") ? "rtl" : "ltr";
}
