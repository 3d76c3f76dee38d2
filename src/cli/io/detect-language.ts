// Detects the language of a text for which the user named none, with franc, which is loaded on first use. Its smaller
// packages lack built-in languages such as Icelandic and Basque. eld is more accurate on a few words, but takes over
// twice as long to load, is 14 times as large, and lacks about 20 of the built-in languages.
import { builtInLanguages, findLanguage } from "../../sentences/languages.ts";
import { getLanguageName } from "../../text/language-names.ts";
import { getContext } from "../terminal/context.ts";
import { printNote } from "../terminal/report.ts";

/** The language of a text in which none is detected. */
export const DEFAULT_LANGUAGE = "en";

/** The sample is taken in equal parts from across this many code units, so that a licence header does not decide. */
const SAMPLED_LENGTH = 1 << 14;
const SAMPLED_MARKUP_LENGTH = 1 << 18;
const PART_COUNT = 8;
const PART_LENGTH = 200;
/** No language is detected in a shorter sample. */
const MIN_SAMPLE_LENGTH = 40;
/** In a shorter sample, English may come first by chance. It is used, but not named as detected. */
const MIN_ENGLISH_SAMPLE_LENGTH = 100;
/**
 * How far another language must lead English, as the difference of their scores times the sample's length: the scores
 * converge as the sample grows. At 20, under 1% of English samples of 60 or more code units get another language.
 */
const MIN_LEAD = 20;

const CODE_AND_TAGS =
  /<(script|style|pre|svg)\b.*?(?:<\/\1>|$)|```.*?(?:```|$)|`[^`\n]*`|<[^<>]*>|&#?\w+;|\{[^{}]*\}/gis;
const URLS = /:\/\/\S*|\]\([^\s()]*\)/g;
const NON_LETTERS = /[^\p{L}\p{M}]+/gu;

function createSample(head: string, isMarkup: boolean): string {
  const prose = (
    isMarkup ? head.slice(0, SAMPLED_MARKUP_LENGTH).replace(CODE_AND_TAGS, " ").replace(/\s+/g, " ") : head
  ).slice(0, SAMPLED_LENGTH);
  const step = Math.max(PART_LENGTH, Math.floor(prose.length / PART_COUNT));
  const text = prose.replace(URLS, " ");
  let sample = "";
  for (let start = 0; start < text.length; start += step) sample += text.slice(start, start + PART_LENGTH);
  return sample.replace(NON_LETTERS, " ");
}

let candidateCodes: string[] | undefined;

/** The built-in language of the text that starts with `head`. Undefined if the evidence is too weak. */
export async function detectLanguage(head: string, isMarkup: boolean): Promise<string | undefined> {
  const sample = createSample(head, isMarkup);
  if (sample.length < MIN_SAMPLE_LENGTH) return undefined;
  const { francAll } = await import("franc-all");
  candidateCodes ??= builtInLanguages().flatMap((code) => findLanguage(code).codes);
  const scores = francAll(sample, { only: candidateCodes });
  const [code] = findLanguage(scores[0][0]).codes;
  const englishScore = scores.find(([language]) => language === "eng")?.[1] ?? 0;
  const isClear =
    code === "en" ? sample.length >= MIN_ENGLISH_SAMPLE_LENGTH : (1 - englishScore) * sample.length >= MIN_LEAD;
  return isClear && code !== "und" ? code : undefined;
}

/** Names the detected language of `file` on standard error. English is named for the first such file only. */
export function reportDetectedLanguage(file: string, code: string): void {
  const context = getContext();
  if (code === DEFAULT_LANGUAGE && context.hasReportedEnglish) return;
  context.hasReportedEnglish ||= code === DEFAULT_LANGUAGE;
  printNote(`${file}: Detected ${getLanguageName(code)} (${code}). Use --lang to name the language.`);
}
