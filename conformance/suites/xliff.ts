// Other tools' XLIFF files, and random ones, through the outside checker and the OASIS schemas.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import * as fc from "fast-check";
import { SrxkitError } from "../../src/core/errors.ts";
import { decode } from "../../src/encoding/decode.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { rewriteFile } from "../../src/xliff/rewrite.ts";
import { getAttribute, walkDescendants, type XmlNode } from "../../src/xml/nodes.ts";
import { getRunOptions } from "../../test/support/effort.ts";
import { parseXml } from "../../test/support/xml.ts";
import { createBreakRules, randomV1, randomV2 } from "../../test/xliff/samples.ts";
import { getDataPath, type Report, type Suite } from "../suite.ts";

type Files = Map<string, Uint8Array>;
type Change = (file: Uint8Array) => Uint8Array;

const SCHEMAS = {
  "1.2": "xliff-1.2/xliff-core-1.2-transitional.xsd",
  "1.2 strict": "xliff-1.2/xliff-core-1.2-strict.xsd",
  "2.0": "xliff-2.0/all.xsd",
  "2.1": "xliff-2.1/all.xsd",
  "2.2": "xliff-2.2/all.xsd",
};

function readDirectory(directory: string): Files {
  const names = readdirSync(getDataPath(`xliff/${directory}`)).filter((name) => !name.endsWith(".tsv"));
  return new Map(
    names.map((name) => [`${basename(directory)}-${name}`, readFileSync(getDataPath(`xliff/${directory}/${name}`))]),
  );
}

async function generateFiles(): Promise<Files> {
  const files = await fc.sample(fc.oneof(randomV1, randomV2), {
    seed: Number(process.env.SRXKIT_SEED ?? 1),
    ...getRunOptions(400),
  });
  return new Map(files.map((file, index) => [`random-${index}.xlf`, Buffer.from(file)]));
}

const mapFiles = (files: Files, change: Change): Files =>
  new Map([...files].map(([name, file]) => [name, change(file)]));

/** Takes the targets out of a file. In 1.x the old segmentation goes too, so that there is work to do. */
const withoutTargets: Change = (file) =>
  rewriteFile(
    file,
    {
      edit: (unit) =>
        [...walkDescendants(unit.element)]
          .filter((node) => node.kind === "element")
          .filter((node) => ["target", "seg-source"].includes(unit.getCoreName(node)))
          .filter(({ parent }) => ["trans-unit", "segment", "ignorable"].includes(parent?.local ?? ""))
          .map(({ start, end }) => ({ start, end, text: "" })),
    },
    {},
  );

const run = (command: string, args: string[], cwd?: string) =>
  spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });

/** For each of the files in a directory, the schemas that it passes. */
function findPassedSchemas(directory: string, names: string[]): Map<string, string[]> {
  const passed = new Map(names.map((name) => [name, [] as string[]]));
  for (const [label, schema] of Object.entries(SCHEMAS)) {
    const args = ["--nonet", "--noout", "--schema", getDataPath(`xliff/schemas/${schema}`), ...names];
    for (const [, name] of run("xmllint", args, directory).stderr.matchAll(/^(.+) validates$/gm))
      passed.get(name)?.push(label);
  }
  return passed;
}

const OUTSIDE = /translatable text (?:is outside every segment|went into an <ignorable>)$/;

