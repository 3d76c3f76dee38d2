// The dictionary engines against the runtime's Intl.Segmenter, on seeded random text in each script and in all at once.
import * as fc from "fast-check";
import { WORD_LISTS } from "../../src/break/dictionary/traits.ts";
import { Segmenter } from "../../src/break/index.ts";
import {
  createIcuWordStartFinder,
  createMixedTextArbitrary,
  createTextArbitrary,
} from "../../test/break/dictionary/samples.ts";
import { getRunOptions } from "../../test/support/effort.ts";
import type { Report } from "../suite.ts";

export default async function run(report: Report): Promise<void> {
  const reference = createIcuWordStartFinder();
  const segmenter = new Segmenter("en", { granularity: "word" });
  for (const name of [...WORD_LISTS, "mixed"]) {
    const suite = report.suite(`word lists against Intl.Segmenter: ${name}`);
    if (reference === undefined) {
      suite.skipped = `Node has ICU ${process.versions.icu}, not 78`;
      continue;
    }
    const texts = name === "mixed" ? createMixedTextArbitrary() : createTextArbitrary(name);
    for (const text of await fc.sample(texts, { ...getRunOptions(2000), seed: Number(process.env.SRXKIT_SEED ?? 1) })) {
      suite.check(
        JSON.stringify(text),
        () => Array.from(segmenter.segment(text), ({ index }) => index),
        reference(text),
      );
    }
  }
}
