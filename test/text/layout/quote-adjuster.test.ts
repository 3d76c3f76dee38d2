import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSegmenter } from "../../../src/index.ts";
import { MAX_PAIR_LENGTH } from "../../../src/text/layout/quote-adjuster.ts";
import { insertBreakMarks, noisyTexts } from "../../sentences/hard-cases.ts";
import { getRunOptions } from "../../support/effort.ts";

const keepQuotesSegmenters = Object.fromEntries(
  ["en", "de", "fr", "sv", "zh", "ja", "ru"].map((language) => [
    language,
    createSegmenter(language, { quotes: "keep" }),
  ]),
);

test.each([
  ["en", 'He said, "Go home. It is late."‖ She went.'],
  ["en", "He said, “Go home. It is late.”‖ She went.‖ “Yes. No.”"],
  ["en", "He said, 'Don't go. The dogs' bowls are empty. Stay.'‖ She went."],
  ["en", "He said, ‘Don’t go. It is late.’‖ She went."],
  ["en", "It rained (all day. All night [yes. Really]. Sadly).‖ We left."],
  ["en", "\"She said 'Go. Now.' Then she left. Fast.\"‖ I stayed."],
  ["de", "Er rief: „Komm her. Sofort!“‖ Sie kam.‖ »Gut. Danke.«‖ Er ging.‖ »Ja. Nein.«"],
  ["fr", "« Viens ici. Tout de suite. »‖ Elle vint.‖ « Bien. Merci. »"],
  ["sv", "Han sa: ”Kom hit. Nu.”‖ Hon kom.‖ ”Bra. Tack.”"],
  ["ru", "Он сказал: «Иди в «Мир». Там тепло.»‖ Я пошёл."],
  ["zh", "他说：“走吧。天黑了。”‖我们走了。"],
  ["ja", "「帰ろう。もう遅い。」と言った。‖帰った。"],
])("keeps a closed pair whole in %s: %s", (language, marked) => {
  const text = marked.replaceAll("‖", "");
  expect(insertBreakMarks(text, keepQuotesSegmenters[language].getSplitPositions(text))).toBe(marked);
});

test.each([
  'He said, "Go home.‖ It is late.‖ She went.',
  'He said, "Go home.‖ She went.‖ "Yes. I go."‖ It was late.',
  'He left."‖ She went.‖ "Yes. I go."‖ It was late.',
  'He said, "Go.‖ Take the 5" nail.‖ It is long.',
  "It was the '90s.‖ We were young.‖ The boys' bikes were new.",
  "It rained (all day.‖ We left (at noon. By bus).‖ It was wet.",
  "It rained (all day.‖ Do this: 1) go home.‖ It is wet :)",
  "It rained :(‖\n\nWe left :( It was wet.‖ Too wet).",
  '"Go home.‖ It is late.‖\n\nShe went.‖ Fast."',
])("ignores an unpaired mark: %s", (marked) => {
  const text = marked.replaceAll("‖", "");
  expect(insertBreakMarks(text, keepQuotesSegmenters.en.getSplitPositions(text))).toBe(marked);
});

test("a pair spans wrapped lines, unless each line is a paragraph", () => {
  const text = '"Go home. It is\nlate. Go."';
  expect(keepQuotesSegmenters.en.split(text)).toEqual([text]);
  expect(createSegmenter("en", { quotes: "keep", lineBreaks: "always" }).split(text)).toHaveLength(4);
});

test("a pair ends at a block end, whether or not a rule breaks there", () => {
  expect(keepQuotesSegmenters.en.split('A poem\n"Rain falls\nWe stay"')).toEqual(["A poem", '"Rain falls', 'We stay"']);
  const paragraph = "The mate read the log. ".repeat(8);
  expect(keepQuotesSegmenters.en.split(`Take 'em. ${paragraph}\n${paragraph}It ends in TTG-3'.`)).toHaveLength(18);
});

test("a mark expires, in a whole text and in a stream", () => {
  const segmenter = createSegmenter("en", { quotes: "keep", limits: { streamBuffer: 4 * MAX_PAIR_LENGTH } });
  const createPair = (length) => `(${"Go. Stay".padEnd(length - 1, "y")})`;
  expect(segmenter.split(createPair(MAX_PAIR_LENGTH))).toHaveLength(1);
  expect(segmenter.split(createPair(MAX_PAIR_LENGTH + 1))).toHaveLength(2);

  const stream = segmenter.incremental();
  const chunks = ["It is lost (see the annex. ", ...Array(3000).fill("We read the log. ")];
  expect([...chunks.flatMap((chunk) => stream.push(chunk)), ...stream.end()]).toHaveLength(chunks.length);
});

test("deep nesting needs no deep stack", () => {
  const text = `${"(".repeat(50_000)}Go now. Stay${")".repeat(50_000)}`;
  expect(keepQuotesSegmenters.en.getSplitPositions(text)).toEqual([]);
});

test.each(["auto", "paragraph", "always"])(
  "a stream gives the segments of the whole text, with lineBreaks %s",
  async (lineBreaks) => {
    const segmenter = createSegmenter("en", { quotes: "keep", lineBreaks });
    const check = (chunks) => {
      const stream = segmenter.incremental();
      const segments = [...chunks.flatMap((chunk) => stream.push(chunk)), ...stream.end()];
      expect(segments).toEqual(segmenter.computeSegments(chunks.join("")));
    };
    await fc.assert(fc.property(fc.array(noisyTexts), check), getRunOptions(300));
  },
);

test("a stream does not wait for the paragraph's end once every mark is closed", () => {
  const texts = createSegmenter("en", { quotes: "keep" })
    .incremental()
    .push('He said "Go. Now." We left. They (all. Of them stayed there')
    .map(({ text }) => text);
  expect(texts).toEqual(['He said "Go. Now."', " We left."]);
});
