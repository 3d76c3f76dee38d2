import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { createBreakRules, createV1File, getSkipReason, randomV1, transUnit } from "./samples.ts";

/** `⟦` and `⟧` stand for the tags of a mark, whose mids count from 1. */
function expandMarks(xml) {
  let mid = 0;
  return xml.replaceAll("⟦", () => `<mrk mtype="seg" mid="${++mid}">`).replaceAll("⟧", "</mrk>");
}

describe("splitting", () => {
  test("new marks skip each mid that is taken", () => {
    const text = ['<mrk mtype="term" mid="1">One</mrk>.', "Two.", '<mrk mtype="term" mid=" 3 ">Three</mrk>.'];
    const source = `<source>${text.join(" ")}</source>`;
    const marks = [2, 4, 5].map((mid, index) => `<mrk mtype="seg" mid="${mid}">${text[index]}</mrk>`);
    const { output } = segmentXliff(transUnit(source), { rules: createBreakRules("\\.") });
    expect(output).toBe(transUnit(`${source}<seg-source>${marks.join(" ")}</seg-source>`));
  });

  test.each([
    ["white space stays outside", " One.\n Two. ", " ⟦One.⟧\n ⟦Two.⟧ "],
    ["marks that touch", '<g id="1">一。二</g>。', '⟦<g id="1">一。</g>⟧⟦<g id="1">二</g>。⟧'],
    ["a span around whole sentences", '<g id="1"> One. Two.</g> Three.', '<g id="1"> ⟦One.⟧ ⟦Two.⟧</g> ⟦Three.⟧'],
    ["a span that is one sentence", '<g id="1">One.</g> Two.', '⟦<g id="1">One.</g>⟧ ⟦Two.⟧'],
    ["a span that holds the space", '<g id="1">One. </g>Two.', '<g id="1">⟦One.⟧ </g>⟦Two.⟧'],
    [
      "a span that a break crosses",
      "A <g id='1'>cat. It</g> sat.",
      "⟦A <g id='1'>cat.</g>⟧<g id='1'> </g>⟦<g id='1'>It</g> sat.⟧",
    ],
    ["clone=no", '<g id="1" clone="no">One. Two.</g> Three.', '⟦<g id="1" clone="no">One. Two.</g>⟧ ⟦Three.⟧'],
    ["protected text", '<mrk mtype="protected">Go. Now. </mrk>Two.', '⟦<mrk mtype="protected">Go. Now. </mrk>⟧⟦Two.⟧'],
    [
      "native code",
      '<ph id="1">Go. <sub>Now. Here.</sub></ph>One. Two.',
      '⟦<ph id="1">Go. <sub>Now. Here.</sub></ph>One.⟧ ⟦Two.⟧',
    ],
    ["a placeholder that starts a sentence", 'One. <x id="1"/> Is here.', '⟦One.⟧ ⟦<x id="1"/> Is here.⟧'],
    ["CDATA", "<![CDATA[<b>One. Two.]]>", "⟦<![CDATA[<b>One.]]>⟧<![CDATA[ ]]>⟦<![CDATA[Two.]]>⟧"],
    ["references and line ends", "&#x4F;ne.&#13;\r\nTwo&#x1F600;&amp;.", "⟦&#x4F;ne.⟧&#13;\r\n⟦Two&#x1F600;&amp;.⟧"],
    ["a comment", "One. Two<!-- No. Break -->.", "⟦One.⟧ ⟦Two<!-- No. Break -->.⟧"],
    ["an icon", "One \uE101. Two \uE102\uE110.", "⟦One \uE101.⟧ ⟦Two \uE102\uE110.⟧"],
  ])("%s", (_, source, expected) => {
    const input = transUnit(`<source>${source}</source>`);
    const { output } = segmentXliff(input, { rules: createBreakRules("。|\\.(?=\\s)") });
    expect(output).toBe(transUnit(`<source>${source}</source><seg-source>${expandMarks(expected)}</seg-source>`));
    expect(unsegmentXliff(output).output).toBe(input);
  });

  test("new elements take the prefix, the indentation and the scope of the source", () => {
    const file = (extra) =>
      `<x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:1.2"><x:file source-language="en"><x:body><x:trans-unit id="1">\r\n\t<x:source xml:lang='en' ts="t">One. Two.</x:source>${extra}<x:target/></x:trans-unit></x:body></x:file></x:xliff>`;
    const marks = expandMarks("⟦One.⟧ ⟦Two.⟧").replaceAll("mrk", "x:mrk");
    expect(segmentXliff(file("")).output).toBe(file(`\r\n\t<x:seg-source xml:lang='en'>${marks}</x:seg-source>`));
  });

  test("align marks the target too, by the target language's rules", () => {
    const source = "<source>It is May 3. We go.</source>";
    const { output } = segmentXliff(transUnit(`${source}<target>Es ist der 3. Mai. Wir gehen.</target>`), {
      targets: "align",
    });
    const segSource = `<seg-source>${expandMarks("⟦It is May 3.⟧ ⟦We go.⟧")}</seg-source>`;
    expect(output).toBe(
      transUnit(`${source}${segSource}<target>${expandMarks("⟦Es ist der 3. Mai.⟧ ⟦Wir gehen.⟧")}</target>`),
    );
  });

  test("a mark that is a child of the target has its matching mark as a child of the seg-source", () => {
    const input = transUnit('<source><g id="1">One. Two.</g></source><target>Eins. Zwei.</target>');
    const expected = expandMarks('⟦<g id="1">One.</g>⟧<g id="1"> </g>⟦<g id="1">Two.</g>⟧');
    expect(segmentXliff(input, { targets: "align" }).output).toContain(`<seg-source>${expected}</seg-source>`);
  });

  const source = "<source>One. Two.</source>";

  test.each(["", "\n ", "<![CDATA[]]>", "<!-- To do. -->"])(
    "a target of %j is no translation, and stays",
    (content) => {
      const target = `<target>${content}</target>`;
      const segSource = `<seg-source>${expandMarks("⟦One.⟧ ⟦Two.⟧")}</seg-source>`;
      expect(segmentXliff(transUnit(source + target)).output).toBe(transUnit(source + segSource + target));
    },
  );

  test("XML 1.1 has more line ends", () => {
    const file = (segSource) => `<?xml version="1.1"?>${transUnit(`<source>A\r\x85b&amp;. C.</source>${segSource}`)}`;
    const segSource = `<seg-source>${expandMarks("⟦A\r\x85b&amp;.⟧ ⟦C.⟧")}</seg-source>`;
    expect(segmentXliff(file(""), { rules: createBreakRules("\\.") }).output).toBe(file(segSource));
  });

  test("a unit without an id, in a body that follows its file, is split", () => {
    const input = `<xliff><file source-language="en"/><body><trans-unit>${source}</trans-unit></body></xliff>`;
    expect(segmentXliff(input).report.split).toBe(1);
  });

  test.each([
    ["oneSentence", transUnit('<source>One. <x id="1"/> </source><alt-trans><source>One. Two.</source></alt-trans>')],
    ["alreadySegmented", transUnit(`${source}<seg-source>${expandMarks("⟦One. Two.⟧")}</seg-source>`)],
    ["notTranslatable", createV1File(`<group translate=" No "><trans-unit id="1">${source}</trans-unit></group>`)],
    ["translated", transUnit(`${source}<target>Eins. Zwei.</target>`)],
    ["unaligned", transUnit(`${source}<target>Eins und zwei.</target>`), { targets: "align" }],
    ["invalid", transUnit(source + source)],
    ["invalid", transUnit("")],
    ["invalid", transUnit(source).replace('source-language="en"', "")],
  ])("leaves a unit alone as %s", (reason, input, options?) => {
    expect(getSkipReason(input, segmentXliff(input, options))).toBe(reason);
  });
});

