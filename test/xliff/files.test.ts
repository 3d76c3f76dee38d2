import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { segmentXliff, segmentXliffStream, unsegmentXliff, unsegmentXliffStream } from "../../src/xliff/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../support/fuzz.ts";
import { createBreakRules, createV1File, createV2File, segment, transUnit, unit } from "./samples.ts";

const samples = ["1.2", "2.0"].map((version) =>
  readFileSync(new URL(`../../examples/kettle-${version}.xlf`, import.meta.url), "utf8"),
);
const align = { targets: "align" } as const;

async function pipeInChunks(stream, bytes, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
  const output = [];
  for await (const chunk of ReadableStream.from(chunks).pipeThrough(stream)) output.push(chunk);
  return Buffer.concat(output);
}

describe.each(samples.map((sample, index) => [index + 1, sample]))(
  "files of version %i as people save them",
  (_, sample) => {
    const createEncoder = (name) => (text) => iconv.encode(text.replace("UTF-8", name), name);
    test.each([
      ["a byte order mark", (text) => Buffer.from(`\uFEFF${text}`)],
      ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text.replace("UTF-8", "UTF-16")}`, "utf16le")],
      ["UTF-16BE without a mark", createEncoder("UTF-16BE")],
      ["windows-1252", (text) => createEncoder("windows-1252")(text.replaceAll("kettle", "“kettle” for €9"))],
      ["Shift_JIS", (text) => createEncoder("Shift_JIS")(text.replaceAll("kettle", "表").replaceAll("ß", "ss"))],
      ["CR LF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
      ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
      ["a blank line first", (text) => Buffer.from(`\n${text}`)],
      ["a comment last", (text) => Buffer.from(`${text}<!-- <unit> -->\n`)],
    ])("%s", async (_name, save) => {
      const clean = segmentXliff(sample, align);
      const { output, report } = segmentXliff(save(sample), align);
      expect([output, report]).toEqual([save(clean.output), clean.report]);
      expect(unsegmentXliff(output).output).toEqual(save(sample));
      expect(await pipeInChunks(segmentXliffStream(align), save(sample), 7)).toEqual(output);
    });
  },
);

test("a character that its encoding can write in two ways keeps its bytes", () => {
  const file = (parts) =>
    Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?><!--\x87\x9a\x81\xe6-->${unit(parts)}`, "latin1");
  expect(segmentXliff(file(segment("A.B.")), { rules: createBreakRules("\\.") }).output).toEqual(
    file(segment("A.") + segment("B.")),
  );
});

test("the output has the type of the input", () => {
  const bytes = new TextEncoder().encode(samples[0]);
  for (const input of [samples[0], bytes, Buffer.from(bytes), bytes.buffer]) {
    expect(segmentXliff(input).output.constructor).toBe(input.constructor);
  }
  expect(segmentXliff(`\uFEFF${samples[0]}`).output).toBe(`\uFEFF${segmentXliff(samples[0]).output}`);
});

test("a stream gives the same bytes and report for any chunks", async () => {
  const padded = Buffer.from(samples[1].replace("<file", `<!--${"𐐀<".repeat(900)}-->$&`).replace("lid", "𐐀"));
  const whole = segmentXliff(padded, align);
  for (const size of [1, 2, 3, 61, 4096, 1e6]) {
    const stream = segmentXliffStream(align);
    expect([await pipeInChunks(stream, padded, size), stream.report]).toEqual([whole.output, whole.report]);
  }
  expect(await pipeInChunks(unsegmentXliffStream(), whole.output, 5)).toEqual(padded);
});

test("a stream passes a unit on before the file ends", async () => {
  const { readable, writable } = segmentXliffStream();
  writable
    .getWriter()
    .write(Buffer.from(createV2File(`<unit id="u">${segment("One. Two.")}</unit>`.repeat(99)).slice(0, -30)));
  const { value } = await readable.getReader().read();
  expect(
    Buffer.from(value)
      .toString()
      .match(/<ignorable>/g),
  ).toHaveLength(98);
});

test("the language is the file's, unless one is given", () => {
  const file = unit(segment("Am 3. Mai kam er."));
  expect(segmentXliff(file).report.split).toBe(1);
  expect(segmentXliff(file, { language: "de" }).report.split).toBe(0);
  expect(segmentXliff(file.replace('srcLang="en"', 'srcLang="de-AT"')).report.split).toBe(0);
});

describe("sub-flows", () => {
  const createUnits = (write) => ["before", "main", "after"].map(write).join("");
  const files = [
    createV2File(
      createUnits(
        (id) =>
          `<unit id="${id}">${segment(`One. Two.${id === "main" ? '<ph id="1" subFlows="before after"/>' : ""}`)}</unit>`,
      ),
    ),
    createV1File(
      createUnits(
        (id) =>
          `<trans-unit id="${id}"><source>One. Two.${id === "main" ? '<x id="1" xid="before"/><x id="2" xid="after"/>' : ""}</source></trans-unit>`,
      ),
    ),
  ];

  test.each(files)("are left whole if the rules say so", async (file) => {
    const rules = createBreakRules("\\.");
    expect(segmentXliff(file, { rules }).report.split).toBe(3);
    rules.options.segmentSubFlows = false;
    const { output, report } = segmentXliff(file, { rules, limits: { streamBuffer: 10 } });
    expect(report).toMatchObject({ split: 1, leftAlone: { subFlow: 2 } });
    const padded = (text) => Buffer.from(" ".repeat(5000) + text);
    expect(await pipeInChunks(segmentXliffStream({ rules }), padded(file), 9)).toEqual(padded(output));
    const small = segmentXliffStream({ rules, limits: { streamBuffer: 10 } });
    await expect(pipeInChunks(small, padded(file), 9)).rejects.toMatchObject({ limit: "streamBuffer" });
  });
});

