// `Unit` against the OASIS schema: the units of other tools' files, and random units after random edits.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as fc from "fast-check";
import { SrxkitError, Unit } from "../../src/fragment/index.ts";
import { rewriteFile } from "../../src/xliff/rewrite.ts";
import { getNamespacesInScope, type XmlElement } from "../../src/xml/nodes.ts";
import { applyEdit, editedUnits } from "../../test/fragment/unit/edits.ts";
import { getRunOptions } from "../../test/support/effort.ts";
import { createV2File } from "../../test/xliff/samples.ts";
import { getDataPath, type Report } from "../suite.ts";

type Files = Map<string, string | Uint8Array>;
type Edit = Parameters<typeof applyEdit>[1];

const SCHEMAS = ["2.0", "2.1", "2.2"];

/** The names of the files that pass one of the schemas. */
function findValidFiles(files: Files): Set<string> {
  const cwd = mkdtempSync(join(tmpdir(), "srxkit-unit-"));
  try {
    for (const [name, content] of files) writeFileSync(join(cwd, name), content);
    const validate = (version: string): string[] => {
      const args = ["--nonet", "--noout", "--schema", getDataPath(`xliff/schemas/xliff-${version}/all.xsd`)];
      const { stderr } = spawnSync("xmllint", [...args, ...files.keys()], {
        cwd,
        encoding: "utf8",
        maxBuffer: 1 << 28,
      });
      return Array.from(stderr.matchAll(/^(.+) validates$/gm), ([, name]) => name);
    };
    return new Set(SCHEMAS.flatMap(validate));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function applyEdits(initial: Unit, edits: readonly Edit[]): Unit {
  return edits.reduce((unit: Unit, edit) => {
    try {
      return applyEdit(unit, edit);
    } catch (error) {
      if (error instanceof SrxkitError) return unit;
      throw error;
    }
  }, initial);
}

/** The file with each unit read, edited and written again. */
function editUnits(file: Uint8Array, edits: readonly Edit[]): Uint8Array {
  return rewriteFile(
    file,
    {
      edit({ element, text }) {
        const namespaces = Object.fromEntries(getNamespacesInScope(element.parent as XmlElement));
        const xml = applyEdits(Unit.fromXLIFF(text, { namespaces }), edits).toXLIFF();
        return [{ start: element.start, end: element.end, text: xml }];
      },
    },
    {},
  );
}

export default async function (report: Report): Promise<void> {
  const [random, real] = [report.suite("unit: random edits"), report.suite("unit: other tools' units, edited")];
  if (spawnSync("xmllint", ["--version"]).status !== 0) {
    for (const suite of [random, real]) suite.skipped = "needs xmllint";
    return;
  }
  const samples = await fc.sample(editedUnits, { seed: Number(process.env.SRXKIT_SEED ?? 1), ...getRunOptions(1000) });
  const randomFiles: Files = new Map(
    samples.map(([createUnit, edits], index) => [
      `${index}.xlf`,
      createV2File(applyEdits(createUnit(), edits).toXLIFF()),
    ]),
  );
  const validRandom = findValidFiles(randomFiles);
  for (const [name, file] of randomFiles) random.check(`${name}: ${file}`, () => validRandom.has(name), true);

  const directory = getDataPath("xliff/files/v2");
  const originals: Files = new Map(readdirSync(directory).map((name) => [name, readFileSync(join(directory, name))]));
  const edited: Files = new Map();
  for (const [index, name] of [...findValidFiles(originals)].entries()) {
    const edits = [{ name: "segment", first: 0, second: 0 }, ...samples[index % samples.length][1]];
    const read = () => edited.set(name, editUnits(originals.get(name) as Uint8Array, edits)).has(name);
    real.check(`${name} is read`, read, true);
  }
  const validEdited = findValidFiles(edited);
  for (const name of edited.keys()) real.check(`${name} stays valid`, () => validEdited.has(name), true);
}
