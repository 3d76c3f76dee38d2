import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createSegmenter, SRXDocument, SRXSegmenter, SrxkitError } from "../../../src/index.ts";
import { IMAGE_VERSION } from "../../../src/srx/kernel/format.ts";
import { decodeCompiledRules, encodeCompiledRules } from "../../../src/srx/runtime/compiled-format.ts";
import { captureError } from "../../support/errors.ts";
import { describeKernels } from "../builds.ts";
import { createBreakRule, createExceptionRule } from "../helpers.ts";

/** Written by `srxkit compile rules.srx --lang de` of 0.2.0. Never rewrite it: it stands for users' files. */
const STORED_BYTES = readFileSync(new URL("fixtures/rules.srxc", import.meta.url));
const GERMAN_TEXT = "Dr. Ng kam (spät. Sehr spät). Wir gingen!\n\nEnde";
const GERMAN_SENTENCES = ["Dr. Ng kam (spät. Sehr spät).", "Wir gingen!", "Ende"];

const TEXT = 'Dr. Ng left.  See Harb. Road, {a. b} no no. "Go. Now." 终。点\r\nwrapped\n\nEnd';
const CODED_TEXT = { codedText: "One.\ue103\ue110 Two \ue101\ue111x\ue102\ue112 three. {a. b} Four" };
const STOP_RULE = createBreakRule("[.?!]+", "\\s");

function compileRules(rules, options) {
  const document = new SRXDocument();
  document.addLanguageRule("all", rules);
  document.addLanguageMap({ pattern: ".*", ruleName: "all" });
  return document.compileLanguageRules("en", options);
}

const getResults = (segmenter) => ({
  language: segmenter.language,
  options: segmenter.options,
  rules: segmenter.rules,
  segments: [TEXT, CODED_TEXT].map((input) => segmenter.computeSegments(input)),
  explanations: [TEXT, CODED_TEXT].map((input) => segmenter.explain(input)),
  streamed: segmenter.incremental().end(TEXT),
});

const SEGMENTERS = {
  "an exception": () => compileRules([createExceptionRule("\\bDr\\."), STOP_RULE]),
  trimming: () => compileRules([STOP_RULE], { trimLeadingWhitespaces: true }),
  normalizeLineEnds: () => compileRules([createBreakRule("点\\n")], { normalizeLineEnds: true }),
  "a mask rule": () => compileRules([STOP_RULE], { maskRule: "\\{[^}]*\\}" }),
  "a back-reference": () => compileRules([createExceptionRule("(\\w+) \\1\\."), STOP_RULE]),
  useIcu4JBreakRules: () => compileRules([createExceptionRule("Dr\\.")], { useIcu4JBreakRules: true }),
  "a grapheme boundary": () => compileRules([createBreakRule("。\\b{g}"), STOP_RULE]),
  "\\Y": () => compileRules([createBreakRule("x\\Y"), STOP_RULE]),
  abbreviations: () => compileRules([STOP_RULE], { abbreviations: ["Harb."] }),
  "the built-in rules": () => createSegmenter("en"),
  "the built-in rules with options": () =>
    createSegmenter("en", {
      abbreviations: ["Harb."],
      quotes: "keep",
      lineBreaks: "always",
      rules: [createBreakRule(",")],
    }),
};

test.each(Object.entries(SEGMENTERS))("a round trip keeps %s", (_, create) => {
  const segmenter = create();
  const restored = SRXSegmenter.fromCompiled(segmenter.toCompiled());
  expect(getResults(restored)).toEqual(getResults(segmenter));
  expect(SRXSegmenter.fromCompiled(restored.toCompiled()).split(TEXT)).toEqual(segmenter.split(TEXT));
  expect(restored.computeSegments(TEXT).concat(restored.computeSegments(CODED_TEXT))).not.toEqual(
    [TEXT, CODED_TEXT].flatMap((input) => compileRules([STOP_RULE]).computeSegments(input)),
  );
});

