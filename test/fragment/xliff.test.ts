import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Fragment, Store, type TermTag } from "../../src/fragment/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { fragments } from "./arbitrary.ts";

test.each([
  'a &amp; &lt;b&gt;&#13;<cp hex="0001"/><cp hex="D800"/><cp hex="FFFF"/>𐐀',
  '<ph id="1" canCopy="no" canDelete="no" canReorder="firstNo" type="fmt" subType="xlf:lb" disp="&quot;" equiv="&#10;" subFlows="u1 u2"/>',
  '<pc id="1" canOverlap="yes" dir="rtl" dispStart="[" dispEnd="]">a</pc>',
  '<sc id="1" canReorder="firstNo"/><sm id="m" translate="no"/><ec startRef="1" canReorder="no"/><em startRef="m"/>',
  '<ec id="1" dir="rtl" isolated="yes"/><sc id="2" isolated="yes"/>',
  '<mrk id="m" type="my:kind" value="v" ref="#r" xmlns:my="urn:my" my:a="1" my:b="2">a</mrk>',
  '<sc id="1"/>a<ec startRef="1" xmlns:my="urn:my" my:end="1"/>',
])("writes back %s", (xml) => {
  expect(Fragment.fromXLIFF(xml).toXLIFF()).toBe(xml);
});

test("a term has its confidence, in a namespace that may be declared outside", () => {
  const xml = '<mrk id="t" type="term" its:termConfidence="0.5">a</mrk>';
  const namespaces = { its: "http://www.w3.org/2005/11/its" };
  const fragment = Fragment.fromXLIFF(xml, new Store(), { namespaces });
  expect((fragment.getTagAt(0) as TermTag).termConfidence).toBe(0.5);
  expect(fragment.toXLIFF({ namespaces })).toBe(xml);
  expect(fragment.toXLIFF()).toContain("xmlns:its=");
});

test("original data is written once for both sides, and read back", () => {
  const store = new Store();
  const source = Fragment.fromXLIFF('<ph id="0" dataRef="d1"/>', store);
  source.openCodeSpan("1", "<b>");
  source.closeCodeSpan("1", "\0");
  const target = new Fragment(store, { target: true });
  target.appendCode("2", "<b>");
  const xml = source.toXLIFF({ withOriginalData: true });
  expect(xml).toBe('<ph id="0" dataRef="d1"/><pc id="1" dataRefStart="d2" dataRefEnd="d3"></pc>');
  expect(target.toXLIFF({ withOriginalData: true })).toBe('<ph id="2" dataRef="d2"/>');
  expect(store.originalDataToXLIFF()).toBe(
    '<originalData><data id="d2">&lt;b&gt;</data><data id="d3"><cp hex="0000"/></data></originalData>',
  );
  expect(Fragment.fromXLIFF(xml, new Store(), { originalData: store.getOriginalData() }).equals(source)).toBe(true);
});

test.each([
  ['ab<pc id="1">', "bad-xml", 1],
  ['<ph id="1"/>\n<g id="2"/>', "bad-xliff", 2],
  ["<ph/>", "bad-xliff", 1],
  ['<ph id="1">\n&lt;br></ph>', "bad-xliff", 1],
  ['<sc id="1"><ph id="2"/></sc>', "bad-xliff", 1],
  ['<cp hex="110000"/>', "bad-xliff", 1],
  ['<ph id="1" canCopy="maybe"/>', "bad-xliff", 1],
  ['<sm id="1"/><ec startRef="1"/>', "unpaired-tag", 1],
  ['<ph id="1"/><ph id="1"/>', "duplicate-id", 1],
])("rejects %s, and leaves the store empty", (xml, code, line) => {
  const store = new Store();
  expect(captureError(() => Fragment.fromXLIFF(xml, store))).toMatchObject({ code, line });
  expect(store.sourceTags.size).toBe(0);
});

test("white space inside an empty element is not text", () => {
  expect(Fragment.fromXLIFF('a<ph id="1">\n</ph>b').toXLIFF()).toBe('a<ph id="1"/>b');
});

test("an error's column is that in the content", () => {
  expect(captureError(() => Fragment.fromXLIFF("ab<g/>")).column).toBe(3);
});

test("what XML cannot hold is rejected, not written", () => {
  const fragment = new Fragment();
  const code = fragment.appendCode("1");
  code.disp = "\x01";
  expect(captureError(() => fragment.toXLIFF()).message).toContain("U+0001");
  Object.assign(code, { disp: "", extAttributes: [{ namespace: "urn:x", name: 'x:a="" b', value: "" }] });
  expect(captureError(() => fragment.toXLIFF()).code).toBe("invalid-argument");
});

test("any fragment survives XLIFF, hiding, and a split and a join", async () => {
  const property = fc.property(fragments, fc.array(fc.nat()), (fragment, seeds) => {
    const xml = fragment.toXLIFF();
    expect(Fragment.fromXLIFF(xml).equals(fragment)).toBe(true);
    const length = fragment.hideProtectedContent().plainText.length;
    const cuts = seeds.map((seed) => fragment.getCodedTextPosition(seed % (length + 1), seed % 3 === 0));
    cuts.sort((a, b) => a - b);
    const parts = fragment.split(cuts.flatMap((end, at) => (at % 2 === 1 ? [{ start: cuts[at - 1], end }] : [])));
    const store = new Store();
    const reread = parts.map((part) => Fragment.fromXLIFF(part.fragment.toXLIFF(), store));
    expect(Fragment.join(reread).toXLIFF()).toBe(xml);
  });
  await fc.assert(property, getRunOptions(300));
});

test("a span is well formed just when all that is in it pairs up in it", async () => {
  const property = fc.property(fragments, (fragment) => {
    const halves = fragment.getOwnTags().filter((tag) => tag.tagType !== "standalone");
    for (const [tag, status] of fragment.getOwnTagsStatus()) {
      const [first, last] = halves.flatMap((each, at) => (each.id === tag.id ? [at] : []));
      const inner = halves.slice(first + 1, last).map(({ id }) => id);
      const nests = inner.length === 2 * new Set(inner).size;
      expect(status).toBe(last === undefined ? "isolated" : nests ? "well-formed" : "not-well-formed");
    }
  });
  await fc.assert(property, getRunOptions(300));
});
