import { expect, test } from "vitest";
import { Fragment } from "../../src/fragment/index.ts";
import { createSegmenter, SRXDocument } from "../../src/index.ts";

const segmenter = createSegmenter("en");

function splitFragment(fragment) {
  return fragment.split(segmenter.getRanges(fragment)).map((part) => part.fragment.plainText.trim());
}

test.each([
  ['Type <mrk id="1" translate="no">Stop. Go</mrk> here. Wait.', ["Type Stop. Go here.", "Wait."]],
  ['Type <mrk id="1" translate="no">Stop. Go. </mrk>Wait. End.', ["Type Stop. Go.", "Wait.", "End."]],
  ['Wait.<mrk id="1" translate="no"> Stop. Go</mrk> now.', ["Wait.", "Stop. Go now."]],
  ['Type <sm id="1" translate="no"/>Stop. Go<em startRef="1"/> here.', ["Type Stop. Go here."]],
  ['<mrk id="1" translate="no">Stop. We <mrk id="2" translate="yes">go. Run</mrk></mrk>', ["Stop. We go.", "Run"]],
  ['Read the\n<pc id="1">\nterms\n</pc>\nbefore you sign.', ["Read the\n\nterms\n\nbefore you sign."]],
  ['Read the\n\n<ph id="1"/>\nterms', ["Read the", "terms"]],
])("every method agrees on the segments of %j", (xml, expected) => {
  const fragment = Fragment.fromXLIFF(xml);
  expect(splitFragment(fragment)).toEqual(expected);
  expect(segmenter.split(fragment)).toHaveLength(expected.length);
  const explainedBreaks = segmenter.explain(fragment).filter((explanation) => explanation.break);
  expect(explainedBreaks.map(({ offset }) => offset)).toEqual(segmenter.getSplitPositions(fragment));
});

test('explain names translate="no" as the cause of a removed break', () => {
  const fragment = Fragment.fromXLIFF('Type <mrk id="1" translate="no">Stop. Go</mrk> here.');
  expect(segmenter.explain(fragment)).toMatchObject([{ break: false, decidedBy: "translate" }]);
});

test("a break that leaves protected content passes the closing codes after it", () => {
  const fragment = Fragment.fromXLIFF('<pc id="1"><mrk id="2" translate="no">Stop.  </mrk></pc>Wait.');
  expect(segmenter.getSplitPositions(fragment)).toEqual([fragment.codedText.indexOf("Wait")]);
});

test("no break falls inside the CR LF before a line of only codes", () => {
  const codedText = "Stop.\r\n\uE103\uE110\r\nGo";
  expect(createSegmenter("en", { rules: [{ before: "\\.\\s" }] }).getSplitPositions({ codedText })).toEqual([5]);
});

test("an SRX file's rules see the line end before a line of only codes", () => {
  const document = new SRXDocument();
  document.addLanguageRule("Default", [{ before: "\\n" }]);
  const codedText = "One\n\uE103\uE110\nTwo";
  expect(document.compileSingleLanguageRule("Default").getSplitPositions({ codedText })).toEqual([4, 7]);
});

test("getNextSegmentRange distinguishes fragments that have the same coded text", () => {
  const [first, second] = ["yes", "no"].map((value) =>
    Fragment.fromXLIFF(`<mrk id="1" translate="${value}">Stop. Go.</mrk>`),
  );
  expect(first.codedText).toBe(second.codedText);
  expect(segmenter.getNextSegmentRange(first, 1)).not.toBeNull();
  expect(segmenter.getNextSegmentRange(second, 1)).toBeNull();
});
