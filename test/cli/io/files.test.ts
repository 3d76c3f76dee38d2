import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CLI, createTempDirectory, spawnCli } from "../../support/cli.ts";

test.runIf(process.platform === "linux")("names that are not UTF-8 are read and written", () => {
  const script = `
    name=$(printf 'caf\\351')
    mkdir -p "in/$name" && printf 'Go. Now.' > "in/$name/$name.txt"
    "$@" split in && "$@" split "in/$name/$name.txt"
    "$@" split --out-dir out in && cat "out/$name/$name.txt"
    cd "in/$name" && "$@" split --out-dir "../../out/$name/more" . && cat "../../out/$name/more/$name.txt"`;
  const cwd = createTempDirectory();
  const { stdout, stderr } = spawnSync("sh", ["-c", script, "sh", process.execPath, CLI], { cwd, encoding: "utf8" });
  spawnSync("rm", ["-r", "in", "out"], { cwd });
  expect({ stdout, stderr }).toEqual({ stdout: "Go.\nNow.\n".repeat(4), stderr: "" });
});

test("files whose ids round to one number, as on NTFS, are not taken for standard output", () => {
  const largeIds = `
    const fs = require("node:fs");
    for (const [name, real] of [["statSync", fs.statSync], ["fstatSync", fs.fstatSync]]) {
      fs[name] = (file, options) => {
        const stats = real(file, options);
        if (stats) stats.ino = options?.bigint ? stats.ino + (1n << 200n) : 2 ** 200;
        return stats;
      };
    }`;
  const cwd = createTempDirectory({ "ids.cjs": largeIds, "in/a.txt": "Go." });
  const output = openSync(join(cwd, "in/out.txt"), "w");
  onTestFinished(() => closeSync(output));
  spawnCli(["split", "in"], { cwd, stdio: ["ignore", output, "pipe"], env: { NODE_OPTIONS: "--require ./ids.cjs" } });
  expect(readFileSync(join(cwd, "in/out.txt"), "utf8")).toBe("Go.\n");
});
