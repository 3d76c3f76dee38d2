// `srxkit split` under GNU parallel, and with worker threads, writes what a single run does.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const LANGUAGES = ["en", "de", "ru", "zh", "ar", "hi"];

const output = (program: string, args: string[], input = ""): string =>
  execFileSync(program, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });

function toRecords(lang: string): string {
  const paragraphs = readJsonLines(`sentences/${lang}.jsonl`);
  return paragraphs.map(({ text }, id) => `${JSON.stringify({ id, lang, text })}\n`).join("");
}

export default function run(report: Report): void {
  const threads = report.suite("split: --jobs equals a single run");
  const parallel = report.suite("split: GNU parallel equals a single run");
  if (!String(spawnSync("parallel", ["--version"]).stdout).startsWith("GNU parallel")) {
    parallel.skipped = "GNU parallel is missing (apt-get install parallel)";
  }
  const records = LANGUAGES.map(toRecords).join("");
  const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
  try {
    mkdirSync(join(directory, "in"));
    for (const lang of LANGUAGES) writeFileSync(join(directory, "in", `${lang}.jsonl`), toRecords(lang));

    for (const rules of [[], ["--rules", getDataPath("srx/rules/languagetool.srx")]]) {
      const name = rules.length === 0 ? "the built-in rules" : "languagetool.srx";
      const split = [CLI, "split", ...rules, "--input", "jsonl", "--field", "text", "--lang-field", "lang"];
      const single = output(process.execPath, split, records);
      threads.check(`${name}: every record is kept`, () => single.split("\n").length, records.split("\n").length);

      output(process.execPath, [...split, "--jobs", "3", "--out-dir", join(directory, "out"), join(directory, "in")]);
      const written = LANGUAGES.map((lang) => readFileSync(join(directory, "out", `${lang}.jsonl`), "utf8"));
      threads.check(name, () => written.join(""), single);

      if (parallel.skipped) continue;
      const args = ["--pipe", "--keep-order", "--block", "100k", "--jobs", "2", "--quote", process.execPath, ...split];
      parallel.check(name, () => output("parallel", args, records), single);
    }
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
