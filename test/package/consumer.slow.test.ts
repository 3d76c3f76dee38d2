// The package in a user's project: links, webpack and types.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { findBrokenLinks } from "../../scripts/lib/packed-links.ts";
import { runWebpack } from "../../scripts/lib/webpack.ts";
import { createTempDirectory } from "../support/cli.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SENTENCES = ["Dr. Ng left.", "We stayed."];

/** Copies the package's files into `project`, and returns their directory. Its scripts are removed, so npm does not build. */
function installPackage(project) {
  const directory = join(project, "node_modules/srxkit");
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const path of ["README.md", "LICENSE", ...manifest.files]) {
    if (!path.startsWith("!")) cpSync(join(ROOT, path), join(directory, path), { recursive: true });
  }
  writeFileSync(join(directory, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  for (const name of Object.keys(manifest.dependencies)) {
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  }
  return directory;
}

test("links lead to packed files", () => {
  const cwd = installPackage(createTempDirectory());
  const [{ files }] = Object.values(
    JSON.parse(execFileSync("npm", ["pack", "--dry-run", "--json"], { cwd, encoding: "utf8" })),
  );
  expect(
    findBrokenLinks(
      cwd,
      files.map(({ path }) => path),
    ),
  ).toEqual([]);
});

test("the README expands the acronym SRX", () => {
  expect(readFileSync(join(ROOT, "README.md"), "utf8")).toContain("Segmentation Rules eXchange");
});

test.each([
  ["entry.mjs", 'import { splitSentences } from "srxkit";'],
  ["entry.cjs", 'const { splitSentences } = require("srxkit");'],
])("webpack bundles %s for Node and the web", async (name, importStatement) => {
  const project = createTempDirectory({
    [name]: `${importStatement} console.log(JSON.stringify(splitSentences("${SENTENCES.join(" ")}", "en")));`,
  });
  installPackage(project);
  for (const target of ["node", "web"]) {
    const bundlePath = join(project, "out", `${target}.cjs`);
    expect(await runWebpack(join(project, name), target, bundlePath)).toEqual([]);
    expect(JSON.parse(execFileSync(process.execPath, [bundlePath], { encoding: "utf8" }))).toEqual(SENTENCES);
  }
});

// These import src/, because the build for tests has no declarations. `npm run test:package` checks those.
test("Segmenter is assignable to Intl.Segmenter, and error codes are a closed union", () => {
  const files = ["intl-segmenter.mts", "error-code.mts"].map((name) => join(ROOT, "test/package/fixtures", name));
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const diagnostics = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
});
