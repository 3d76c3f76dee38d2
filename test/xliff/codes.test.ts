import { expect, test } from "vitest";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { readSegments, segment, transUnit, unit } from "./samples.ts";

const v1 = (source) => transUnit(`<source>${source}</source>`);
const DATA = '<originalData><data id="a">&lt;li class="x"></data><data id="b">&lt;/li></data></originalData>';
const FS = 'xmlns:fs="urn:oasis:names:tc:xliff:fs:2.0"';

test.each([
  [
    v1('<g id="1" ctype="x-html-H2">Care</g><g id="2" ctype="x-ul"><g id="3" ctype="x-li">dry it</g></g>'),
    "Care|dry it",
  ],
  [v1('<bpt id="1">&lt;h3></bpt>Care<ept id="1">&lt;/h3></ept>Dry it'), "Care|Dry it"],
  [v1('<bx id="1" ctype="x-p"/>Care<ex id="1"/>Dry it<ph id="2">&lt;/b>&lt;hr/></ph>Go'), "Care|Dry it|Go"],
  [v1('<x id="START_LIST_ITEM" equiv-text="&lt;li>"/>Care<x id="CLOSE_LIST_ITEM" ctype="x-li"/>Dry'), "Care|Dry"],
  [unit(DATA + segment('<pc id="1" dataRefStart="a" dataRefEnd="b">Care</pc>Dry it')), "Care|Dry it"],
  [unit(segment('<pc id="1" dispStart="&lt;p>" dispEnd="&lt;/p>">Care. Go</pc>Dry it')), "Care.|Go|Dry it"],
  [unit(segment(`<pc id="1" ${FS} fs:fs="h1">Care</pc>Dry it`)), "Care|Dry it"],
  [v1('Use <g id="1" ctype="x-option">all</g> of <ph id="2">&lt;title></ph> now. Go.'), "Use all of {2} now.|Go."],
  [v1('<x id="START_B"/>It is hot.<x id="CLOSE_B"/> Wait.'), "{START_B}It is hot.{CLOSE_B}|Wait."],
  [v1('<ph id="1">&lt;b></ph>It is hot.<ph id="2">&lt;/b></ph> Wait.'), "{1}It is hot.{2}|Wait."],
  [
    v1('It is hot. <x id="1" ctype="lb"/> Wait<x id="2" ctype="lb"/>Ann.<x id="3" ctype="lb"/>Go.'),
    "It is hot.|Wait{2}Ann.|Go.",
  ],
  [unit(segment('It is hot.<ph id="1" type="fmt" subType="xlf:lb"/> Wait.')), "It is hot.|Wait."],
  [v1('It is finished. <x id="INTERPOLATION"/> files are left.'), "It is finished.|{INTERPOLATION} files are left."],
  [
    v1('Done. {N, plural, other {<x id="1" ctype="x-p"/>A<x id="2" ctype="x-p"/>B}}'),
    "Done.|{N, plural, other {{1}A{2}B}}",
  ],
  [
    v1('Two are left. <x id="n" equiv-text="this.n"/> are left. <ph id="1">{0}</ph> came.'),
    "Two are left.|{n} are left.|{1} came.",
  ],
  [
    v1('Two are left. <x id="1" equiv-text="%s"/> are left. <x id="2" equiv-text="&lt;i>"/> or so.'),
    "Two are left.|{1} are left. {2} or so.",
  ],
  [v1('Sent. <x id="ICU" equiv-text="{n, plural, other {&lt;p>a&lt;/p>}}"/> came.'), "Sent.|{ICU} came."],
  [v1('<x id="START_HEADING_LEVEL1"/>Care<x id="CLOSE_HEADING_LEVEL1"/>Dry it'), "Care|Dry it"],
  [unit(segment('<pc id="1" equivStart="START_PARAGRAPH" equivEnd="CLOSE_PARAGRAPH">Care</pc>Dry it')), "Care|Dry it"],
  [
    v1('Ann Ng<x id="1" ctype="x-html-BR"/>Oslo is<x id="LINE_BREAK" ctype="lb"/>cold'),
    "Ann Ng|Oslo is{LINE_BREAK}cold",
  ],
  [v1('Ann Ng<g id="1" ctype="x-html-BR"></g>Oslo is<g id="2" ctype="x-html-BR"/>cold'), "Ann Ng|Oslo iscold"],
  [v1('It broke. <g id="1" ctype="x-html-CODE">git gc. Now</g> mends it.'), "It broke.|git gc. Now mends it."],
  [
    v1('It broke. <x id="START_TAG_CODE" ctype="x-code"/>gc. Now<x id="CLOSE_TAG_CODE" ctype="x-code"/> helps.'),
    "It broke.|{START_TAG_CODE}gc. Now{CLOSE_TAG_CODE} helps.",
  ],
  [v1('It sank in 1990.<g id="1" ctype="x-sup">2</g> We swam.'), "It sank in 1990.2|We swam."],
])("%#: %s", (input, expected) => {
  const { output } = segmentXliff(input);
  expect(readSegments(output).join("|")).toBe(expected);
  expect(segmentXliff(output).output).toBe(output);
  expect(unsegmentXliff(output).output).toBe(input);
});

test.each([
  ['<ph id="1" dataRef="d"/>', undefined, "no <originalData>"],
  ['<sc id="1" canCopy="no"/>a<ec startRef="1"/>', undefined, "differ in canCopy"],
  ['<ph id="1" canDelete="no"/>', "Eins. Zwei.", 'lacks the code "1"'],
  ['<ph id="1" canReorder="firstNo"/>', undefined, 'must be "no"'],
  ['<ph id="1" canReorder="no" canCopy="no" canDelete="no"/>', undefined, '"firstNo"'],
  ['<ph id="1" canCopy="no"/><ph id="2" copyOf="1"/>', undefined, "is a copy"],
])("a violation that does not prevent a split is reported with its line: %s", (codes, target, message) => {
  const { report } = segmentXliff(unit(`\n${segment(`One${codes}. Two.`, target)}`), { targets: "align" });
  const problems = [{ unit: "u", line: 2, message: expect.stringContaining(message), tolerated: true }];
  expect(report).toMatchObject({ split: 1, problems });
});

test("a code that cannot be deleted may move to another target, or wait for one", () => {
  const code = '<ph id="1" canDelete="no"/>';
  for (const parts of [segment(code, "a") + segment("B", code), segment(code, "")]) {
    expect(segmentXliff(unit(parts)).report.problems).toEqual([]);
  }
});
