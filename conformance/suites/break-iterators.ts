// The built-in iterators, against Unicode's test files, ICU's, and the runtime's Intl.Segmenter on real paragraphs.
import { readdirSync, readFileSync } from "node:fs";
import { BreakIterator, type BreakKind, Segmenter } from "../../src/break/index.ts";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

const UNICODE_FILES: [string, BreakKind][] = [
  ["GraphemeBreakTest", "grapheme"],
  ["WordBreakTest", "word"],
  ["SentenceBreakTest", "sentence"],
  ["LineBreakTest", "line"],
];

type Walk = { boundaries: number[]; status: number[] };

function collectBoundaries(iterator: BreakIterator, start: number, step: (at: number) => number): Walk {
  const found: Walk = { boundaries: [], status: [] };
  for (let at = start; at !== BreakIterator.DONE; at = step(at)) {
    found.boundaries.push(at);
    found.status.push(iterator.getRuleStatus());
  }
  return found;
}

/** The boundaries as found going forward, going backward, and by a jump into fresh text for each. */
function collectBoundariesThreeWays(iterator: BreakIterator, text: string): Walk[] {
  const forward = collectBoundaries(iterator, iterator.setText(text).first(), () => iterator.next());
  const backward = collectBoundaries(iterator, iterator.setText(text).last(), () => iterator.previous());
  const jumping = collectBoundaries(iterator, iterator.first(), (at) => iterator.setText(text).following(at));
  return [forward, { boundaries: backward.boundaries.reverse(), status: backward.status.reverse() }, jumping];
}

function checkUnicodeFile(report: Report, name: string, kind: BreakKind): void {
  const suite = report.suite(`unicode/${name}`);
  const iterator = BreakIterator.getInstance(kind);
  for (const line of readFileSync(getDataPath(`unicode/${name}.txt`), "utf8").split("\n")) {
    const fields = line.split("#")[0].trim();
    if (fields === "") continue;
    let text = "";
    const expected = [0];
    for (const field of fields.split(/\s+/).slice(1)) {
      if (field === "÷") expected.push(text.length);
      else if (field !== "×") text += String.fromCodePoint(Number.parseInt(field, 16));
    }
    const boundaries = () => collectBoundariesThreeWays(iterator, text).map((found) => found.boundaries);
    suite.check(fields, boundaries, [expected, expected, expected]);
  }
}

function checkIcuCases(report: Report): void {
  const suite = report.suite("icu-breaks");
  for (const { kind, locale, text, boundaries, status } of readJsonLines("icu-breaks.jsonl")) {
    const walks = () => collectBoundariesThreeWays(BreakIterator.getInstance(kind, locale), text);
    suite.check(`${kind} ${locale} ${JSON.stringify(text)}`, walks, new Array(3).fill({ boundaries, status }));
  }
}

function checkAgainstIntl(report: Report, granularity: "grapheme" | "word" | "sentence"): void {
  const suite = report.suite(`Intl.Segmenter/${granularity}`);
  if (process.versions.unicode !== "17.0") {
    suite.skipped = `this Node has Unicode ${process.versions.unicode}, not 17.0`;
    return;
  }
  const summary = (segments: Iterable<{ index: number; isWordLike?: boolean }>) =>
    Array.from(segments, ({ index, isWordLike }) => (isWordLike ? `${index}w` : index)).join(" ");
  for (const file of readdirSync(getDataPath("sentences")).filter((name) => name.endsWith(".jsonl"))) {
    const language = file.replace(".jsonl", "");
    const ours = new Segmenter(language, { granularity });
    const theirs = new Intl.Segmenter(language, { granularity });
    for (const [index, { text }] of readJsonLines(`sentences/${file}`).entries()) {
      suite.check(`${file}:${index + 1}`, () => summary(ours.segment(text)), summary(theirs.segment(text)));
    }
  }
}

export default function breakIterators(report: Report): void {
  for (const [name, kind] of UNICODE_FILES) checkUnicodeFile(report, name, kind);
  checkIcuCases(report);
  for (const granularity of ["grapheme", "word", "sentence"] as const) checkAgainstIntl(report, granularity);
}
