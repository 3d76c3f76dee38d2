// What a join does to white space, empty segments and states, and what it reports.
import { describe, expect, test } from "vitest";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { runCli } from "../support/cli.ts";
import { ignorable, segment, transUnit, unit } from "./samples.ts";

const setLanguages = (xml, source, target) => xml.replace('"en"', `"${source}"`).replace('"de"', `"${target}"`);
const getTarget = (xml) => /<target[^>]*>(.*)<\/target>/s.exec(xml)[1];

/** `⟦` and `⟧` stand for the tags of a segment mark. */
function writeMarks(text) {
  let mid = 0;
  return text.replace(/⟦/g, () => `<mrk mtype="seg" mid="${++mid}">`).replaceAll("⟧", "</mrk>");
}
const createV1 = (source, target, attributes = "") =>
  transUnit(
    `<source>${source.replace(/[⟦⟧]/g, "")}</source><seg-source>${writeMarks(source)}</seg-source><target${attributes}>${writeMarks(target)}</target>`,
  );

/** The same in 2.0, where an ignorable has no target. */
function createV2(source, target, attributes = "") {
  const [sources, targets] = [source, target].map((text) => text.split(/[⟦⟧]/));
  const write = (text, index) => (index % 2 ? segment(text, targets[index], attributes) : text && ignorable(text));
  return unit(sources.map(write).join(""));
}

describe.each([
  ["1.2", createV1],
  ["2.0", createV2],
])("XLIFF %s", (_, createFile) => {
  test.each([
    ["ja", "en", "⟦切る。⟧⟦抜く。⟧", "⟦Off.⟧⟦Unplug.⟧", "Off. Unplug."],
    ["zh-CN", "ko", "⟦关。⟧⟦拔。⟧", "⟦끄세요.⟧⟦뽑으세요.⟧", "끄세요. 뽑으세요."],
    ["zh", "th", "⟦关。⟧⟦拔。⟧", "⟦ปิด⟧⟦ถอด⟧", "ปิด ถอด"],
    ["zh", "ja-Latn", "⟦关。⟧⟦拔。⟧", "⟦Kiru.⟧⟦Nuku.⟧", "Kiru. Nuku."],
    ["ja", "en", "⟦すごい!⟧⟦次へ。⟧", "⟦Wow!⟧⟦Next.⟧", "Wow! Next."],
    ["ja", "en", "⟦切る。⟧⟦抜く。⟧", "⟦Off. ⟧⟦Unplug.⟧", "Off. Unplug."],
    ["ja", "en", "⟦切る。⟧⟦抜く。⟧", "⟦&lt;b>Off.&lt;/b>⟧⟦Unplug.⟧", "&lt;b>Off.&lt;/b> Unplug."],
    ["ja", "en", "⟦切る。⟧⟦抜く。⟧", '⟦Off.⟧⟦<ph id="1"/> is next.⟧', 'Off. <ph id="1"/> is next.'],
    ["ja", "en", "⟦切る。⟧&lt;br>⟦抜く。⟧", "⟦Off.⟧&lt;br>⟦Unplug.⟧", "Off.&lt;br>Unplug."],
    ["ja", "en", "⟦切る。⟧\n⟦抜く。⟧", "⟦Off.⟧\n⟦Unplug.⟧", "Off.\nUnplug."],
    ["ja", "en", "⟦切る。⟧⟦抜く。⟧", "⟦Off.⟧⟦⟧", "Off. 抜く。"],
    ["ja", "zh", "⟦切る。⟧⟦抜く。⟧", "⟦关。⟧⟦USB 拔。⟧", "关。USB 拔。"],
    ["en", "ja", "⟦Off.⟧ ⟦Unplug.⟧", "⟦切る。⟧ ⟦抜く。⟧", "切る。抜く。"],
    ["en", "zh_Hant", "⟦Off.⟧ ⟦Unplug.⟧", "⟦“關。”⟧ ⟦拔。⟧", "“關。”拔。"],
    ["en", "ja", "⟦Off.⟧\n⟦Unplug.⟧", "⟦切る。⟧\n⟦抜く。⟧", "切る。\n抜く。"],
    ["en", "ja", "⟦OK.⟧ ⟦Next.⟧", "⟦OK!⟧ ⟦Next!⟧", "OK! Next!"],
    ["en", "de", "⟦Off. ⟧⟦Unplug.⟧", "⟦Aus.⟧⟦Ziehen.⟧", "Aus. Ziehen."],
    ["en", "de", "⟦Tea⟧⟦pot⟧", "⟦Tee⟧⟦kanne⟧", "Teekanne"],
  ])("%s into %s: %j with %j gives %j", (from, to, source, target, expected) => {
    expect(getTarget(unsegmentXliff(setLanguages(createFile(source, target), from, to)).output)).toBe(expected);
  });

  test("targetLanguage overrides the language of the file", () => {
    const input = createFile("⟦Off.⟧ ⟦Unplug.⟧", "⟦切る。⟧ ⟦抜く。⟧");
    expect(getTarget(unsegmentXliff(input, { targetLanguage: "ja" }).output)).toBe("切る。抜く。");
  });

  test.each([
    ["⟦Eins.⟧ ⟦⟧ ⟦Drei.⟧", "Eins. Drei."],
    ["⟦Alles.⟧ ⟦⟧ ⟦⟧", "Alles."],
    ["⟦⟧ ⟦⟧ ⟦Alles.⟧", "Alles."],
  ])("the finished translation %s gets no source text, and is reported", (target, expected) => {
    const { output, report } = unsegmentXliff(createFile("⟦One.⟧ ⟦Two.⟧ ⟦Three.⟧", target, ' state="final"'));
    expect(getTarget(output)).toBe(expected);
    expect(output).toContain('state="final"');
    expect(report.incomplete).toMatchObject([{ unit: "u", message: expect.stringContaining("has nothing for it") }]);
  });
});

