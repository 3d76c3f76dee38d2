// `npm start`: splits the files that follow `--`, or a sample if none does.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import "./ensure-built.ts";

const resolveProjectPath = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const args =
  process.argv.length > 2 ? process.argv.slice(2) : ["--lang", "en", resolveProjectPath("examples/sample.txt")];
const { status } = spawnSync(process.execPath, [resolveProjectPath("dist/cli.js"), "split", ...args], {
  cwd: process.env.INIT_CWD,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
