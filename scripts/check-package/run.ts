// `npm run test:package`: installs the package outside the checkout, and uses it as its users would.
// It needs git and Chromium. The install from git takes the last commit, and the rest takes the working tree.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkBudgets, checkEsbuild, checkScriptTag, checkVite, checkWebpack } from "./bundlers.ts";
import { checkContents, checkLinters, checkTypes } from "./contents.ts";
import { gitUrl, installPackage, packTarball } from "./install.ts";
import { checkCommand, checkLibrary } from "./node.ts";

async function runStep<T>(name: string, work: () => T) {
  const start = performance.now();
  const result = await work();
  console.log(`ok  ${name} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  return result;
}

const directory = mkdtempSync(join(tmpdir(), "srxkit-package-"));
try {
  const tarball = await runStep("npm pack", () => packTarball(directory));
  await runStep("the files that ship", () => checkContents(tarball));
  await runStep("publint and attw", () => checkLinters(tarball));

  const app = await runStep("install from the tarball", () =>
    installPackage(join(directory, "from-tarball"), tarball.path),
  );
  const results = await runStep("import and require", () => checkLibrary(app));
  await runStep("the command", () => checkCommand(app));
  await runStep("types", () => checkTypes(app));
  await runStep("gzipped budgets", () => checkBudgets(app));
  await runStep("esbuild, for Node", () => checkEsbuild(app, join(directory, "bundles"), results));
  await runStep("webpack", () => checkWebpack(app, join(directory, "bundles"), results));
  await runStep("a script tag", () => checkScriptTag(app));
  await runStep("Vite, in Chromium and a worker", () => checkVite(app, results));

  const fromGit = await runStep("install from git", () => installPackage(join(directory, "from-git"), gitUrl));
  await runStep("import and require", () => checkLibrary(fromGit));
  await runStep("the command", () => checkCommand(fromGit));
} finally {
  rmSync(directory, { recursive: true, force: true });
}