describe.each([
  ["1.2", (source, target) => transUnit(`<source>${source}</source><target>${target}</target>`)],
  ["2.0", (source, target) => unit(segment(source, target))],
])("a split of XLIFF %s", (_, createFile) => {
  test.each([
    ["ja", "en", "切る。抜く。", "切る。抜く。"],
    ["en", "ja", "Off. Unplug.", "Off. Unplug."],
    ["ja", "en", "電源を切る。プラグを抜く。", "Turn it off. Unplug it."],
    ["en", "ja", "Turn it off. Unplug it.", "電源を切る。プラグを抜く。"],
    ["en", "ja", "Turn it off. Unplug it.", "電源を切る。 プラグを抜く。"],
  ])("from %s into %s is undone by a join: %s %s", (from, to, source, target) => {
    const input = setLanguages(createFile(source, target), from, to);
    const { output, report } = segmentXliff(input, { targets: "align" });
    expect(report.split).toBe(1);
    expect(unsegmentXliff(output).output).toBe(input);
  });

  test("leaves no space in a copy that is then translated into Japanese", () => {
    const { output } = segmentXliff(setLanguages(createFile("Off. Unplug.", "Off. Unplug."), "en", "ja"));
    const translate = (target) => target.replace("Off.", "切る。").replace("Unplug.", "抜く。");
    expect(getTarget(unsegmentXliff(output.replace(/<target.*?<\/target>/g, translate)).output)).toBe("切る。抜く。");
  });
});

test.each([
  ["ja", " ", "切る。", "抜く。"],
  ["de", "", "Aus.", "Ziehen."],
])("an ignorable's own target is kept in %s", (language, gap, first, second) => {
  const parts = segment("Off.", first) + ignorable(" ", gap) + segment("Unplug.", second);
  expect(getTarget(unsegmentXliff(setLanguages(unit(parts), "en", language)).output)).toBe(first + gap + second);
});

test.each([
  ["⟦Aus.⟧⟦Ziehen.⟧", "Aus. Ziehen."],
  ['⟦<g id="1">Aus.</g>⟧⟦<g id="1">Ziehen.</g>⟧', '<g id="1">Aus. Ziehen.</g>'],
  ['<g id="1">⟦Aus.⟧</g><g id="2">⟦Ziehen.⟧</g>', '<g id="1">Aus.</g> <g id="2">Ziehen.</g>'],
  ['⟦Aus.⟧<x id="1" ctype="lb"/>⟦Ziehen.⟧', 'Aus.<x id="1" ctype="lb"/>Ziehen.'],
  ["⟦⟧ ⟦⟧", ""],
])("the 1.2 target %s becomes %s", (target, expected) => {
  expect(getTarget(unsegmentXliff(createV1("⟦Off.⟧ ⟦Unplug.⟧", target)).output)).toBe(expected);
});

