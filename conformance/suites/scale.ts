// Degenerate input with a real rule file, in a small heap.
import { mkdtempDisposableSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkScaleCase } from "../../test/support/scale-cases.ts";
import { getDataPath, type Report } from "../suite.ts";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export default function run(report: Report): void {
  const scaleCase = {
    name: "7,000,000 full stops with Okapi's rules",
    files: { "in.txt": ["It rained", { text: ".", times: 7_000_000 }, " We left."] },
    args: ["split", "--rules", getDataPath("srx/rules/okapi-default.srx"), "in.txt"],
    heap: 64,
    lines: 2,
  };
  using directory = mkdtempDisposableSync(join(tmpdir(), "srxkit-"));
  report
    .suite("srx: degenerate input")
    .check(scaleCase.name, () => checkScaleCase(scaleCase, CLI, directory.path), undefined);
}