describe("joining", () => {
  const source = '<source><g id="1">One. Two.</g></source>';
  const segSource = `<seg-source>${expandMarks('⟦<bx id="1" rid="r"/>One.⟧⟦Two.<ex id="2" rid="r"/>⟧')}</seg-source>`;

  test("takes the marks out of the target, and escapes adjacent text that would form markup", () => {
    const input = transUnit(`${source}\n${segSource}<target>${expandMarks("⟦a]]⟧⟦>b\r⟧\n")}</target>`);
    expect(unsegmentXliff(input).output).toBe(transUnit(`${source}<target>a]]&gt;b\r&#10;</target>`));
  });

  const createSource = (second) => `<source>One. ${second}</source>`;
  const createPartlyTranslated = (second, target) =>
    transUnit(
      `${createSource(second)}<seg-source>${expandMarks(`⟦One.⟧ ⟦${second}⟧`)}</seg-source><target>${expandMarks(target)}</target>`,
    );

  test.each([
    ["Two.", "⟦Eins.⟧ ⟦⟧", "Eins. Two."],
    ["Two.", '⟦Eins.⟧ <mrk mtype="seg" mid="2"/>', "Eins. Two."],
    ["Two.", "⟦ ⟧ ⟦Zwei.⟧", "One. Zwei."],
    ['<x id="1"/>&amp;', "⟦Eins.⟧ ⟦<!-- c -->⟧", 'Eins. <!-- c --><x id="1"/>&amp;'],
    ["Two.", "⟦⟧ ⟦⟧", ""],
  ])("a segment with no translation adds its source, if another has one: %s, %s", (second, target, expected) => {
    expect(unsegmentXliff(createPartlyTranslated(second, target)).output).toBe(
      transUnit(`${createSource(second)}<target>${expected}</target>`),
    );
  });

  test.each([
    ["Two.", "⟦Eins.⟧"],
    ["Two.", "⟦⟧Eins.⟦⟧"],
    ["Two.", '⟦<g id="1"/>⟧ ⟦⟧'],
    ['<x id="1"/>', '⟦Eins.<x id="1"/>⟧ ⟦⟧'],
  ])("a unit stays if such a source has no target mark, or would repeat a code: %s, %s", (second, target) => {
    expect(
      getSkipReason(createPartlyTranslated(second, target), unsegmentXliff(createPartlyTranslated(second, target))),
    ).toBe("incompatible");
  });

  test("a target loses its marks without a <seg-source> too", () => {
    const { output } = unsegmentXliff(transUnit(`${source}<target>${expandMarks("⟦Eins.⟧ ⟦Zwei.⟧")}</target>`));
    expect(output).toBe(transUnit(`${source}<target>Eins. Zwei.</target>`));
  });

  test.each([
    ["oneSegment", source],
    ["referenced", `${source}${segSource}<alt-trans mid="1"><target/></alt-trans>`],
    ["referenced", `${source}${segSource}<s:seg-defs xmlns:s="urn:s"><s:seg id="1"/></s:seg-defs>`],
    ["incompatible", source + segSource.replace("Two", "Three")],
    ["incompatible", `${source}${segSource}<target><mrk mtype="seg" mid="1" comment="Keep me"/></target>`],
  ])("leaves a unit alone as %s", (reason, content) => {
    expect(getSkipReason(transUnit(content), unsegmentXliff(transUnit(content)))).toBe(reason);
  });
});

test("any unit is split once, and joins back to the same bytes", async () => {
  const choices = [undefined, createBreakRules("", "\\s"), createBreakRules("\\s"), createBreakRules(".")];
  const property = fc.property(randomV1, fc.constantFrom(...choices), (input, rules) => {
    const { output } = segmentXliff(input, { rules, targets: "align" });
    expect(segmentXliff(output, { rules, targets: "align" }).output).toBe(output);
    // A join cannot tell a CDATA section that was cut from two that were side by side.
    const mergeCdata = (xml) => xml.replaceAll("]]><![CDATA[", "");
    expect(mergeCdata(unsegmentXliff(output).output)).toBe(mergeCdata(input));
  });
  await fc.assert(property, getRunOptions(400));
});
