import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Fragment, Unit } from "../../../src/fragment/index.ts";
import { createSegmenter } from "../../../src/index.ts";
import { segmentXliff, unsegmentXliff } from "../../../src/xliff/index.ts";
import { createV2File, ignorable, segment } from "../../xliff/samples.ts";

const english = createSegmenter("en");
const readFixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8").trim();
const writeUnit = (content) => `<unit id="u">${content}</unit>`;
const readUnit = (content, options?) => Unit.fromXLIFF(writeUnit(content), options);
const getSources = (unit) => unit.segments.map(({ source }) => source.toXLIFF());
const getTargets = (unit) => unit.segments.map(({ target }) => target?.toXLIFF());
const expectError = (action, code, message = /./) =>
  expect(action).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));

describe("XLIFF and JSON", () => {
  const xml = readFixture("unit.xml");

  test("a unit keeps its attributes, modules, notes, data and order", () => {
    const unit = Unit.fromXLIFF(xml);
    expect(unit.toXLIFF()).toBe(xml);
    expect(unit.segments.map(({ id, state }) => [id, state])).toEqual([
      ["s1", "reviewed"],
      ["s2", "initial"],
    ]);
    expect(unit.segments[0].source.getOpeningTag("1").data).toBe("<b>");
  });

  test("stored JSON of version 1 opens", () => {
    expect(Unit.fromJSON(JSON.parse(readFixture("unit-version-1.json"))).toXLIFF()).toBe(xml);
  });

  test("the JSON shares nothing with the unit", () => {
    const unit = Unit.fromXLIFF(xml);
    const json = structuredClone(unit.toJSON());
    const copy = Unit.fromJSON(json);
    json.parts.pop();
    unit.toJSON().parts.pop();
    expect([unit.toXLIFF(), copy.toXLIFF()]).toEqual([xml, xml]);
  });

  test.each([
    [{ version: 2 }, /version 2/],
    [{ parts: [{ kind: "segment", source: [7] }] }, /kind of a tag/],
    [{ parts: [{ kind: "segment", source: "text" }] }, /an array/],
    [{ attributes: { 'a="" b': "" } }, /name of an attribute/],
  ])("damaged JSON is an error: %j", (changes, message) => {
    expectError(() => Unit.fromJSON({ ...Unit.fromXLIFF(xml).toJSON(), ...changes }), "invalid-argument", message);
  });

  test("prefixes that are declared around a unit are declared on it", () => {
    const namespaces = { x: "urn:oasis:names:tc:xliff:document:2.0", my: "urn:my", unused: "urn:unused" };
    const prefixed = '<x:unit id="u" my:a="1"><x:segment><x:source>A</x:source></x:segment></x:unit>';
    expect(Unit.fromXLIFF(prefixed, { namespaces }).toXLIFF()).toBe(
      `<unit id="u" xmlns:x="${namespaces.x}" xmlns:my="urn:my" my:a="1" xmlns="${namespaces.x}">${segment("A")}</unit>`,
    );
  });

  test("a byte order mark, a declaration and indentation are read", () => {
    const indented = `\uFEFF<?xml version="1.0"?>\r\n<unit id="u">\r\n  ${segment("A")}\r\n</unit>\r\n`;
    expect(Unit.fromXLIFF(indented).toXLIFF()).toBe(writeUnit(segment("A")));
  });

  test.each([
    [createV2File(writeUnit(segment("A"))), /not <xliff>/],
    [writeUnit(ignorable("A")), /no <segment>/],
    [writeUnit("<segment/>"), /one <source>/],
    [writeUnit(segment("A", "B", ' state="done"')), /"done"/],
    [writeUnit(segment("A", "B").replace("<target", '<target order="2"')), /order/],
  ])("invalid XLIFF is an error: %s", (invalid, message) => {
    expectError(() => Unit.fromXLIFF(invalid), "bad-xliff", message);
  });
});

