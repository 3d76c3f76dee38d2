// Checks the tarball's files, its types and its package.json.
import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { DATA, getImportPath, LIBRARY } from "../build/entries.ts";
import { findBrokenLinks } from "../lib/packed-links.ts";
import { root, runProgram, runTool } from "./install.ts";

const MAX_BUILT_FILE_SIZE = 700_000;
/** 3 MB more than version 0.1.0. */
const MAX_INSTALLED_SIZE = 7_213_423 + 3_000_000;

export function checkContents({ files }: { files: { path: string; size: number }[] }) {
  const listFiles = (directory: string) =>
    readdirSync(join(root, directory), { recursive: true, encoding: "utf8" })
      .map((name) => `${directory}/${name}`)
      .filter((path) => statSync(join(root, path)).isFile());
  const manual = listFiles("docs").filter((path) => !path.startsWith("docs/api/"));
  const sources = [
    "CHANGELOG.md",
    "CONTRIBUTING.md",
    "LICENSE",
    "README.md",
    "package.json",
    "data/default.srx",
    "data/sentences/README.md",
    ...manual,
  ];
  const isBuilt = ({ path }: { path: string }) => /^dist\/.*\.(c?js|d\.ts|html\.gz)$/.test(path);
  assert.deepEqual(
    files.flatMap((file) => (isBuilt(file) ? [] : file.path)).sort(),
    [...sources, ...["examples", "notices", "data/generated/on-demand"].flatMap(listFiles)].sort(),
  );
  const getUncompressedSize = ({ path, size }: { path: string; size: number }) =>
    path.endsWith(".gz") ? gunzipSync(readFileSync(join(root, path))).length : size;
  const large = files.filter((file) => isBuilt(file) && getUncompressedSize(file) > MAX_BUILT_FILE_SIZE);
  assert.deepEqual(large, [], "On-demand data has been copied into dist/.");
  const size = files.reduce((sum, file) => sum + file.size, 0);
  console.log(`    installed, ${size} of ${MAX_INSTALLED_SIZE} bytes`);
  assert.ok(size <= MAX_INSTALLED_SIZE, "The package is over its budget.");
  const paths = files.map(({ path }) => path);
  assert.deepEqual(findBrokenLinks(root, paths), []);
}

export function checkLinters({ path }: { path: string }) {
  runTool("publint", ["run", path, "--strict"], root);
  runTool("attw", [path, "--profile", "esm-only", "--exclude-entrypoints", "data/default.srx"], root);
}

/** A module that compiles only if the declarations promise just the values that each path exports. */
function createExportsTypeCheck(app: string) {
  const lines = Object.keys({ ...LIBRARY, ...DATA })
    .map(getImportPath)
    .flatMap((path, index) => {
      const [imported, required] = JSON.parse(runProgram(process.execPath, ["exports.mjs", path], { cwd: app }));
      assert.deepEqual(required, imported, `${path} exports different names to require and to import.`);
      const keys = imported.map((key: string) => `${key}: true`);
      return [
        `import * as path${index} from "${path}";`,
        `export const values${index}: Record<keyof typeof path${index}, true> = { ${keys.join(", ")} };`,
      ];
    });
  return lines.join("\n");
}

/** A Node program has no DOM types, and a page has none of Node's. Our declarations are checked too. */
export function checkTypes(app: string) {
  writeFileSync(join(app, "values.mts"), createExportsTypeCheck(app));
  for (const name of ["types", "values"]) copyFileSync(join(app, `${name}.mts`), join(app, `${name}.cts`));
  const projects = {
    node: {
      files: ["types.mts", "types.cts", "values.mts", "values.cts"],
      compilerOptions: { module: "nodenext", lib: ["es2022"], types: ["node"] },
    },
    page: {
      files: ["types.mts", "values.mts", "page-types.mts"],
      compilerOptions: { module: "esnext", moduleResolution: "bundler", lib: ["es2022", "dom"], types: [] },
    },
  };
  const common = { strict: true, noEmit: true, typeRoots: [join(root, "node_modules/@types")] };
  for (const [name, { files, compilerOptions }] of Object.entries(projects)) {
    const config = join(app, `${name}.json`);
    writeFileSync(config, JSON.stringify({ files, compilerOptions: { ...common, ...compilerOptions } }));
    runTool("tsc", ["--project", config], app);
  }
}
