import { describe, expect, test } from "vitest";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { getSkipReason, readSegments, segment, transUnit, unit } from "./samples.ts";

const createBothVersions = (source, target, state = "") => [
  transUnit(`<source>${source}</source><target${state}>${target}</target>`),
  unit(segment(source, target, state)),
];
const getOutcome = (input, options?) => getSkipReason(input, segmentXliff(input, options));

describe("a copy", () => {
  const text = 'Ask Prof. Lee at 5 p.m. on <g id="1">Monday. Go</g> now.';

  test.each(["keep", "align"])("is cut where its source is, with targets: %s", (targets) => {
    for (const input of createBothVersions(text, text).map((xml, index) =>
      index === 0 ? xml : xml.replace(/(<\/?)g\b/g, "$1pc"),
    )) {
      const { output } = segmentXliff(input, { targets });
      const expected = ["Ask Prof. Lee at 5 p.m. on Monday.", "Go now."];
      expect([readSegments(output), readSegments(output, "target")]).toEqual([expected, expected]);
      expect(unsegmentXliff(output).output).toBe(input);
    }
  });

  test("may be written in another way", () => {
    for (const input of createBothVersions("A &amp; Ben. Go.", "<![CDATA[A & Ben. Go.]]>"))
      expect(getOutcome(input)).toBe("changed");
  });

  test.each([
    ...createBothVersions("One. Two.", "One. Two.", ' state="translated"'),
    ...createBothVersions("One. Two.", "One. Two.").map((xml) => xml.replace('"de"', '"EN"')),
    ...createBothVersions('One<ph id="1"/>. Two.', 'One<ph id="2"/>. Two.'),
    createBothVersions("One. Two.", "One. Two.")[0].replace('id="u"', 'id="u" approved="yes"'),
    createBothVersions("One. Two.", "One. Two.")[0].replace('target-language="de"', ""),
  ])("is a translation if it may be intentional: %#", (input) => {
    expect(getOutcome(input)).toBe("translated");
  });
});

test("a target of white space is no translation, and is kept", () => {
  for (const input of createBothVersions("One. Two.", "\n ")) {
    const { output, report } = segmentXliff(input);
    expect([report.split, unsegmentXliff(output).output]).toEqual([1, input]);
  }
});

test("a translated unit of one sentence counts as that, and needs no rules", () => {
  for (const input of createBothVersions("One.", "Eins.")) {
    expect(getOutcome(input)).toBe("oneSentence");
    expect(getOutcome(input, { rules: new SRXDocument() })).toBe("translated");
  }
});

test("a <seg-source> without marks gets them", () => {
  const { output } = segmentXliff(transUnit('<source>One. Two.</source><seg-source ts="a">One. Two.</seg-source>'));
  expect([readSegments(output), output.match(/<seg-source.*?>/g)]).toEqual([["One.", "Two."], ['<seg-source ts="a">']]);
});

test.each([
  '<seg-source ts="a">One. <g id="1">Two. And</g> three.</seg-source>',
  "<seg-source></seg-source>",
  "<seg-source />",
])("a split and a join give %s back", (segSource) => {
  const input = transUnit(`<source>One. <g id="1">Two. And</g> three.</source>\n  ${segSource}`);
  const { output } = segmentXliff(input);
  expect(readSegments(output)).toEqual(["One.", "Two.", "And three."]);
  expect(unsegmentXliff(output).output).toBe(input);
});

const LONG = "The kettle turns itself off when the water boils and stays off.";

test.each([
  ["One. Two.", "Eins und zwei.", "2 sentences, and the target 1"],
  [`Stop. ${LONG}`, `${LONG} Halt.`, "No boundary between them is certain enough"],
  ["Wait 10 minutes. Pour 250 ml.", "Gießen Sie 250 ml ein. Warten Sie 10 Minuten.", "number 250 is in sentence 2"],
  [
    'Open <ph id="1"/> now. Shut <ph id="2"/> then.',
    'Erst <ph id="2"/> zu. Dann <ph id="1"/> auf.',
    '"2" is in sentence 2',
  ],
])("align rejects %s, and names the unit", (source, target, message) => {
  for (const input of createBothVersions(source, target)) {
    const { output, report } = segmentXliff(`\n${input}`, { targets: "align" });
    expect([output, report.leftAlone.unaligned, report.problems]).toEqual([`\n${input}`, 1, []]);
    expect(report.unaligned).toMatchObject([{ unit: "u", line: 2, message: expect.stringContaining(message) }]);
  }
});

test.each([
  [`OK. ${LONG}`, `In Ordnung, gern. ${LONG}`],
  [`Stop. ${LONG}`, "停止。水开后水壶会自动关闭。"],
  ['Open <ph id="1"/> now. Shut <ph id="2"/> then.', 'Erst <ph id="1"/> auf. Dann <ph id="3"/> zu.'],
])("align pairs %s with %s", (source, target) => {
  for (const input of createBothVersions(source, target))
    expect(getOutcome(input, { targets: "align" })).toBe("changed");
});

test.each([
  ["Hello {name}. You have {n} boats.", "Sie haben {n} Boote. Hallo {name}.", "{n}"],
  ['See &lt;a href="x">the map&lt;/a>. Then go.', 'Gehen Sie los. Siehe &lt;a href="x">Karte&lt;/a>.', '<a href="x">'],
  ["Hello %1$s and %2$s. Then go.", "Hallo %2$s und %1$s. Dann los.", undefined],
])("align checks the codes that are written as text: %s", (source, target, misplacedCode) => {
  const { report } = segmentXliff(unit(segment(source, target)), { targets: "align" });
  expect(report.split).toBe(misplacedCode ? 0 : 1);
  expect(report.unaligned).toMatchObject(
    misplacedCode ? [{ message: expect.stringContaining(`The code "${misplacedCode}"`) }] : [],
  );
});
