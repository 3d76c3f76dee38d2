import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSegmenter } from "../../../src/index.ts";
import { createLineAdjuster } from "../../../src/text/layout/line-adjuster.ts";
import { measureDelays } from "../../sentences/delays.ts";
import { insertBreakMarks, noisyTexts } from "../../sentences/hard-cases.ts";
import { getRunOptions } from "../../support/effort.ts";

const auto = createSegmenter("en");
const byParagraph = createSegmenter("en", { lineBreaks: "paragraph" });

const WRAPPED = `The committee met on Monday to go over the plans that came from the
Harbour Board, and agreed that the work should start before the end of
March, weather permitting.`;

const CASES = [
  "Opening hours‖\nWe open at nine.‖\nPrices‖\nTickets are free.",
  `Minutes‖\n${WRAPPED}‖\nNext steps‖\n${WRAPPED}`,
  "Shopping‖\nMilk‖\nBrown bread‖\n12 eggs",
  "Spaces stay  ‖\n  With their line",
  "One break is enough.‖  \nIn the same white space",
  "It goes on past its comma,\nAnd on\nin lower case",
  "Dear Ann,‖\nThe keys are here.‖\nBest regards,‖\nTom",
  "Prices\n======‖\nTickets are free.",
  "We drove to Baden-\nBaden",
  `See https://example.com/${"minutes/".repeat(20)}.‖\n${WRAPPED}`,
  "หัวข้อข่าววันนี้‖\nฝนตกหนักตลอดทั้งคืนในหลายจังหวัดภาคเหนือและภาค\nตะวันออกเฉียงเหนือจนทำให้ถนนหลายสายถูกน้ำท่วมและ\nโรงเรียนหลายแห่งต้องประกาศปิดการเรียนการสอนทันที",
  "[09:14] <ana> is it green‖\n[09:15] <bo> not yet‖\n=== cy has joined",
  "<ana> the build failed again after the last change to the‖\n<bo> which one",
  "> We should go to the new place on the corner, which\n> opened last week.‖ It has good\n> reviews.",
  "> > It has good\n> > reviews, they say.",
  "ana: is it green‖\nbo: not yet",
  "From: Ann Lee <ann@example.com>, Tom Ng <tom@example.com>,‖\nReply-To: the harbour office‖\nSubject: keys",
  "2024-05-01 12:00:01 started‖\n2024-05-01 12:00:02 listening on port 80",
  "# Setup‖\nnpm is needed first.",
  "Article 12 Duties of the tenant of a house‖\nThe tenant pays the rent.",
  "The committee met on Monday to go over the plans from the Harbour\nBoard.",
  "In 1945 Germany and all of its former allies sent envoys to\nParis.",
  `Minutes‖\n${WRAPPED.split("\n")[0].slice(0, -4)}\nLondon.`,
  "I went to the\nUnited States.",
  "It was late\n- too late - to go, and so we stayed where we were until the morning came.",
  "They must\n(1) pay and (2) leave the house before the end of the month.",
  "今天下雨了，我们没有出\n门。",
  "The pump was tested at three\n\nspeeds and failed at each.",
  "It was tested at\n\n\fthree speeds.",
  "Usage‖\n\nnpm install",
  "Then run the following command‖\n\n    make install",
  "The tenant has the following duties‖\n\na) to pay",
  "did you see the game last night‖\n\nyes it was great",
  "1.\nA number alone is no heading",
  `Heading‖\n${"A very long line ".repeat(30)}‖\nAnother`,
];

test.each(CASES.flatMap((marked) => ["\n", "\r\n", "\r", "\u2028"].map((end) => marked.replaceAll("\n", end))))(
  "%j",
  (marked) => {
    const text = marked.replaceAll("‖", "");
    expect(insertBreakMarks(text, auto.getSplitPositions(text))).toBe(marked);
  },
);

test("inline codes have zero width, and stay with their line", () => {
  const codedText = "\uE101\uE110Prices\uE102\uE111\nTickets are free.";
  expect(auto.split({ codedText })).toEqual(["\uE101\uE110Prices\uE102\uE111", "Tickets are free."]);
});

test("explain names a break that is added, and one that is removed", () => {
  const explanations = auto.explain("Pumps\nThe pump was tested at three\n\nspeeds");
  expect(explanations.map(({ offset, decidedBy, break: isBreak }) => [offset, decidedBy, isBreak])).toEqual([
    [5, "lineBreaks", true],
    [34, "lineBreaks", false],
  ]);
});

test("explain names the exception that a line's end overrules", () => {
  const [explanation] = auto.explain("Ask the Dr.\nPrices went up again in the spring of that year");
  expect(explanation).toMatchObject({ offset: 11, break: true, decidedBy: "lineBreaks", rule: { break: false } });
});

