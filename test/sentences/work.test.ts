// No option and no shape of text may make the built-in rules much slower. The work is counted in steps.
import { expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { measureWork } from "../srx/work.ts";

const PARAGRAPH = 'Dr. Ng left at 5 p.m. on Monday. "Why?" she asked. The harbour (see p. 4) stayed open all night.';
const createText = (separator) => Array(2000).fill(PARAGRAPH).join(separator);
const TEXT = createText("\n\n");

function streamText(segmenter, text, chunkLength) {
  const stream = segmenter.incremental();
  for (let offset = 0; offset < text.length; offset += chunkLength)
    stream.push(text.slice(offset, offset + chunkLength));
  stream.end();
}

/** The steps of `subject` divided by those of `baseline`, each on its second call. */
function measureWorkRatio(subject, baseline) {
  const [subjectSteps, baselineSteps] = [subject, baseline].map((action) => {
    action();
    return measureWork(action);
  });
  return subjectSteps / baselineSteps;
}

test.each(["en", "ru", "th"])("a stream without line breaks takes at most twice the steps, in %s", (language) => {
  const createAction = (text) => () => streamText(createSegmenter(language), text, 65_536);
  expect(measureWorkRatio(createAction(createText(" ")), createAction(TEXT))).toBeLessThanOrEqual(2);
});

test("a new segmenter with one added rule takes at most 4 times the steps of one with an abbreviation", () => {
  let callCount = 0;
  const splitWith = (options) => createSegmenter("en", options).split(TEXT.slice(0, 20_000));
  const ratio = measureWorkRatio(
    () => splitWith({ rules: [{ break: false, before: `\\bRef${callCount++}\\.`, after: "\\s" }] }),
    () => splitWith({ abbreviations: [`Ref${callCount++}.`] }),
  );
  expect(ratio).toBeLessThanOrEqual(4);
});

test.each([
  ["abbreviations", (word) => ({ abbreviations: [`${word}.`] })],
  ["maskRule", (word) => ({ maskRule: `\\{${word}\\}` })],
])("a new segmenter with %s takes at most 4 times the steps of a warm one", (_, createOptions) => {
  let callCount = 0;
  const ratio = measureWorkRatio(
    () => createSegmenter("en", createOptions(`Ref${callCount++}`)).split(TEXT),
    () => createSegmenter("en").split(TEXT),
  );
  expect(ratio).toBeLessThanOrEqual(4);
});

test('in chunks of 4 code units, "auto" takes at most 3.5 times the steps of "paragraph"', () => {
  const createAction = (lineBreaks) => () =>
    streamText(createSegmenter("en", { lineBreaks }), TEXT.slice(0, 50_000), 4);
  expect(measureWorkRatio(createAction("auto"), createAction("paragraph"))).toBeLessThanOrEqual(3.5);
});

test("explain takes at most 10 times the steps of computeSegments", () => {
  const segmenter = createSegmenter("en");
  expect(
    measureWorkRatio(
      () => segmenter.explain(TEXT),
      () => segmenter.computeSegments(TEXT),
    ),
  ).toBeLessThanOrEqual(10);
});