test("a round trip keeps the limits", () => {
  const bytes = compileRules([STOP_RULE], { limits: { streamBuffer: 100, sweepBytes: Infinity } }).toCompiled();
  const stream = SRXSegmenter.fromCompiled(bytes).incremental();
  expect(captureError(() => stream.push("word ".repeat(100))).limit).toBe("streamBuffer");
});

test("reads an ArrayBuffer and an unaligned view, and rejects a string", () => {
  for (const bytes of [Uint8Array.from(STORED_BYTES).buffer, Uint8Array.of(0, ...STORED_BYTES).subarray(1)])
    expect(SRXSegmenter.fromCompiled(bytes).split(GERMAN_TEXT)).toEqual(GERMAN_SENTENCES);
  expect(captureError(() => SRXSegmenter.fromCompiled("rules.srxc")).code).toBe("invalid-argument");
});

test("compiles the rules again if imageVersion differs", () => {
  const compiled = { ...decodeCompiledRules(STORED_BYTES), imageVersion: IMAGE_VERSION + 1, programs: { rules: 1 } };
  expect(SRXSegmenter.fromCompiled(encodeCompiledRules(compiled)).split(GERMAN_TEXT)).toEqual(GERMAN_SENTENCES);
});

test("every truncation and every altered byte gives bad-compiled-rules", () => {
  const codes = new Set();
  for (const [index, byte] of STORED_BYTES.entries()) {
    const altered = Uint8Array.from(STORED_BYTES).with(index, byte ^ (1 << (index % 8)));
    for (const bytes of [STORED_BYTES.subarray(0, index), altered])
      codes.add(captureError(() => SRXSegmenter.fromCompiled(bytes)).code);
  }
  expect([...codes]).toEqual(["bad-compiled-rules"]);
});

test.each(["language", "options", "rules"])("a missing %s field gives bad-compiled-rules", (field) => {
  const bytes = encodeCompiledRules({ ...decodeCompiledRules(STORED_BYTES), [field]: undefined });
  expect(captureError(() => SRXSegmenter.fromCompiled(bytes)).code).toBe("bad-compiled-rules");
});

describeKernels(() => {
  test("the stored file loads", () => {
    const segmenter = SRXSegmenter.fromCompiled(STORED_BYTES);
    expect(segmenter.split(GERMAN_TEXT)).toEqual(GERMAN_SENTENCES);
    expect(segmenter.explain(GERMAN_TEXT)[0]).toMatchObject({ break: false, rule: { group: "German", line: 7 } });
  });
});

// A damaged image can be the valid image of other rules, so success is acceptable too.
test("a damaged image with a valid checksum never causes a trap", () => {
  const rules = [createExceptionRule("\\([^)]*\\.", " (?=[^)]*\\))"), createBreakRule("(?>[.!]+)(?<!Dr\\.)", " {1,2}")];
  const compiled = decodeCompiledRules(compileRules(rules).toCompiled());
  const { image } = compiled.programs.rules;
  const images = Array.from(image).flatMap((_, index) => [
    image.slice(0, index),
    ...["", "\0", "\uffff", ...new Set(image)]
      .map((unit) => image.slice(0, index) + unit + image.slice(index + 1))
      .filter((_, variant) => variant < 3 || (variant + index) % 4 === 0),
  ]);
  const outcomes = images.map((damagedImage) => {
    const programs = { ...compiled.programs, rules: { ...compiled.programs.rules, image: damagedImage } };
    try {
      const segmenter = SRXSegmenter.fromCompiled(encodeCompiledRules({ ...compiled, programs }));
      segmenter.split(GERMAN_TEXT);
      segmenter.incremental().end(GERMAN_TEXT);
      return "success";
    } catch (error) {
      return error instanceof SrxkitError ? error.code : `${error} for ${JSON.stringify(damagedImage)}`;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(["bad-compiled-rules", "success"]));
});
