// The kernel's memory stays bounded. Each case runs in a new process, whose peak RSS includes WebAssembly memory.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** Runs the module `program`, which must define `result`. */
function runProgram(program, flags) {
  const report = "console.log(JSON.stringify({ result, megabytes: process.resourceUsage().maxRSS / 1024 }));";
  const args = [...flags, "--input-type=module", "-e", `${program}\n${report}`];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

test.each([
  ["WebAssembly", ""],
  ["JavaScript", "delete globalThis.WebAssembly;"],
])("10,000 segmenters are created and dropped in 400 MB, in the %s build", (_, setup) => {
  const program = String.raw`
    import { SRXDocument } from "srxkit/srx";
    ${setup}
    let result = 0;
    for (let index = 0; index < 10_000; index++) {
      const document = new SRXDocument();
      document.addLanguageRule("all", [
        { break: false, before: "Ref" + index + "\\." },
        { break: true, before: "\\.", after: " " },
      ]);
      result += document.compileSingleLanguageRule("all").split("See Ref" + index + ". Two. Three.").length;
    }`;
  const { result, megabytes } = runProgram(program, ["--max-old-space-size=64"]);
  expect(result).toBe(20_000);
  expect(megabytes).toBeLessThan(400);
});

const SENTENCE = `Dr. Ng ${"stayed and ".repeat(89)}left at noon. `;

test("a stream of 500 MB takes less than 250 MB", () => {
  const program = `
    import { createSegmenter } from "srxkit";
    const stream = createSegmenter("en").incremental();
    const chunk = "${SENTENCE}".repeat(100);
    let result = 0;
    for (let count = 0; count < 5000; count++) result += stream.push(chunk).length;
    result += stream.end().length;`;
  const { result, megabytes } = runProgram(program, ["--max-old-space-size=64"]);
  expect([SENTENCE.length, result]).toEqual([1000, 500_000]);
  expect(megabytes).toBeLessThan(250);
});

test("one call splits a text of 500 MB, and the next call works", () => {
  const program = `
    import { createSegmenter } from "srxkit";
    const segmenter = createSegmenter("en");
    const positions = segmenter.getSplitPositions("${SENTENCE}".repeat(500_000));
    const result = [positions.length, positions.at(-1), segmenter.split("Go. Now.")];`;
  expect(runProgram(program, []).result).toEqual([499_999, 499_998_999, ["Go.", "Now."]]);
});