test.each([
  [
    createV1("⟦One.⟧ ⟦Two.⟧", "⟦Eins.⟧ ⟦⟧", ' state="needs-review-translation"'),
    '<target state="needs-translation">Eins. Two.',
  ],
  [
    unit(segment("One. ", "Eins. ", ' state="final" subState="x:a"') + segment("Two.", undefined, ' state="final"')),
    '<segment state="initial"><source>One. Two.</source><target>Eins. Two.',
  ],
])("a copy of the source lowers the state, and is reported", (input, expected) => {
  const { output, report } = unsegmentXliff(input);
  expect(output).toContain(expected);
  expect(report.incomplete).toMatchObject([{ unit: "u", message: expect.stringContaining("a copy of its source") }]);
});

test("a <seg-source> without marks stays", () => {
  const input = createV1('<x id="7"/>', '<x id="7"/>');
  expect(unsegmentXliff(input)).toMatchObject({ output: input, report: { leftAlone: { oneSegment: 1 } } });
});

describe("the variants of a plural", () => {
  const createPlural = (parts) =>
    unit(parts).replace("<unit ", '<unit xmlns:pgs="urn:oasis:names:tc:xliff:pgs:1.0" pgs:switch="plural:n" ');
  const createVariant = (name, text) => segment(text, undefined, ` pgs:case="${name}"`);
  const whole = createPlural(createVariant("one", "One. Close it?") + createVariant("other", "Some. Close them?"));

  test("are neither split nor joined", () => {
    expect(segmentXliff(whole)).toMatchObject({ output: whole, report: { leftAlone: { locked: 1 } } });
    expect(unsegmentXliff(whole)).toMatchObject({ output: whole, report: { leftAlone: { oneSegment: 1 } } });
  });

  test("are each joined if they were split", () => {
    const split = (name, ...texts) => texts.map((text) => createVariant(name, text)).join(ignorable(" "));
    const input = createPlural(split("one", "One.", "Close it?") + split("other", "Some.", "Close them?"));
    expect(unsegmentXliff(input).output).toBe(whole);
  });
});

test("a unit that grows past unitSize in a split is still joined", () => {
  const input = unit(segment("It rained all day. ".repeat(50).trim()));
  const limits = { unitSize: input.length };
  const { output } = segmentXliff(input, { limits });
  expect(output.length).toBeGreaterThan(4 * input.length);
  expect(unsegmentXliff(output, { limits }).output).toBe(input);
  expect(() => unsegmentXliff(output, { limits: { unitSize: 100 } })).toThrow(/too large/);
});

describe("the command", () => {
  const note = '<notes><note ref="#s1">Check</note></notes>';
  test.each([
    [unit(note + segment("A. ", undefined, ' id="s1"') + segment("B. ") + segment("C.")), 'A ref points at "s1"'],
    [createV1("⟦One.⟧ ⟦Two.⟧", "⟦Eins.⟧"), "Segment 2 has no mark in the target."],
  ])("lists a unit that keeps several segments, and exits 1", async (input, message) => {
    const { status, stderr } = await runCli(["xliff", "--join"], { input });
    expect(status).toBe(1);
    expect(stderr).toContain(message);
    expect(stderr).toContain('The unit "u" is not joined.');
    expect(stderr).toContain("0 of 1 unit joined");
  });

  test("advises --join only for marks that it can remove", async () => {
    const input = createV1("⟦One.⟧ ⟦Two.⟧", "⟦Eins.⟧ ⟦Zwei.⟧");
    const trados = input.replace("</target>", '</target><sdl:seg xmlns:sdl="urn:sdl" id="1"/>');
    expect((await runCli(["xliff"], { input })).stderr).toContain("--join");
    expect((await runCli(["xliff"], { input: trados })).stderr).not.toContain("--join");
  });

  test("exits 1 for a file without a source language", async () => {
    const input = transUnit("<source>One. Two.</source>").replace(' source-language="en"', "");
    expect(await runCli(["xliff", "--check"], { input })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--lang"),
    });
  });
});
