import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Fragment, Store } from "../../src/fragment/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { getAttribute, getChildElements } from "../../src/xml/nodes.ts";
import { getRunOptions } from "../support/effort.ts";
import { parseXml } from "../support/xml.ts";
import { createBreakRules, createV2File, getSkipReason, ignorable, randomV2, segment, unit } from "./samples.ts";

const align = { targets: "align" } as const;
const space = ignorable(" ");
const setOrder = (part, order) => part.replace("<target>", `<target order="${order}">`);

/** Splitting `before` must give `after`, a second run nothing new, and joining `before` again. */
function expectRoundTrip(before, after, options = {}) {
  expect(segmentXliff(unit(before), options).output).toBe(unit(after));
  expect(segmentXliff(unit(after), options).output).toBe(unit(after));
  expect(unsegmentXliff(unit(after)).output).toBe(unit(before));
}

describe("splitting", () => {
  test("new parts look like the old one, and get ids that are free", () => {
    const part = (name, attributes, source) =>
      `\r\n <${name}${attributes}>\r\n  <source xml:space='preserve'>${source}</source>\r\n </${name}>`;
    const state = ' state="initial" subState="my:x"';
    expectRoundTrip(
      part("segment", ` id='s'${state}`, 'One. Two<ph id="s-2"/>.\t'),
      part("segment", ` id='s'${state}`, "One.") +
        part("ignorable", "", " ") +
        part("segment", ` id='s-3'${state}`, 'Two<ph id="s-2"/>.') +
        part("ignorable", "", "\t"),
    );
  });

  test("a pc that is cut becomes an sc and an ec", () => {
    const hints = 'type="fmt" canCopy="no" canDelete="no"';
    expectRoundTrip(
      segment(`<pc id="1" ${hints} canReorder="firstNo" dir="rtl" dispStart="[" dispEnd="]">One. Two.</pc>`),
      segment(`<sc id="1" ${hints} canReorder="firstNo" dir="rtl" disp="[" canOverlap="no"/>One.`) +
        space +
        segment(`Two.<ec startRef="1" ${hints} canReorder="no" disp="]" canOverlap="no"/>`),
    );
  });

  test("a mrk that is cut becomes an sm and an em, and what is not cut stays", () => {
    const start = 'id="m" type="comment" value="v" xmlns:my="urn:my" my:a="1"';
    expectRoundTrip(
      segment(`<mrk ${start}><pc id="1">One.</pc> Two.</mrk>`),
      segment(`<sm ${start}/><pc id="1">One.</pc>`) + space + segment('Two.<em startRef="m"/>'),
    );
  });

  test("an empty target stays empty", () => {
    expectRoundTrip(segment("One. Two.", ""), segment("One.", "") + space + segment("Two.", ""));
  });

  test("align gives a gap an empty side where only the other has a space", () => {
    expectRoundTrip(
      segment("One. Two.", "一。二。"),
      segment("One.", "一。") + ignorable(" ", "") + segment("Two.", "二。"),
      align,
    );
  });

  test("a reordered translation reads as before", () => {
    const input = unit(
      setOrder(segment("One. Two.", "Eins. Zwei."), 3) + space + setOrder(segment("Three.", "Drei."), 1),
    );
    const parts = [
      segment("One.", "Eins."),
      ignorable(" ", " "),
      segment("Two.", "Zwei."),
      ignorable(" ", " "),
      segment("Three.", "Drei."),
    ];
    const expected = parts.map((part, index) => setOrder(part, [3, 4, 5, 2, 1][index])).join("");
    expect(segmentXliff(input, align).output).toBe(unit(expected));
  });

  test("a segment without a target gets an empty one to keep its position", () => {
    const input = unit(
      setOrder(segment("One. Two.", "Eins. Zwei."), 3) + segment(" Go. Now.") + setOrder(segment("C", "c"), 1),
    );
    const parts = [
      ...[segment("One.", "Eins."), ignorable(" ", " "), segment("Two.", "Zwei.")],
      ...[ignorable(" ", " "), segment("Go.", ""), ignorable(" ", " "), segment("Now.", ""), segment("C", "c")],
    ];
    const expected = parts.map((part, index) => setOrder(part, [6, 7, 8, 2, 3, 4, 5, 1][index])).join("");
    expect(segmentXliff(input, align).output).toBe(unit(expected));
  });

  test("breaks come from the whole source", () => {
    const input = unit(segment("No ") + segment("one. Two"));
    expect(getSkipReason(input, segmentXliff(input, { rules: createBreakRules("(?<!No )one\\.") }))).toBe(
      "oneSentence",
    );
  });

  test("the nearest canResegment wins", () => {
    const file = (parts) =>
      createV2File(`<group id="g" canResegment="no"><unit id="u">${segment("Go. Now.")}${parts}</unit></group>`);
    const free = (source) => segment(source, undefined, ' canResegment="Yes"');
    expect(segmentXliff(file(free("One. Two."))).output).toBe(file(free("One.") + space + free("Two.")));
  });

  test("the options of SRX decide where a code goes", () => {
    const split = (options) => segmentXliff(unit(segment('One.<ph id="1"/> Two.')), options).output;
    expect(split({})).toBe(unit(segment("One.") + segment('<ph id="1"/> Two.')));
    expect(split({ includeIsolatedCodes: true })).toBe(unit(segment('One.<ph id="1"/>') + space + segment("Two.")));
    expect(split({ trimCodes: true })).toBe(unit(segment("One.") + ignorable('<ph id="1"/> ') + segment("Two.")));
  });

  const twoSentences = segment("One. Two.", undefined, ' id="s"');
  test.each([
    ["oneSentence", unit(segment('<mrk id="m" translate="no">One. Two.</mrk>'))],
    ["oneSentence", unit(segment('<sm id="m" translate="no"/>A') + twoSentences + segment('<em startRef="m"/>'))],
    ["oneSentence", unit(segment('<pc id="1" dir="rtl">One. <pc id="2">Two.</pc></pc>'))],
    ["oneSentence", unit(segment('<mrk id="1" xmlns:a="urn:a">One. <ph id="2" a:b="c"/>Two.</mrk>'))],
    ["oneSentence", `<!DOCTYPE xliff [<!ENTITY e "One. Two.">]>${unit(segment("&e;"))}`],
    ["notTranslatable", createV2File(`<unit id="u" translate="no">${twoSentences}</unit>`)],
    ["locked", unit(twoSentences).replace("<file", '<file canResegment="no"')],
    ["referenced", unit(`<m:match xmlns:m="urn:m" ref="#s"><source>A. B.</source></m:match>${twoSentences}`)],
    ["referenced", createV2File(`<m:item xmlns:m="urn:m" ref="#u=u/s"/><unit id="u">${twoSentences}</unit>`)],
    ["translated", unit(segment("One. Two.", "Eins. Zwei."))],
    ["translated", unit(segment("One. Two.", "", ' state="final"'))],
    ["unaligned", unit(segment("One. Two.", "Eins und zwei.")), align],
    [
      "reordered",
      unit(
        setOrder(segment("Go. Now.", "Los. Jetzt."), 3) +
          segment("B", undefined, ' state="final"') +
          setOrder(segment("C", "C"), 1),
      ),
      align,
    ],
  ])("leaves a unit alone as %s", (reason, input, options?) => {
    expect(getSkipReason(input, segmentXliff(input, options))).toBe(reason);
  });

  test.each([
    [twoSentences + twoSentences, 'The id "s" is not unique'],
    [segment("A", '<ph id="s"/>') + twoSentences, 'The id "s" is not unique'],
    [space, "has no <segment>"],
    [`${twoSentences}<segment/>`, "has no <source>"],
    ["<segment><source>One. Two.</source><source/></segment>", "holds one <source>"],
    [segment("One. Two.", undefined, ' subState="a:b"'), "no state"],
    [segment("One. Two.", undefined, ' state="done"'), '"done" does not exist'],
    [setOrder(segment("A", "B"), 2) + twoSentences, "each number from 1 to 2"],
    [segment('<ec startRef="1"/>One. Two.<sc id="1"/>'), "not open there"],
    [segment('<sm id="1"/>One. Two.'), "never closed"],
    [segment("<pc>One. Two.</pc>"), "has no id"],
    [segment('<g id="1">One. Two.</g>'), "not an inline element"],
    [segment('<ph id="1">x</ph>One. Two.'), "must be empty"],
    [segment('<cp hex="x"/>One. Two.'), "names no character"],
    [segment('<ph id="1" copyOf="2"/>One. Two.'), "names no code"],
    [`<originalData><data id="d"/></originalData>${segment('<ph id="1" dataRef="e"/>One. Two.')}`, "names no <data>"],
  ])("reports %s, and goes on", (parts, message) => {
    const file = (next) => createV2File(`\n<unit id="bad">${parts}</unit><unit id="good">${next}</unit>`);
    const { output, report } = segmentXliff(file(segment("One. Two.")));
    expect(output).toBe(file(segment("One.") + space + segment("Two.")));
    expect(report).toMatchObject({ units: 2, split: 1, leftAlone: { invalid: 1 } });
    expect(report.problems).toMatchObject([{ unit: "bad", line: 2, message: expect.stringContaining(message) }]);
  });
});

