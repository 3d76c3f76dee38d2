import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readReviewSegments } from "../../src/review/index.ts";
import { streamReviewSegments } from "../../src/review/stream.ts";
import { buildIssueList, buildXliff1, readExample } from "./samples.ts";

async function readStreamed(text, options = {}) {
  let batches = [];
  let passes = 0;
  const open = () => {
    passes++;
    return text.match(/[\s\S]{1,50}/g);
  };
  const restart = () => {
    batches = [];
  };
  await streamReviewSegments(open, options, { write: (batch) => batches.push(batch), restart });
  const collectField = (name) => batches.flatMap((batch) => batch[name]);
  return { segments: collectField("segments"), warnings: collectField("warnings"), passes };
}

function readInMemory(text) {
  const warnings = [];
  return { segments: readReviewSegments(text, { onWarning: (warning) => warnings.push(warning) }), warnings };
}

const buildUnit = (reference, inside = "") =>
  `<trans-unit id="u" ${reference}><source>a</source>${inside}</trans-unit>\n`;
const buildReference = (id) => `its:locQualityIssuesRef="#${id}"`;

test("a stream finds the same lists as readReviewSegments, at any position", async () => {
  const reference = fc.constantFrom("", buildReference("a"), buildReference("b"), buildReference("c"));
  const list = fc.tuple(fc.constantFrom("a", "b"), fc.nat()).map(([id, comment]) => buildIssueList(id, comment));
  const units = fc.tuple(reference, fc.option(list, { nil: "", freq: 2 })).map((parts) => buildUnit(...parts));
  const group = fc
    .tuple(reference, fc.array(fc.oneof(units, list), { maxLength: 3 }))
    .map(([each, content]) => `<group ${each}>${content.join("")}</group>`);
  await fc.assert(
    fc.property(fc.array(fc.oneof(units, list, group), { maxLength: 5 }), async (parts) => {
      const text = buildXliff1(parts.join(""));
      expect(await readStreamed(text)).toMatchObject(readInMemory(text));
    }),
  );
  expect(await readStreamed(readExample("kettle-review.xlf"))).toMatchObject(
    readInMemory(readExample("kettle-review.xlf")),
  );
});

test("lists inside their units take one pass, and those outside have a limit", async () => {
  const ids = Array.from({ length: 20 }, (_, index) => `i${index}`);
  const options = { limits: { streamBuffer: 1000 } };
  expect(
    (
      await readStreamed(
        buildXliff1(ids.map((id) => buildUnit(buildReference(id), buildIssueList(id, "x"))).join("")),
        options,
      )
    ).passes,
  ).toBe(1);
  const outside = buildXliff1(ids.map((id) => buildUnit(buildReference(id)) + buildIssueList(id, "x")).join(""));
  await expect(readStreamed(outside, options)).rejects.toMatchObject({ limit: "streamBuffer", line: 9 });
});
