import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { segmentTmx, segmentTmxStream, writeTmx } from "../../src/tmx/index.ts";

const createVariant = (language, content) => `<tuv xml:lang="${language}"><seg>${content}</seg></tuv>`;
const createFile = (units) =>
  `<tmx version="1.4"><header srclang="en" segtype="paragraph"/><body>${units}</body></tmx>`;
const createMemory = (contents) =>
  createFile(
    `<tu tuid="u">${Object.entries(contents)
      .map((entry) => createVariant(...entry))
      .join("")}</tu>`,
  );
const readSegments = (xml, language) =>
  Array.from(xml.matchAll(new RegExp(`lang="${language}"><seg>(.*?)</seg>`, "gs")), (match) => match[1]);

test("each new unit repeats the attributes, notes and properties", () => {
  const createUnit = (attributes, english, german) =>
    `<tu ${attributes}>\r\n <note>N</note><prop type='p'>P</prop><tuv lang="EN" changeid="a"><prop type="q">Q</prop><seg>${english}</seg></tuv>${createVariant("de", german)}\r\n</tu>`;
  const { output, report } = segmentTmx(
    createFile(createUnit(`tuid='7' usagecount="2"`, "Wait 10 minutes. Add 250 ml.", "Warte 10 Minuten. Nimm 250 ml.")),
  );
  const expected = [
    createUnit(`tuid='7' usagecount="2" segtype="sentence"`, "Wait 10 minutes.", "Warte 10 Minuten."),
    createUnit(`tuid='7-2' usagecount="2" segtype="sentence"`, "Add 250 ml.", "Nimm 250 ml."),
  ];
  expect(output).toBe(createFile(expected.join("\r\n")));
  expect(report).toMatchObject({ units: 1, split: 1, created: 2 });
});

test.each([
  [
    '<bpt i="1" x="2" type="bold">[</bpt>Go 1. Go 2.<ept i="1">]</ept>',
    ['<it pos="begin" x="2" type="bold">[</it>Go 1.', 'Go 2.<it pos="end" x="2" type="bold">]</it>'],
  ],
  ['<bpt i="1">[</bpt>Go 1.<ept i="1">]</ept> Go 2.', ['<bpt i="1">[</bpt>Go 1.<ept i="1">]</ept>', "Go 2."]],
  ['<hi x="1">Go 1. <hi>Go 2.</hi></hi>', ['<hi x="1">Go 1.</hi>', '<hi x="1"><hi>Go 2.</hi></hi>']],
  [
    "Go 1 <ph><sub>Sub one. Sub two.</sub></ph> now. Go 2.",
    ["Go 1 <ph><sub>Sub one. Sub two.</sub></ph> now.", "Go 2."],
  ],
  ["&lt;p>Go 1&lt;/p> &lt;p>Go 2&lt;/p>", ["&lt;p>Go 1&lt;/p>", "&lt;p>Go 2&lt;/p>"]],
  ["Go 1<ph>&lt;br/></ph>Go 2", ["Go 1<ph>&lt;br/></ph>", "Go 2"]],
  ["Go 1.<ph>\\n</ph><ph>\\n</ph>Go 2.", ["Go 1.<ph>\\n</ph><ph>\\n</ph>", "Go 2."]],
  [" <![CDATA[Go & 1. Go 2.]]> ", [" <![CDATA[Go & 1.]]>", "<![CDATA[Go 2.]]> "]],
  ["Go 1.<!-- c --> Go 2.", ["Go 1.<!-- c --> ", "Go 2."]],
])("cuts %s", (content, expected) => {
  const { output } = segmentTmx(createMemory({ en: content, fr: content.replaceAll("Go", "Va") }));
  expect(readSegments(output, "en")).toEqual(expected);
  expect(readSegments(output, "fr")).toEqual(expected.map((text) => text.replace("Go", "Va")));
  expect(segmentTmx(output).output).toBe(output);
});

test("a cut is made only where every language has one", () => {
  const { output } = segmentTmx(
    createMemory({
      de: "Nimm 10 g. Nimm 20 g. Nimm 30 g.",
      en: "Add 10 g. Add 20 g. Add 30 g.",
      fr: "Ajoute 10 g et ajoute 20 g. Ajoute 30 g.",
    }),
  );
  expect(["en", "de", "fr"].map((language) => readSegments(output, language)[0])).toEqual([
    "Add 10 g. Add 20 g.",
    "Nimm 10 g. Nimm 20 g.",
    "Ajoute 10 g et ajoute 20 g.",
  ]);
});

test.each([
  ["Wait 10 minutes. Pour 250 ml.", "Gießen Sie 250 ml ein. Warten Sie 10 Minuten.", "number 250"],
  ['Open <ph x="1"/> now. Shut it then.', 'Öffne es jetzt. Schließe <ph x="1"/> dann.', 'code "1"'],
  ["Go. Now.", "", "the target 0"],
])("leaves %s whole, and reports it", (en, de, message) => {
  const input = createMemory({ en, de });
  const { output, report } = segmentTmx(input);
  expect(output).toBe(input);
  expect(report.unaligned).toMatchObject([{ unit: "u", line: 1, message: expect.stringContaining(message) }]);
});

test.each([
  ["<tu/>", "no <tuv>"],
  ["<tu><tuv><seg>Go. Now.</seg></tuv></tu>", "no xml:lang"],
  ['<tu><tuv xml:lang="en"/></tu>', "0 <seg>"],
  ["<group><tu/></group>", "not a child"],
])("reports the invalid unit %s", (unit, message) => {
  const { output, report } = segmentTmx(createFile(unit));
  expect([output, report.leftAlone.invalid]).toEqual([createFile(unit), 1]);
  expect(report.problems[0].message).toContain(message);
});

test.each([
  ["<xliff/>", "bad-tmx"],
  ["<tmx><body><tu>", "bad-xml"],
])("%s is an error", (input, code) => {
  expect(() => segmentTmx(input)).toThrow(expect.objectContaining({ code }));
});

test("a stream of UTF-16 in small chunks gives the same text", async () => {
  const text = readFileSync(new URL("../../examples/kettle.tmx", import.meta.url), "utf8").replace("UTF-8", "UTF-16");
  const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
  const chunks = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, index) =>
    bytes.subarray(7 * index, 7 * index + 7),
  );
  const stream = segmentTmxStream();
  const output = Buffer.concat(await Array.fromAsync(ReadableStream.from(chunks).pipeThrough(stream)));
  expect([output.toString("utf16le"), stream.report.split]).toEqual([`\uFEFF${segmentTmx(text).output}`, 2]);
});

test("writeTmx writes any text as text", () => {
  const file = writeTmx([{ source: "</seg> & \0", target: "a\fb" }], { sourceLanguage: "en_US", targetLanguage: "de" });
  expect([readSegments(file, "en-US"), readSegments(file, "de")]).toEqual([["&lt;/seg&gt; &amp; \uFFFD"], ["a b"]]);
  expect(segmentTmx(file).report.units).toBe(1);
});