/** The letters and digits that are in no segment, but for those of HTML tags, comments and entities. */
function findProseOutsideSegments(path: string): string {
  const isMark = (node: XmlNode) => node.kind === "element" && getAttribute(node, "mtype") === "seg";
  const textOf = (node: XmlNode): string => {
    if (node.kind !== "element") return node.kind === "text" || node.kind === "cdata" ? node.text : "";
    return isMark(node) || ["bpt", "ept", "ph", "it"].includes(node.local) ? "" : node.children.map(textOf).join("");
  };
  const hasGaps = (node: XmlNode) =>
    node.kind === "element" &&
    (node.local === "ignorable" ||
      (["seg-source", "target"].includes(node.local) && [...walkDescendants(node)].some(isMark)));
  const outside = [...walkDescendants(parseXml(decode(readFileSync(path), { xml: true }).text).root)].filter(hasGaps);
  return outside.map((node) => textOf(node).replace(/<!--.*?-->|<[^<>]*>|&#?\w+;|[^\p{L}\p{N}]/gsu, "")).join("");
}

/** The checker takes the letters of an HTML tag for text. So its other findings stand, and that one is made anew. */
function measureLossAgainstHtml(before: string, after: string): string | undefined {
  const { stdout } = run("python3", [getDataPath("../tools/xliff-check.py"), before, after]);
  const other = stdout.match(/(?<=^FAIL ).*/gm)?.find((loss) => !OUTSIDE.test(loss));
  const prose = findProseOutsideSegments(after);
  return other ?? (prose === findProseOutsideSegments(before) ? undefined : `text is outside every segment: ${prose}`);
}

/** Each file must lose nothing, keep passing its schemas, and stay as it is in a second run. */
function checkChange(suite: Suite, files: Files, change: Change): void {
  const outputs = mapFiles(files, change);
  const isSame = (a?: Uint8Array, b?: Uint8Array) => a && b && Buffer.compare(a, b) === 0;
  const changed = [...files.keys()].filter((name) => !isSame(files.get(name), outputs.get(name)));
  suite.check("some files change", () => changed.length > 0, true);
  const directory = mkdtempSync(join(tmpdir(), "srxkit-xliff-"));
  try {
    const [before, after] = [files, outputs].map((contents, index) => {
      const path = join(directory, String(index));
      mkdirSync(path);
      for (const [name, file] of contents) if (changed.includes(name)) writeFileSync(join(path, name), file);
      return path;
    });
    const { stdout } = run("python3", [getDataPath("../tools/xliff-check.py"), before, after]);
    suite.check(
      "the checker saw every file that changed",
      () =>
        /(\d+) passed, (\d+) failed/
          .exec(stdout)
          ?.slice(1)
          .reduce((sum, count) => sum + Number(count), 0),
      changed.length,
    );
    const losses = new Map(
      Array.from(stdout.matchAll(/^FAIL (.+?): (.*?)(?: \(and \d+ more\))?$/gm), ([, name, loss]) => [
        name,
        OUTSIDE.test(loss) ? measureLossAgainstHtml(join(before, name), join(after, name)) : loss,
      ]),
    );
    const [validBefore, validAfter] = [before, after].map((path) => findPassedSchemas(path, changed));
    for (const [name, output] of outputs) {
      const result = () => ({
        loss: losses.get(name),
        schemasFailed: validBefore.get(name)?.filter((schema) => !validAfter.get(name)?.includes(schema)) ?? [],
        isStable: isSame(change(output), output),
      });
      const label = name.startsWith("random") ? `${name}: ${files.get(name)}` : name;
      suite.check(label, result, { loss: undefined, schemasFailed: [], isStable: true });
    }
  } finally {
    rmSync(directory, { recursive: true });
  }
}

export default async function (report: Report): Promise<void> {
  const rules = createBreakRules("", "\\s");
  const split: Change = (file) => segmentXliff(file).output;
  const align: Change = (file) => segmentXliff(file, { targets: "align" }).output;
  const atSpaces: Change = (file) => segmentXliff(file, { rules, targets: "align" }).output;
  const joinAll: Change = (file) => unsegmentXliff(file).output;

  const real = new Map(["files/v1", "files/v2", "pairs/oasis"].flatMap((directory) => [...readDirectory(directory)]));
  const bare = mapFiles(real, withoutTargets);
  const random = await generateFiles();
  const hasTools = run("xmllint", ["--version"]).status === 0 && run("python3", ["--version"]).status === 0;
  for (const [name, files, change] of [
    ["as they are", real, split],
    ["aligned", real, align],
    ["aligned, at every space", real, atSpaces],
    ["without targets, at every space", bare, atSpaces],
    ["joined", real, joinAll],
    ["split at every space, then joined", mapFiles(bare, atSpaces), joinAll],
    ["random, aligned", random, align],
    ["random, at every space", random, atSpaces],
    ["random, split and then joined", mapFiles(random, atSpaces), joinAll],
  ] as const) {
    const suite = report.suite(`xliff: ${name}`);
    if (hasTools) checkChange(suite, files, change);
    else suite.skipped = "needs xmllint and python3";
  }

  const invalid = report.suite("xliff: invalid files");
  const index = readFileSync(getDataPath("xliff/files/invalid/index.tsv"), "utf8").trimEnd().split("\n").slice(1);
  for (const columns of index.map((line) => line.split("\t"))) {
    const outcome = (change: Change): string => {
      try {
        change(readFileSync(getDataPath(`xliff/files/invalid/${columns[0]}`)));
        return "read";
      } catch (error) {
        if (error instanceof SrxkitError && error.line !== undefined) return "refused, with a line";
        throw error;
      }
    };
    const expected = columns.at(-1) === "xml" ? "refused, with a line" : "read";
    invalid.check(columns[0], () => [split, atSpaces, joinAll].map(outcome), [expected, expected, expected]);
  }
}
