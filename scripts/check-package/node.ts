// The installed package in Node: the library and the command.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "./install.ts";

const EXPECTED = {
  sentences: ["Dr. Ng left.", "We stayed."],
  oneLanguage: [["Dr. Ng left.", "We stayed."], true],
  ownRules: ["a;", "b"],
  stream: ["It rained.", "We stayed."],
  lint: [],
  xliff: 1,
  review: ["It rained. We stayed."],
  fragment: "bold",
  graphemes: ["e\u0301", "🇳🇴"],
  words: [0, 2, 3, 9, 10],
  lines: [0, 5, 9],
  compiled: [0, 2, 3],
  set: "[a-c]",
  errorClasses: 1,
  errorCode: "invalid-argument",
  data: {
    thai: ["ภาษา", "ไทย"],
    lao: ["ພາສາ", "ລາວ"],
    khmer: ["ខ្ញុំ", "ទៅ", "ផ្សារ"],
    burmese: ["ကျောင်း", "သွား"],
    cj: ["今日", "は", "晴れ"],
    names: "[☃]",
    properties: true,
  },
};

/** Returns the results of app/probe.mjs, which every other runtime must give too. */
export function checkLibrary(app: string) {
  for (const program of ["import.mjs", "require.cjs"]) {
    assert.deepEqual(JSON.parse(runProgram(process.execPath, [program], { cwd: app })), EXPECTED, program);
  }
  runProgram(process.execPath, ["files.mjs"], { cwd: app });
  return EXPECTED;
}

export function checkCommand(app: string) {
  const cwd = join(app, "examples");
  const srxkit = (line: string, input?: string | Buffer) =>
    runProgram(join(app, "node_modules/.bin/srxkit"), line.split(" "), { cwd, input });
  const read = (file: string) => readFileSync(join(cwd, file), "utf8");

  assert.match(srxkit("--version"), /^\d+\.\d+\.\d+\n$/);
  assert.equal(srxkit("split", "Dr. Ng left. We stayed."), "Dr. Ng left.\nWe stayed.\n");
  assert.equal(srxkit("split --encoding shift_jis", Buffer.from("82a0814282a2", "hex")), "あ。\nい\n");
  assert.match(srxkit("breaks word --lang th", "ภาษาไทย"), /ภาษา\W+ไทย/);
  assert.match(srxkit("xliff kettle-2.0.xlf"), /<\/segment>\s*<(segment|ignorable)/);
  assert.match(srxkit("review kettle-review.xlf --rules rules.properties --format html"), /^<!doctype html>/i);

  writeFileSync(join(cwd, "rare.txt"), "$Wide = [\\p{East_Asian_Width=Wide}\\N{SNOWMAN}]; $Wide+;");
  assert.match(srxkit("breaks word --rules rare.txt", "a☃あb"), /a\W+あ\W+b/);

  srxkit("split sample.txt words.txt --jobs 2 --out-dir split");
  assert.equal(read("split/sample.txt"), srxkit("split sample.txt"));

  srxkit("workbench --rules rules.srx --output page.html");
  assert.match(read("page.html"), /<title>srxkit workbench<\/title>/);
}
