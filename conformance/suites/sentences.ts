// The built-in rules: their score on gold sentences.
import { createSegmenter, type SRXSegmenter } from "../../src/index.ts";
import { getMeanF1, readGold, type Sample, scoreBreaks, selectHeldOut } from "../gold-sentences.ts";
import type { Report } from "../suite.ts";

/** The wrong and missed boundaries that each language has now. Lower a figure when the rules improve. */
// biome-ignore format: a table
const MAX_ERRORS: Record<string, number> = {
  ar: 2, bg: 9, ca: 6, cs: 14, da: 5, de: 2, el: 6, en: 45, es: 23, et: 30, fa: 0, fi: 16,
  fr: 10, he: 0, hi: 1, hr: 2, hu: 12, id: 52, it: 10, ja: 2, ko: 0, lt: 2, lv: 15, nb: 6,
  nl: 8, pl: 20, pt: 4, ro: 14, ru: 8, sk: 7, sl: 16, sv: 0, tr: 36, uk: 6, vi: 19, zh: 0,
};
const MIN_MACRO_F1 = 99.2;

const segmenters = new Map<string, SRXSegmenter>();

function findBreaks({ language, text }: Sample): number[] {
  if (!segmenters.has(language)) segmenters.set(language, createSegmenter(language));
  return (segmenters.get(language) as SRXSegmenter).getSplitPositions(text);
}

export default function run(report: Report): void {
  const byLanguage = Object.keys(MAX_ERRORS).map((language) => readGold(`sentences/${language}`));
  const whole = byLanguage.map((texts) => scoreBreaks(texts, findBreaks));
  const suite = report.suite(`sentences: gold text, macro F1 ${getMeanF1(whole).toFixed(2)}`);
  Object.entries(MAX_ERRORS).forEach(([language, maxErrors], index) => {
    const { errors, f1 } = whole[index];
    suite.check(
      `${language}: ${errors} errors (F1 ${f1.toFixed(2)}), at most ${maxErrors}`,
      () => errors <= maxErrors,
      true,
    );
  });

  const macro = getMeanF1(byLanguage.map((texts) => scoreBreaks(selectHeldOut(texts), findBreaks)));
  report
    .suite(`sentences: held-out third, macro F1 ${macro.toFixed(2)}`)
    .check(`at least ${MIN_MACRO_F1}`, () => macro >= MIN_MACRO_F1, true);
}
