// Editing the segments of one unit with fragments alone.
import { expect, test } from "vitest";
import { Fragment, Store } from "../../src/fragment/index.ts";
import { createSegmenter } from "../../src/index.ts";

const START = '<sc id="1" canOverlap="no"/>';
const END = '<ec startRef="1" canOverlap="no"/>';

function createSources() {
  const paragraph = Fragment.fromXLIFF('<pc id="1">It is hot. Wait. Go.</pc>');
  return paragraph.split(createSegmenter("en").getRanges(paragraph)).map(({ fragment }) => fragment);
}

test("a join and a split in the unit's own store keep the ids", () => {
  const [first, second, third] = createSources();
  const joined = Fragment.join([first, second], first.store);
  expect([joined.toXLIFF(), third.toXLIFF()]).toEqual([`${START}It is hot. Wait.`, ` Go.${END}`]);
  const parts = third.split([{ start: 0, end: 3 }], third.store);
  expect(parts.map(({ fragment }) => fragment.toXLIFF())).toEqual([" Go", `.${END}`]);
});

test("sources are copied to targets in any order", () => {
  const targets = createSources()
    .toReversed()
    .map((source) => source.clone(source.store, { target: true }));
  expect(targets.map((target) => target.toXLIFF())).toEqual([` Go.${END}`, " Wait.", `${START}It is hot.`]);
});

test("a target may close a span that only the source has opened so far", () => {
  const [{ store }] = createSources();
  const last = new Fragment(store, { target: true }).append("Los.");
  last.closeCodeSpan("1");
  Fragment.fromXLIFF(`${START}Heiß.`, store, { target: true });
  expect(last.toXLIFF()).toBe(`Los.${END}`);
});

test.each(["break 1", "", 'a"b'])("the id %j is not an NMTOKEN", (id) => {
  expect(() => new Fragment(new Store()).appendCode(id)).toThrow(/NMTOKEN/);
});

test("a fragment goes through JSON with its tags and notes", () => {
  const fragment = Fragment.fromXLIFF('<pc id="1" type="fmt">Hot \uE101</pc>');
  fragment.appendCode("2", "<br/>");
  fragment.annotateWithNote(2, 5, "Check");
  const copy = Fragment.fromJSON(JSON.parse(JSON.stringify(fragment)));
  expect(copy.equals(fragment)).toBe(true);
  expect(copy.store.notes).toEqual([{ id: "n1", text: "Check" }]);
});

test('adjustBreaks keeps breaks out of translate="no"', () => {
  const fragment = Fragment.fromXLIFF('Type <mrk id="1" translate="no">Stop. Go. </mrk>Wait. End.');
  expect(fragment.adjustBreaks([12, 16, 24])).toEqual([19, 24]);
});

test('a segmenter does not break inside translate="no", and explains it', () => {
  const segmenter = createSegmenter("en");
  const [locked, open] = ["no", "yes"].map((value) =>
    Fragment.fromXLIFF(`Type <mrk id="1" translate="${value}">Stop. Go</mrk> here. Wait.`),
  );
  expect(segmenter.getSplitPositions(locked)).toEqual([23]);
  expect(segmenter.explain(locked)).toMatchObject([
    { offset: 12, break: false, decidedBy: "translate" },
    { offset: 23, break: true },
  ]);
  expect([locked, open].map((fragment) => segmenter.getNextSegmentRange(fragment).end)).toEqual([23, 12]);
});

test("a line that holds only a code does not end a sentence of a fragment", () => {
  const fragment = Fragment.fromXLIFF('Read the\n<pc id="1">\nterms\n</pc>\nbefore you sign.');
  expect(createSegmenter("en").getSplitPositions(fragment)).toEqual([]);
});
