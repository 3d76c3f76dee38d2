// The source of each entry, by its name in dist/. The build, package.json's `exports`, the API reference and the
// package's checks all read these lists. docs/build.md says how to add to them.
import { readdirSync } from "node:fs";
import { basename } from "node:path";

/** An entry `prefix/NAME` for each file NAME.ts in a directory. */
function findEntries(prefix: string, directory: string) {
  const files = readdirSync(new URL(`../../${directory}`, import.meta.url)).filter((file) => file.endsWith(".ts"));
  return Object.fromEntries(files.sort().map((file) => [`${prefix}/${basename(file, ".ts")}`, `${directory}/${file}`]));
}

/** Import paths that export something. */
export const LIBRARY = {
  index: "src/index.ts",
  srx: "src/srx/index.ts",
  tools: "src/tools/index.ts",
  review: "src/review/index.ts",
  xliff: "src/xliff/index.ts",
  tmx: "src/tmx/index.ts",
  align: "src/align/index.ts",
  chunk: "src/chunk/index.ts",
  markup: "src/markup/index.ts",
  break: "src/break/index.ts",
  grapheme: "src/break/grapheme.ts",
  word: "src/break/word.ts",
  line: "src/break/line.ts",
  fragment: "src/fragment/index.ts",
  unicodeset: "src/unicodeset/index.ts",
};

/** Import paths that are one ES module each, with their own copy of all that they need. */
export const STANDALONE = { browser: "src/browser.ts" };

/** Import paths that export nothing, and are imported for their effect. */
export const DATA = { ...findEntries("data", "src/data-entries"), polyfill: "src/break/polyfill/index.ts" };

/** The targets of the `imports` in package.json. */
export const INTERNAL = {
  "platform/node": "src/platform/node.ts",
  "platform/browser": "src/platform/browser.ts",
  ...findEntries("lazy", "src/lazy"),
};

export const COMMAND = { cli: "src/cli/bin.ts", "cli-worker": "src/cli/commands/split/worker.ts" };

/** What users write to import an entry. */
export const getImportPath = (name: string) => (name === "index" ? "srxkit" : `srxkit/${name}`);

/** The `exports` of package.json. */
export function getPackageExports() {
  const entries = Object.keys({ ...LIBRARY, ...DATA, ...STANDALONE }).map((name) => [
    getImportPath(name).replace("srxkit", "."),
    { types: `./dist/${name}.d.ts`, default: `./dist/${name}.js` },
  ]);
  const languages = { types: "./dist/lang.d.ts", default: "./dist/lang/*.js" };
  const files = ["./data/default.srx", "./package.json"].map((path) => [path, path]);
  return Object.fromEntries([...entries, ["./lang/*", languages], ...files]);
}