describe("segment", () => {
  test.each([
    segment('Fill it. <pc id="1">Boil it. Pour.</pc>', undefined, ' id="s1"'),
    segment('Type <mrk id="m" translate="no">Stop. Go</mrk> here. Then wait.'),
    segment('Press the\n  <ph id="1"/>\n  button. Then wait.'),
    segment("One. Two.", "Eins. Zwei."),
    segment("One. Two.", "", ' state="initial"'),
    segment("One. Two.", undefined, ' canResegment="no"'),
    `<notes><note ref="#a">x</note></notes>${segment("One. Two.", undefined, ' id="a"')}`,
    segment("One. Two.", undefined, ' id="a"') + segment(" Three.", undefined, ' id="a-2"'),
  ])("gives what srxkit/xliff gives for %s", (content) => {
    expect(createV2File(readUnit(content).segment(english).toXLIFF())).toBe(
      segmentXliff(createV2File(writeUnit(content))).output,
    );
  });

  test("cuts a copied target, and breaks at the code of a line break", () => {
    const content = 'One.<ph id="1" type="fmt" subType="xlf:lb"/>Two.';
    const unit = readUnit(segment(content, content)).segment(english);
    expect([getSources(unit), getTargets(unit)]).toEqual([
      ["One.", "Two."],
      ["One.", "Two."],
    ]);
    expect(getTargets(unit.joinSegments(0, 1))).toEqual([content]);
  });
});

describe("splitSegment and joinSegments", () => {
  test("a span that is cut gets its other half back", () => {
    const content = segment('<pc id="1">It is hot, so wait.</pc>', undefined, ' id="s"');
    const unit = readUnit(content).splitSegment(0, 12);
    expect(getSources(unit)).toEqual([
      '<sc id="1" canOverlap="no"/>It is hot,',
      'so wait.<ec startRef="1" canOverlap="no"/>',
    ]);
    expect(unit.segments.map(({ id }) => id)).toEqual(["s", "s-2"]);
    expect(unit.joinSegments(0, 1).toXLIFF()).toBe(writeUnit(content));
  });

  test("a translation stays in the first half, and a join adds no source to it", () => {
    const unit = readUnit(segment("One. Two.", "Eins und zwei.", ' state="final"')).splitSegment(0, 4);
    expect(getTargets(unit)).toEqual(["Eins und zwei.", ""]);
    expect(unit.segments.map(({ state }) => state)).toEqual(["initial", "initial"]);
    expect(getTargets(unit.joinSegments(0, 1))).toEqual(["Eins und zwei."]);
  });

  test("a targetPosition cuts the translation, and keeps the state", () => {
    const content = segment("One. Two.", "一。二。", ' state="final"');
    const unit = readUnit(content).splitSegment(0, 4, 2);
    expect(getTargets(unit)).toEqual(["一。", "二。"]);
    expect(unit.joinSegments(0, 1).toXLIFF()).toBe(writeUnit(content));
  });

  test.each([
    ["en", segment("切る。", "Off.", ' state="final"') + segment("抜く。", "Unplug.", ' state="translated"')],
    ["ja", segment("Off.", "切る。") + ignorable(" ") + segment("Unplug.", "抜く。")],
    [
      "de",
      segment("Off.", "Aus.", ' state="final"') + ignorable(" ") + segment("Unplug.", undefined, ' state="final"'),
    ],
    ["de", segment("Off.", "Aus.", ' state="final"') + ignorable(" ") + segment("Unplug.", "", ' state="final"')],
    ["de", segment("Off.", "") + ignorable(" ") + segment("Unplug.", "")],
  ])("a join into %s gives what srxkit/xliff gives for %s", (targetLanguage, content) => {
    expect(createV2File(readUnit(content, { targetLanguage }).joinSegments(0, 1).toXLIFF())).toBe(
      unsegmentXliff(createV2File(writeUnit(content)), { targetLanguage }).output,
    );
  });

  test("an impossible edit names its cause", () => {
    const unit = readUnit(segment('A <ph id="1"/>b') + segment("C d", undefined, ' canResegment="no"'));
    expectError(() => unit.splitSegment(0, 0), "invalid-position", /without content/);
    expectError(() => unit.splitSegment(0, 3), "invalid-position", /inside a tag/);
    expectError(() => unit.splitSegment(2, 1), "invalid-argument", /index 2/);
    expectError(() => unit.splitSegment(1, 1), "cannot-resegment", /canResegment/);
    expectError(() => unit.joinSegments(0, 1), "cannot-resegment", /canResegment/);
    expectError(() => unit.joinSegments(1, 0), "invalid-argument", /lastIndex/);
  });
});