describe("joining", () => {
  const expectJoin = (before, after) => expect(unsegmentXliff(unit(before)).output).toBe(unit(after));

  test("takes the earliest state, and copies the source where there is no target", () => {
    expectJoin(
      segment("A", "a", ' id="1" state="final" subState="x:1"') +
        space +
        segment("B", "b", ' id="2" state="translated"'),
      segment("A B", "a b", ' id="1" state="translated"'),
    );
    expectJoin(segment("A", "a", ' state="final"') + segment("B"), segment("AB", "aB"));
  });

  test("keeps preserved space, namespaces and comments", () => {
    expectJoin(
      `${segment("A")}<!--1--><segment xmlns:a="urn:a"><source xml:space="preserve"><ph id="1" a:b=""/></source><!--2--></segment>`,
      '<segment xmlns:a="urn:a"><source xml:space="preserve">A<ph id="1" a:b=""/></source><!--2--></segment><!--1-->',
    );
  });

  test("stops at a locked part and at a jump in the order", () => {
    const locked = segment("C", undefined, ' canResegment="no"');
    expectJoin(segment("A") + segment("B") + locked + segment("D"), segment("AB") + locked + segment("D"));
    expectJoin(
      setOrder(segment("A", "a"), 2) + setOrder(segment("B", "b"), 3) + setOrder(segment("C", "c"), 1),
      setOrder(segment("AB", "ab"), 2) + setOrder(segment("C", "c"), 1),
    );
  });

  test.each([
    ["oneSegment", segment("A")],
    ["referenced", `<m:match xmlns:m="urn:m" ref="#t=s"/>${segment("A")}${segment("B", "b", ' id="s"')}`],
    [
      "incompatible",
      ["en", "en-GB"].map((code) => `<segment><source xml:lang="${code}">A</source></segment>`).join(""),
    ],
    ["incompatible", segment("A", '<ph id="1"/>') + segment('<ph id="1"/>')],
  ])("leaves a unit alone as %s", (reason, parts) => {
    expect(getSkipReason(unit(parts), unsegmentXliff(unit(parts)))).toBe(reason);
  });

  test("an empty ignorable is no reason to join", () => {
    const input = unit(segment("A", "B") + ignorable("", ""));
    expect(getSkipReason(input, unsegmentXliff(input))).toBe("oneSegment");
  });

  test("one segment absorbs its ignorables", () => {
    const input = unit(ignorable(" ") + segment("A", "B") + ignorable('<ph id="1"/>'));
    expect(unsegmentXliff(input).output).toBe(unit(segment(' A<ph id="1"/>', ' B<ph id="1"/>')));
  });
});

