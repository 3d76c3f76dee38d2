// Random units and random edits of them, for the property test and the conformance suite.
import * as fc from "fast-check";
import { Fragment, Unit } from "../../../src/fragment/index.ts";
import { createSegmenter } from "../../../src/index.ts";
import { createBreakRules, randomV2 } from "../../xliff/samples.ts";
import { fragments } from "../arbitrary.ts";

const SEGMENTERS = [createSegmenter("en"), createBreakRules("", "\\s").compileLanguageRules("en")];
const CONTENTS = [
  "",
  "Eins.",
  "東。",
  '<ph id="new"/>',
  '<pc id="s0">x</pc>',
  '<ec startRef="c0"/>',
  "<b>",
  "a &amp; b",
];

const fromFragments = fc.array(fragments, { minLength: 1, maxLength: 2 }).map((sources) => () => {
  const unit = new Unit("u");
  for (const source of sources) {
    const copy = source.clone();
    for (const code of copy.getIterable("code")) code.data = `<${code.tagType}>\x01`;
    unit.appendSegment(copy);
  }
  return unit;
});
const fromXliff = randomV2.map((file) => () => Unit.fromXLIFF(/<unit.*<\/unit>/s.exec(file)[0]));

const editNames = "segment split splitBoth join join copy copy copyOther setText clear setState json xliff".split(" ");
const edit = fc.record({ name: fc.constantFrom(...editNames), first: fc.nat(99), second: fc.nat(99) });

/** A function that creates a unit, and the edits to apply to it. */
export const editedUnits = fc.tuple(fc.oneof(fromFragments, fromXliff), fc.array(edit, { maxLength: 12, size: "max" }));

/** Applies an edit, which may throw. Returns the unit to continue with. */
export function applyEdit(unit, { name, first, second }) {
  const { segments } = unit;
  const index = first % segments.length;
  const { source, target } = segments[index];
  const getPosition = (fragment) => second % ((fragment?.codedText.length ?? 0) + 1);
  const edits = {
    segment: () => unit.segment(SEGMENTERS[second % 2]),
    split: () => unit.splitSegment(index, getPosition(source)),
    splitBoth: () => unit.splitSegment(index, getPosition(source), getPosition(target)),
    join: () => unit.joinSegments(index, index + 1 + (second % 2)),
    copy: () => unit.setTarget(index, second % 2 ? source : source.toXLIFF()),
    copyOther: () => unit.setTarget(index, segments[second % segments.length].source),
    setText: () => unit.setTarget(index, CONTENTS[second % CONTENTS.length]),
    clear: () => unit.setTarget(index, second % 2 ? undefined : new Fragment()),
    setState: () => unit.setState(index, ["initial", "reviewed", "final"][second % 3], second % 2 ? "x:y" : undefined),
    json: () => Unit.fromJSON(JSON.parse(JSON.stringify(unit))),
    xliff: () => Unit.fromXLIFF(unit.toXLIFF()),
  };
  return edits[name]();
}