describe("setTarget", () => {
  const createUnit = () => {
    const source = new Fragment();
    source.openCodeSpan("1", "<b>");
    source.append("It is hot. Wait.").closeCodeSpan("1", "</b>");
    return new Unit("u").appendSegment(source).segment(english);
  };

  test("takes targets in any order and repeatedly, and gives codes the data of the source", () => {
    const unit = createUnit().setTarget(1, 'Halt.<ec startRef="1"/>');
    expect(unit.toXLIFF()).toContain('<target>Halt.<ec id="1" canOverlap="no" dataRef="d2" isolated="yes"/></target>');
    unit
      .setTarget(0, unit.segments[0].source)
      .setTarget(0, '<sc id="1"/>Heiß.')
      .setTarget(1, 'Warte.<ec startRef="1"/>');
    expect(unit.joinSegments(0, 1).toXLIFF()).toContain(
      '<target><pc id="1" dataRefStart="d1" dataRefEnd="d2">Heiß. Warte.</pc>',
    );
    expect(unit.segments[0].state).toBe("translated");
  });

  test("a marker with one half translated is written whole", () => {
    const unit = readUnit(segment('<mrk id="m" type="term">One. Two.</mrk>')).segment(english);
    expect(unit.setTarget(1, 'Zwei.<em startRef="m"/>').toXLIFF()).toContain(
      '<target><mrk id="m" type="term">Zwei.</mrk>',
    );
  });

  test("brings the note of a marker", () => {
    const target = new Fragment().append("Heiß.");
    target.annotateWithNote(0, 4, "Check");
    expect(new Unit("u").appendSegment("Hot.").setTarget(0, target).toXLIFF()).toContain('<note id="n1">Check</note>');
  });

  test.each([
    ['<ph id="s1"/>', "duplicate-id"],
    ['<ph id="1"/>', "duplicate-id"],
    ['<ph id="2" dataRef="d9"/>', "invalid-argument"],
    ['<ph id="2" type="bold"/>', "invalid-argument"],
    ['<ph id="2" copyOf="9"/>', "invalid-argument"],
    ['<ec startRef="1"/><sc id="1"/>', "invalid-position"],
    ["a < b", "bad-xml"],
  ])("rejects %s", (content, code) => {
    expectError(() => createUnit().setTarget(0, content), code);
  });

  test("obeys the editing hints", () => {
    const hints = 'canCopy="no" canDelete="no"';
    const unit = readUnit(segment(`<ph id="1" ${hints} canReorder="firstNo"/>A<ph id="2" ${hints} canReorder="no"/>`));
    expectError(() => unit.setTarget(0, '<ph id="1"/>'), "invalid-argument", /canDelete/);
    expectError(() => unit.setTarget(0, '<ph id="2"/><ph id="1"/>'), "invalid-argument", /canReorder/);
    expectError(() => unit.setState(0, "final"), "invalid-argument", /no target/);
    expect(unit.setTarget(0, '<ph id="1"/>B<ph id="2"/>').setState(0, "final").segments[0].state).toBe("final");
  });
});

test("appendSegment renumbers ids that clash, also for a span across fragments", () => {
  const paragraph = Fragment.fromXLIFF('<pc id="1">One. Two.</pc>');
  const unit = new Unit("u").appendSegment('<ph id="1"/>A');
  for (const { fragment } of paragraph.split(english.getRanges(paragraph))) unit.appendSegment(fragment);
  expect(getSources(unit.joinSegments(0, 2))).toEqual(['<ph id="1"/>A<pc id="2">One. Two.</pc>']);
});

test.each([
  ["en", "本当？\u3000行こう。", ["Really?", "Go."], "Really? Go."],
  [undefined, "本当？\u3000行こう。", ["Really?", "Go."], "Really? Go."],
  ["zh", "本当？\u3000行こう。", ["真的？", "走吧。"], "真的？\u3000走吧。"],
  ["en", "終わり。次。", ["Done.", "... I see."], "Done. ... I see."],
  ["zh", "It rained.\u00A0Wait here.", ["下雨了。", "等一下。"], "下雨了。等一下。"],
  ["Japanese", "It rained. Wait here.", ["雨だ。", "待て。"], "雨だ。待て。"],
])("a join into %s of %j has that language's spacing", (targetLanguage, source, [first, second], expected) => {
  const unit = new Unit("u", { targetLanguage }).appendSegment(source).segment(createSegmenter("ja"));
  unit.setTarget(0, first).setTarget(1, second).joinSegments(0, 1);
  expect(unit.segments[0].target.plainText).toBe(expected);
});

test.each([
  [['See <a title="Hi. There">this</a>.', "Go."]],
  [["{n, plural, one {One file. Delete it?} other {# files. Delete them?}}", "Go."]],
  [["Type {.", "Go."]],
])("segment cuts no tag or message that is written as text: %j", (sentences) => {
  const unit = new Unit("u").appendSegment(sentences.join(" ").replaceAll("<", "&lt;")).segment(createSegmenter("en"));
  expect(unit.segments.map(({ source }) => source.plainText)).toEqual(sentences);
});