/** A file's source and its translation, each as one fragment. What is not translated stands for its source. */
function readContent(file) {
  const parts = getChildElements(getChildElements(getChildElements(parseXml(file).root)[0])[0]).map((part, index) => {
    const [source, target] = getChildElements(part);
    const isFilled = target && (part.local === "ignorable" || target.children.length > 0);
    return {
      source,
      target: isFilled ? target : source,
      order: Number((target && getAttribute(target, "order")) ?? index + 1),
    };
  });
  const whole = (containers) =>
    Fragment.fromXLIFF(
      containers.map((container) => file.slice(container.contentStart, container.contentEnd)).join("<!---->"),
      new Store(),
    ).toXLIFF();
  const orderedParts = parts.toSorted((a, b) => a.order - b.order);
  return [whole(parts.map(({ source }) => source)), whole(orderedParts.map(({ target }) => target))];
}

test("any unit with overlapping spans is split once, and keeps its content through a split and a join", async () => {
  const choices = [undefined, createBreakRules("", "\\s"), createBreakRules("\\s"), createBreakRules(".")];
  const flags = fc.record({ includeStartCodes: fc.boolean(), includeEndCodes: fc.boolean(), trimCodes: fc.boolean() });
  const property = fc.property(randomV2, fc.constantFrom(...choices), flags, (input, rules, srxOptions) => {
    const options = { rules, ...align, ...(rules && srxOptions) };
    const { output, report } = segmentXliff(input, options);
    expect(report.leftAlone.invalid).toBe(0);
    expect(readContent(output)).toEqual(readContent(input));
    const secondResult = segmentXliff(output, options);
    expect([secondResult.output, secondResult.report.problems.length]).toEqual([output, report.problems.length]);
    const joined = unsegmentXliff(output).output;
    expect(readContent(joined)).toEqual(readContent(input));
    if (!input.includes("order=")) expect(joined.match(/<segment/g)).toHaveLength(1);
  });
  await fc.assert(property, getRunOptions(400));
});