describe("errors", () => {
  test.each([
    [unit("\n\n<segment></source>"), { code: "bad-xml", line: 3 }],
    [unit("").slice(0, -8), { code: "bad-xml" }],
    ["", { code: "bad-xml" }],
    ["\n<tmx/>", { code: "bad-xliff", line: 2 }],
    ['<xliff version="3.0"/>', { code: "bad-xliff" }],
    [Buffer.from(unit(`\n${segment("é")}`), "latin1"), { code: "bad-encoding", line: 2 }],
    [Buffer.from("PK\x03\x04word/document.xml"), { code: "binary-file" }],
  ])("%s", (input, expected) => {
    expect(captureError(() => segmentXliff(input, { file: "f.xlf" }))).toMatchObject({ ...expected, file: "f.xlf" });
  });

  test.each([
    [7],
    [samples[0], null],
    [samples[0], { rules: "a.srx" }],
    [samples[0], { targets: "drop" }],
    [samples[0], { language: 1 }],
    [samples[0], { lang: "en" }],
  ])("a wrong argument", (...args) => {
    expect(captureError(() => segmentXliff(...args)).code).toBe("invalid-argument");
  });

  test("rules that lack the source language are an error, and ones that lack the target language align nothing", () => {
    const rules = createBreakRules("\\.");
    rules.languageMaps[0].pattern = "en";
    expect(captureError(() => segmentXliff(samples[1], { rules, language: "fr" })).code).toBe("no-rules");
    expect(segmentXliff(samples[1], { rules, ...align }).report.leftAlone.unaligned).toBe(1);
  });
});

describe("limits", () => {
  const getExceededLimit = (input, limits?) => captureError(() => segmentXliff(input, { limits })).limit;

  test("the size of a unit, but not of the file", () => {
    const one = `<unit id="u">${segment("One. Two.")}</unit>`;
    expect(segmentXliff(createV2File(one.repeat(2000)), { limits: { unitSize: one.length } }).report.split).toBe(2000);
    expect(getExceededLimit(createV2File(one), { unitSize: one.length - 1 })).toBe("unitSize");
    expect(getExceededLimit(`<xliff><file><unit id="${"a".repeat(2e5)}`, { unitSize: 1000 })).toBe("unitSize");
  });

  test("tags that each cut repeats", () => {
    const input = transUnit(`<source>A <g id="${"a".repeat(1e5)}">${"Go. ".repeat(1e4)}b</g> c</source>`);
    expect(getExceededLimit(input)).toBe("unitSize");
    const part = segment("Go. ".repeat(500), undefined, ` state="initial" subState="a:${"a".repeat(5000)}"`);
    expect(getExceededLimit(unit(part.repeat(9)), { unitSize: 1e5 })).toBe("unitSize");
  });

  test("depth, which a caller can raise without overflowing the stack", () => {
    const ids = Array.from({ length: 12_000 }, (_, id) => `<pc id="${id}">`);
    const input = unit(segment(`${ids.join("")}One. Two.${"</pc>".repeat(ids.length)}`));
    expect(getExceededLimit(input)).toBe("xmlDepth");
    const limits = { xmlDepth: Infinity };
    const { output, report } = segmentXliff(input, { limits });
    expect(report.split).toBe(1);
    const joined = unsegmentXliff(output);
    expect([joined.report.joined, segmentXliff(joined.output).report.split]).toEqual([1, 1]);
  });

  test("entities", () => {
    const input = `<!DOCTYPE xliff [<!ENTITY e "${"a".repeat(2000)}">]>${unit(segment("&e;".repeat(600)))}`;
    expect(getExceededLimit(input)).toBe("entityText");
  });
});

test("a mutated file gives one of our errors, or output that can be read and is unchanged by a second split", async () => {
  const rules = createBreakRules("", "\\s");
  const seeds = samples.flatMap((sample) => [sample, segmentXliff(sample, align).output]);
  const tokens = [
    ...[
      "<",
      ">",
      '"',
      "&",
      "&#13;",
      "]]>",
      "<![CDATA[ a. ]]>",
      "<!---->",
      "<?a?>",
      ". ",
      "\r",
      "\uE101",
      "<target/>",
      "<source/>",
    ],
    ...[
      ' order="2"',
      ' translate="no"',
      ' xmlns=""',
      ' xml:lang="de"',
      ' ref="#s1"',
      ' dir="rtl"',
      ' clone="no"',
      ' mid="1"',
    ],
    ...[
      '<sc id="9"/>',
      '<ec startRef="1"/>',
      '<cp hex="B"/>',
      '<mrk id="m" mtype="seg"/>',
      '<g id="2">a b</g>',
      '<pc id="2"> a b</pc>',
    ],
  ];
  const property = fc.property(createMutationArbitrary(seeds, tokens), (input) => {
    const result = getResultOrSrxkitError(() => segmentXliff(input, { rules, ...align }));
    if (result instanceof Error) return;
    const secondResult = segmentXliff(result.output, { rules, ...align });
    expect([secondResult.output, secondResult.report.leftAlone.invalid]).toEqual([
      result.output,
      result.report.leftAlone.invalid,
    ]);
    const joined = unsegmentXliff(result.output);
    expect(unsegmentXliff(joined.output).report.leftAlone.invalid).toBe(joined.report.leftAlone.invalid);
  });
  await fc.assert(property, getRunOptions(1500));
});
