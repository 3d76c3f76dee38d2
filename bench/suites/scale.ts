// Worst-case inputs, each compared with a plain input of the same size.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { splitSentences } from "srxkit";
import { getNodeArguments, readScaleCases, type ScaleCase, writeRecipe } from "../../test/support/scale-cases.ts";
import { CLI, measureCpuTimes, measureWarmTime, printTable } from "../measure.ts";

/** The minimum time that a control counts as, since a shorter run is mostly start-up. */
const MIN_CONTROL_MS = 300;

const cases = readScaleCases();
const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
const rows = [];
try {
  for (const scaleCase of cases.filter(({ control }) => control)) {
    const { name, files, control, maxRatio } = scaleCase;
    const [worstCase, plain] = [{ ...files }, { ...files, ...control }].map((recipe) => {
      writeRecipe(directory, recipe);
      return measureCpuTimes([[process.execPath, ...getNodeArguments(scaleCase, CLI)]], {
        cwd: directory,
        rounds: 1,
      })[0];
    });
    rows.push([name, worstCase, plain, worstCase.median / Math.max(plain.median, MIN_CONTROL_MS), maxRatio]);
  }
} finally {
  rmSync(directory, { recursive: true, force: true });
}
printTable(
  `Odd input beside plain input, which counts as ${MIN_CONTROL_MS} ms at least`,
  ["Case", "CPU ms", "Plain, CPU ms", "Ratio", "At most"],
  rows,
);

const { languages, options } = cases.find(({ name }) => name === "options-cache") as Required<ScaleCase>;
const splitInEachLanguage = () =>
  languages.map((language: string) => splitSentences("It rained. We left.", language, { ...options }));
printTable(
  "splitSentences with options, in one language after another",
  ["Languages", "A later round, ms", "At most"],
  [[String(languages.length), measureWarmTime(splitInEachLanguage), 20]],
);
