// With keepLayout, every real rule file comes back byte for byte, and an edit changes only its own lines.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as fc from "fast-check";
import { SRXDocument } from "../../src/srx/index.ts";
import { getDataPath, type Report } from "../suite.ts";

const OWN_DIRECTORIES = ["../../test/srx/fixtures", "../../data"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);
const KEEP = { keepLayout: true };
/** One file has a class that loads only with a dialect. This dialect leaves all patterns as they are. */
const JAVA = { dialect: "java" } as const;
const EDITS_PER_FILE = 6;

const listRuleFiles = (directory: string): string[] =>
  readdirSync(directory).flatMap((name) => (name.endsWith(".srx") ? join(directory, name) : []));

/** How many lines are left of each text, once their common start and end are taken off. */
function countChangedLines(before: string, after: string): [removed: number, added: number] {
  const [a, b] = [before.split("\n"), after.split("\n")];
  while (a.length > 0 && a.at(-1) === b.at(-1)) [a.length, b.length] = [a.length - 1, b.length - 1];
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return [a.length - same, b.length - same];
}

export default async function run(report: Report): Promise<void> {
  const suite = report.suite("SRX documents: keepLayout");
  const directories = [getDataPath("srx/rules"), ...OWN_DIRECTORIES];
  const scratch = mkdtempSync(join(tmpdir(), "srxkit-"));
  for (const path of directories.flatMap(listRuleFiles)) {
    const bytes = readFileSync(path);
    const saved = async (): Promise<boolean> => {
      await SRXDocument.parse(bytes, JAVA).save(join(scratch, "saved.srx"), KEEP);
      return readFileSync(join(scratch, "saved.srx")).equals(bytes);
    };
    await suite.checkAsync(`${path}: unedited`, saved, true);

    const original = SRXDocument.parse(bytes, JAVA).toXML(KEEP);
    for (const [turn, pick] of (await fc.sample(fc.nat(), { seed: bytes.length, numRuns: EDITS_PER_FILE })).entries()) {
      const document = SRXDocument.parse(bytes, JAVA);
      const groups = [...document.languageRules.values()].filter((rules) => rules.length > 0);
      const rules = groups[pick % groups.length];
      const at = (pick >> 8) % rules.length;
      const isAdded = turn % 2 === 0;
      if (isAdded) rules.splice(at, 0, { break: false, before: "\\bRdnr\\.", after: "" });
      else rules[at].before += "x?";
      const xml = document.toXML(KEEP);
      const label = `${path}: edit ${turn}`;
      suite.check(`${label} loads`, () => SRXDocument.parse(xml, JAVA).languageRules, document.languageRules);
      const [removed, added] = countChangedLines(original, xml);
      suite.check(
        `${label} changes ${removed} lines into ${added}`,
        () => removed <= 1 && added <= (isAdded ? 5 : 1),
        true,
      );
    }
  }
  rmSync(scratch, { recursive: true });
}