const lines = fc.oneof(
  noisyTexts,
  fc.constantFrom(...WRAPPED.split("\n"), "Heading", "  Indented  ", "", " ", '"Quoted', 'closed"', "Long ".repeat(70)),
  fc.constantFrom(
    "a lower-case line that is long enough to continue",
    "To: Ann",
    "\f",
    "שורה ארוכה בעברית בלי סימן פיסוק בסוף השורה",
    "今天下雨了我们没有出门".repeat(3),
    "=====",
  ),
  fc.constantFrom("Longer ".repeat(200), `Padded${" ".repeat(1100)}`),
);
const documents = fc
  .array(fc.tuple(lines, fc.constantFrom("\n", "\n", "\r\n", "\r", "\u2029")), { maxLength: 24, size: "max" })
  .map((parts) => parts.flat().join(""));
const steps = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });

function pushChunks(stream, text, sizes) {
  const found = [];
  for (let at = 0, chunkIndex = 0; at < text.length;) {
    const size = sizes[chunkIndex++ % sizes.length];
    found.push(...stream.push(text.slice(at, at + size)));
    at += size;
  }
  return [...found, ...stream.end()];
}

test("it changes breaks only at line ends, and explains each", async () => {
  const check = (text) => {
    const breaks = auto.getSplitPositions(text);
    const changed = new Set(breaks).symmetricDifference(new Set(byParagraph.getSplitPositions(text)));
    expect([...changed].filter((offset) => !/[\r\n\u0085\u2028]/.test(text[offset]))).toEqual([]);
    const explained = auto.explain(text).filter((each) => each.break);
    expect([...new Set(explained.map((each) => each.offset))]).toEqual(breaks);
  };
  await fc.assert(fc.property(documents, check), getRunOptions(100));
});

test("the breaks are independent of the chunks, and of how late the rules decide", async () => {
  const check = (part, repeatCount, sizes, lag) => {
    const text = part.repeat(repeatCount);
    const ruleBreaks = byParagraph.getSplitPositions(text);
    const adjuster = createLineAdjuster();
    const found = [];
    for (let offset = 0, chunkIndex = 0, passedCount = 0; offset <= text.length;) {
      const end = offset + sizes[chunkIndex++ % sizes.length];
      const isLast = end > text.length;
      const decided = isLast ? text.length : Math.max(0, end - lag);
      const due = [];
      while (ruleBreaks[passedCount] <= decided) due.push(ruleBreaks[passedCount++]);
      const { settled } = adjuster;
      const breaks = adjuster.push(text.slice(offset, end), due, decided, isLast);
      if (breaks[0] < settled) throw new Error(`The break ${breaks[0]} is before the settled offset ${settled}.`);
      found.push(...breaks);
      offset = end;
    }
    expect(found).toEqual(createLineAdjuster().push(text, ruleBreaks, text.length, true));
  };
  const repeatCounts = fc.constantFrom(1, 1, 1, 20);
  await fc.assert(fc.property(documents, repeatCounts, steps, fc.nat(40), check), getRunOptions(300));
});

test("a break at an end mark waits for no earlier line end", () => {
  const text = `Minutes\nWe met. ${WRAPPED}\nNext steps\nWait.\nAsk Tom\nNg. Then go.\n\nThe end`;
  const delays = measureDelays(auto, text).map(({ end, delay }) => `${end} ${delay}`);
  const expected = measureDelays(byParagraph, text).map(({ end, delay }) => `${end} ${delay}`);
  expect(expected).toHaveLength(6);
  expect(delays).toEqual(expect.arrayContaining(expected));
});

test.each([{}, { quotes: "keep" }, { normalizeLineEnds: true, maskRule: "Heading\\s+\\w+" }])(
  "a stream gives the segments of the whole text, with %j",
  async (options) => {
    const segmenter = createSegmenter("en", { ...options, lineBreaks: "auto" });
    const check = (text, sizes) =>
      void expect(pushChunks(segmenter.incremental(), text, sizes)).toEqual(segmenter.computeSegments(text));
    await fc.assert(fc.property(documents, steps, check), getRunOptions(60));
  },
);

test.each(["Heading\n", "No line ends here. ", `Minutes\n${WRAPPED}\n`])(
  "a stream of %j stays within a small streamBuffer",
  (part) => {
    const segmenter = createSegmenter("en", { lineBreaks: "auto", limits: { streamBuffer: 2000 } });
    const text = `Title\n${part.repeat(Math.ceil(20_000 / part.length))}`;
    expect(pushChunks(segmenter.incremental(), text, [150])).toEqual(segmenter.computeSegments(text));
  },
);
