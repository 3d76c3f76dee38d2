// Which dependencies each use of the built package loads in Node.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { getImportPath, LIBRARY } from "../../scripts/build/entries.ts";

const ROOT = new URL("../..", import.meta.url);
const RECORD_IMPORTS = `
  import { registerHooks } from "node:module";
  const loaded = new Set();
  registerHooks({
    resolve(specifier, context, resolve) {
      if (/^(saxes|commander|markdown-it|htmlparser2|micromark)$/.test(specifier)) loaded.add(specifier);
      return resolve(specifier, context);
    },
  });
  process.on("exit", () => console.error([...loaded].sort().join(" ")));`;

function getLoadedDependencies(args, input) {
  const hook = `data:text/javascript,${encodeURIComponent(RECORD_IMPORTS)}`;
  const { stderr } = spawnSync(process.execPath, ["--import", hook, ...args], { cwd: ROOT, input, encoding: "utf8" });
  return stderr.trim();
}

const XLIFF = `'<xliff version="1.2"><file source-language="en"><body><trans-unit id="1"><source>Go. Now.</source></trans-unit></body></file></xliff>'`;

test.each([
  ['require("srxkit").splitSentences("Go. Now.", "en")', ""],
  ['require("srxkit").SRXDocument.parse(new (require("srxkit").SRXDocument)().toXML())', "saxes"],
  [`require("srxkit/xliff").segmentXliff(${XLIFF})`, "saxes"],
  ['require("srxkit/markup").segmentMarkup("Go. Now.", { format: "message" })', ""],
  ['require("srxkit/markup").segmentMarkup("Go. Now.", { format: "html" })', "htmlparser2"],
  ['require("srxkit/markup").segmentMarkup("Go. Now.", { format: "markdown" })', "htmlparser2 markdown-it"],
  ['require("srxkit/markup").segmentMarkup("Go. Now.", { format: "mdx" })', "htmlparser2 markdown-it micromark"],
])("%s loads %j", (code, expected) => {
  expect(getLoadedDependencies(["--eval", code])).toBe(expected);
});

test("split on plain text loads only commander", () => {
  expect(getLoadedDependencies(["dist/cli.js", "split"], "Go. Now.")).toBe("commander");
});

const FIXTURE = "test/srx/runtime/fixtures/rules.srxc";
const PRINT_LAZY_MODULES = `process.on("exit", () => {
  const files = Object.keys(require.cache).filter((file) => /lazy.\\w+\\.js$|saxes\\.js$/.test(file));
  console.log(files.map((file) => require("path").basename(file)).join(" "));
})`;
const runNode = (args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).stdout;

test.each([
  ['split("Go. Now.")', ""],
  ['incremental().end("Go. Now.")', ""],
  ['explain("Go. Now.")', "compiler.js"],
])("with compiled rules, %s loads %j", (call, expected) => {
  const code = `require("srxkit/srx").SRXSegmenter.fromCompiled(require("fs").readFileSync("${FIXTURE}")).${call}`;
  expect(runNode(["--eval", `${code}; ${PRINT_LAZY_MODULES}`])).toBe(`${expected}\n`);
});

test("split with compiled rules loads only commander", () => {
  expect(getLoadedDependencies(["dist/cli.js", "split", "--rules", FIXTURE], "Go. Now.")).toBe("commander");
});

test.each([
  [[], ""],
  [["--jitless"], "kernel.js"],
])("with the Node flags %j, splitting loads %j", (flags, expected) => {
  const code = 'console.log(require("srxkit").splitSentences("Dr. Ng left. We stayed.", "en").join("|"))';
  expect(runNode([...flags, "--eval", `${code}; ${PRINT_LAZY_MODULES}`])).toBe(
    `Dr. Ng left.|We stayed.\n${expected}\n`,
  );
});

test("node.cjs has the loader of every module in src/lazy/", () => {
  const require = createRequire(new URL("dist/lazy/", ROOT));
  const files = readdirSync(new URL("src/lazy/", ROOT)).filter((file) => file.endsWith(".ts"));
  const loaders = Object.assign({}, ...files.map((file) => require(`./${file.replace(/ts$/, "js")}`)));
  const callAll = (functions) => Object.fromEntries(Object.entries(functions).map(([name, load]) => [name, load()]));
  expect(callAll(require("./node.cjs"))).toEqual(callAll(loaders));
});

// Static imports of the lazy modules form cycles. Node throws where a bundle would silently read `undefined`.
test.each([...Object.keys(LIBRARY).map(getImportPath), "srxkit/lang/en"])(
  "%s evaluates its modules in a valid order when a bundler imports them statically",
  (specifier) => {
    const args = ["--conditions=module", "--input-type=module", "--eval", `import "${specifier}";`];
    expect(spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  },
);
