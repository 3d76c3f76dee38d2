// Other tools' ITS metadata and Ocelot's rule files; and metadata added to every outside XLIFF file.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  addProvenanceRecord,
  addQualityIssue,
  parseReviewRules,
  type ReviewSegment,
  readReviewSegments,
  type TextRun,
} from "../../src/review/index.ts";
import { getDataPath, type Report, type Suite } from "../suite.ts";

/** The strict schema of 1.2 is missing, since it takes no ITS markup at all. */
const SCHEMAS = ["1.2/xliff-core-1.2-transitional.xsd", "2.0/all.xsd", "2.1/all.xsd", "2.2/all.xsd"];

/** For each rule file, how many rules, colours and warnings it gives. */
const RULE_FILES: Record<string, number[]> = {
  "lqi.properties": [2, 0, 0],
  "no-matchers.properties": [0, 0, 1],
  "sample-rules.properties": [2, 0, 0],
  "shipped-rules.properties": [4, 0, 0],
  "statequals.properties": [0, 4, 0],
  "testconfig-rules.properties": [1, 0, 0],
  "tool.properties": [1, 0, 0],
};

const ISSUES = [
  { type: "omission", severity: 72.5, comment: `<"Ünï" & 語 '😀'>\n`, enabled: true },
  { comment: "second", profileRef: "urn:profile", enabled: false },
];
const RECORDS = [
  { revPerson: "Zoë", revToolRef: "urn:tool" },
  { org: "Org", provRef: "urn:provenance" },
];

const read = (path: string) => readFileSync(getDataPath(`xliff/${path}`));
const listFileNames = (directory: string) =>
  readdirSync(getDataPath(`xliff/${directory}`)).filter((name) => !name.endsWith(".tsv"));

function countMetadata(file: Uint8Array): number[] {
  let warnings = 0;
  const segments = readReviewSegments(file, { onWarning: () => warnings++ });
  const distinct = (kind: "issues" | "provenance") =>
    new Set<object>(segments.flatMap<object>((each) => each[kind])).size;
  return [
    distinct("issues"),
    distinct("provenance"),
    segments.filter((each) => each.mtConfidence !== null).length,
    warnings,
  ];
}

/** The file with all the items added to its first and last segment, and the segments that it should then have. */
function annotate(file: Uint8Array): { output: Uint8Array; expected: ReviewSegment[] } {
  const expected = readReviewSegments(file);
  let output = file;
  for (const segment of new Set([...expected.slice(0, 1), ...expected.slice(-1)])) {
    for (const issue of ISSUES) output = addQualityIssue(output, segment, issue);
    for (const record of RECORDS) output = addProvenanceRecord(output, segment, record);
    expected[segment.number - 1] = {
      ...segment,
      issues: [...segment.issues, ...ISSUES],
      provenance: [...segment.provenance, ...RECORDS],
    };
  }
  return { output, expected };
}

const normalizeOrder = (items: readonly object[]) => items.map((item) => JSON.stringify(item)).sort();
/** A new issue marks its words, so runs are compared by what they show. */
const getShownFields = (runs: readonly TextRun[] | undefined) =>
  runs?.map(({ text, code }) => (code ? `{${text}}` : text)).join("");
const toComparable = (segments: ReviewSegment[]) =>
  segments.map((each) => ({
    ...each,
    sourceRuns: getShownFields(each.sourceRuns) ?? each.source,
    targetRuns: getShownFields(each.targetRuns) ?? each.target,
    issues: normalizeOrder(each.issues),
    provenance: normalizeOrder(each.provenance),
  }));

/** Whether `output` is `input` with bytes inserted, and none changed or removed. */
function keepsEveryByte(input: Uint8Array, output: Uint8Array): boolean {
  let kept = 0;
  for (const byte of output) if (byte === input[kept]) kept++;
  return kept === input.length;
}

/** Each pair of a file and a schema that it passes. */
function validate(files: Map<string, Uint8Array>): string[] {
  const cwd = mkdtempSync(join(tmpdir(), "srxkit-review-"));
  try {
    for (const [name, file] of files) writeFileSync(join(cwd, name), file);
    return SCHEMAS.flatMap((schema) => {
      const args = ["--nonet", "--noout", "--schema", getDataPath(`xliff/schemas/xliff-${schema}`), ...files.keys()];
      const { stderr } = spawnSync("xmllint", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
      return [...stderr.matchAll(/^(.+) validates$/gm)].map(([, name]) => `${name} by ${schema}`);
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function checkAdding(suite: Suite, validity: Suite): void {
  const inputs = new Map<string, Uint8Array>();
  const outputs = new Map<string, Uint8Array>();
  for (const directory of ["review/v1", "review/v2", "files/v1", "files/v2"]) {
    for (const name of listFileNames(directory))
      inputs.set(`${directory.replace("/", "-")}-${name}`, read(`${directory}/${name}`));
  }
  for (const [name, input] of inputs) {
    const { output, expected } = annotate(input);
    outputs.set(name, output);
    suite.check(name, () => [keepsEveryByte(input, output), toComparable(readReviewSegments(output))], [
      true,
      toComparable(expected),
    ]);
  }
  if (spawnSync("xmllint", ["--version"]).status !== 0) {
    validity.skipped = "needs xmllint";
    return;
  }
  const [before, after] = [inputs, outputs].map(validate);
  validity.check("some files are valid", () => before.length > 0, true);
  for (const pair of before) validity.check(pair, () => after.includes(pair), true);
}

export default function (report: Report): void {
  const metadata = report.suite("review: metadata");
  for (const row of read("review/expected.tsv").toString().trimEnd().split("\n").slice(1)) {
    const [file, ...counts] = row.split("\t");
    metadata.check(file, () => countMetadata(read(`review/${file}`)), counts.map(Number));
  }
  const ruleFiles = report.suite("review: rule files");
  for (const name of listFileNames("review/rules")) {
    const summary = () => {
      const { flags, stateColors, warnings } = parseReviewRules(read(`review/rules/${name}`));
      return [flags.length, stateColors.size, warnings.length];
    };
    ruleFiles.check(name, summary, RULE_FILES[name]);
  }
  checkAdding(report.suite("review: added metadata reads back"), report.suite("review: valid files stay valid"));
}
