import { expect, test, vi } from "vitest";
import { readReviewSegments } from "../../src/review/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { UnitReader } from "../../src/xliff/units.ts";
import { captureError } from "../support/errors.ts";
import { createV1File, createV2File, segment } from "./samples.ts";

const SOURCE = "<source>One here. Two here.</source>";

test.each([
  createV1File(`\n<trans-unit xmlns="" id="u">${SOURCE}</trans-unit>`),
  createV1File(`<group xmlns="">\n<trans-unit id="u">${SOURCE}</trans-unit></group>`),
  createV2File(`\n<unit xmlns="" id="u">${segment("One here. Two here.")}</unit>`),
])("a unit outside the namespace is counted and reported: %#", (input) => {
  for (const { output, report } of [segmentXliff(input), unsegmentXliff(input)]) {
    expect(output).toBe(input);
    const problems = [{ unit: "u", line: 2, message: expect.stringContaining('xmlns=""') }];
    expect(report).toMatchObject({ units: 1, leftAlone: { invalid: 1 }, problems });
  }
  const onWarning = vi.fn();
  expect(readReviewSegments(input, { onWarning })).toEqual([]);
  expect(onWarning.mock.calls).toMatchObject([[{ line: 2, reason: expect.stringContaining('xmlns=""') }]]);
});

test("a <unit> in a skeleton is not counted", () => {
  expect(segmentXliff(createV2File('<skeleton><unit xmlns=""/></skeleton>')).report.units).toBe(0);
});

test("a default of an ATTLIST holds for translate", () => {
  const doctype = '<!DOCTYPE xliff [<!ATTLIST trans-unit translate (yes|no) "no">]>';
  const units = `<trans-unit id="a">${SOURCE}</trans-unit><trans-unit id="b" translate="yes">${SOURCE}</trans-unit>`;
  expect(segmentXliff(doctype + createV1File(units)).report).toMatchObject({
    split: 1,
    leftAlone: { notTranslatable: 1 },
  });
});

/** Writes `start`, and then 200 kB in small chunks. */
function writeLong(start, limits = {}, filler = "a") {
  const reader = new UnitReader({ unit() {} }, { limits });
  reader.write(start);
  for (let count = 0; count < 200; count++) reader.write(filler.repeat(1000 / filler.length));
}

test.each(['<xliff><a b="', "<xliff><a", "<xliff><a b", "<xliff>&a", "<xliff><unit><a b='"])(
  "the text after %s is not searched again for each chunk",
  (start) => {
    const spy = vi.spyOn(RegExp.prototype, "test");
    writeLong(start);
    const searched = spy.mock.calls.reduce((sum, [text]) => sum + String(text).length, 0);
    spy.mockRestore();
    expect(searched).toBeLessThan(400_000);
  },
);

test.each([["<!--"], ["<![CDATA["], ["<?a "], [""], ["&l", "t;&l"]])(
  "a long leaf is not buffered: %s",
  (start, filler) => {
    expect(() => writeLong(`<xliff>${start}`, { unitSize: 10_000 }, filler)).not.toThrow();
  },
);

test.each(['<xliff a="', "<xliff></a", "<xliff><?a", "<xliff>&a", "<!DOCTYPE a [<!-- ", '<?xml version="'])(
  "the buffer after %s has a limit",
  (start) => {
    expect(captureError(() => writeLong(`\n${start}`, { unitSize: 10_000 }))).toMatchObject({
      limit: "unitSize",
      line: 2,
    });
  },
);

test.each(["<xliff>", "<xliff><unit>", '<xliff a="'])("a stray & after %s is an error long before the end", (start) => {
  expect(captureError(() => writeLong(`${start}\nFish & chips\n`))).toMatchObject({ code: "bad-xml", line: 2 });
});
