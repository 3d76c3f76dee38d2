// Packs the package, and installs it into a copy of app/.
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const rootUrl = new URL("../..", import.meta.url);
export const root = fileURLToPath(rootUrl);
export const gitUrl = `git+${rootUrl.href.replace(/\/$/, "")}#HEAD`;

/** The standard output of a program, which must succeed. `options` are those of `spawnSync`. */
export function runProgram(program: string, args: string[], options: import("node:child_process").SpawnSyncOptions) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed.\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** Runs the command of a dev dependency. */
export const runTool = (name: string, args: string[], cwd: string) =>
  runProgram(join(root, "node_modules/.bin", name), args, { cwd });

export function packTarball(directory: string) {
  const [{ filename, files }] = JSON.parse(
    runProgram("npm", ["pack", "--json", "--pack-destination", directory], { cwd: root }),
  );
  return { path: join(directory, filename), files };
}

export function installPackage(app: string, source: string) {
  cpSync(new URL("app", import.meta.url), app, { recursive: true });
  cpSync(join(root, "examples"), join(app, "examples"), { recursive: true });
  writeFileSync(join(app, "package.json"), JSON.stringify({ name: "app", private: true }));
  runProgram("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source], { cwd: app });
  return app;
}
