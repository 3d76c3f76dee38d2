// The installed package through users' bundlers, which must not warn, and through none.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { launchChromium } from "../../test/support/chromium.ts";
import { runInScriptTag } from "../../test/support/script-tag.ts";
import { runWebpack } from "../lib/webpack.ts";
import { runProgram } from "./install.ts";

type Results = { data: Record<string, unknown> };

/** The kernel ships as WebAssembly and as JavaScript, which together take this many gzipped bytes. */
const KERNEL_SIZE = 20_000;

/** Gzipped bytes. The budgets only guard against accidents, such as a table that tree shaking fails to drop. */
const BUDGETS: [string, number][] = [
  ['export { splitSentences } from "srxkit";', 125_000 + KERNEL_SIZE],
  ['export * from "srxkit/lang/en";', 60_000],
  ['export * from "srxkit/srx";', 92_000 + KERNEL_SIZE],
  ['export * from "srxkit/grapheme";', 20_000],
  ['export * from "srxkit/browser";', 210_000],
];

async function bundle(options: esbuild.BuildOptions) {
  const { warnings, outputFiles } = await esbuild.build({
    bundle: true,
    logLevel: "silent",
    // In node_modules, esbuild would keep these to itself.
    logOverride: { "ignored-bare-import": "warning" },
    ...options,
  });
  assert.deepEqual(warnings, []);
  return outputFiles ?? [];
}

/** Without the data imports, all else works, and each use of data is an error that names its import. */
function checkWithoutData({ data, ...rest }: Results, { data: expectedData, ...expectedRest }: Results) {
  assert.deepEqual(rest, expectedRest);
  for (const name of Object.keys(expectedData)) {
    assert.match(String(data[name]), new RegExp(`^data-missing: .*import "srxkit/data/${name}"`));
  }
}

export async function checkBudgets(app: string) {
  for (const [contents, budget] of BUDGETS) {
    const [file] = await bundle({ stdin: { contents, resolveDir: app }, format: "esm", minify: true, write: false });
    const size = gzipSync(file.contents).length;
    console.log(`    ${contents} ${size} of ${budget} bytes`);
    assert.ok(size <= budget, `${contents} is over its budget.`);
  }
}

/** The bundles go to `directory`, from which node_modules cannot be resolved. */
export async function checkEsbuild(app: string, directory: string, expected: Results) {
  async function runBundle(format: "esm" | "cjs", contents: string) {
    const outfile = join(directory, format === "esm" ? "bundle.mjs" : "bundle.cjs");
    await bundle({ stdin: { contents, resolveDir: app }, platform: "node", format, outfile });
    return JSON.parse(runProgram(process.execPath, [outfile], { cwd: directory }));
  }
  for (const format of ["esm", "cjs"] as const) {
    assert.deepEqual(await runBundle(format, 'import "./data.mjs"; import "./import.mjs";'), expected);
    checkWithoutData(await runBundle(format, 'import "./import.mjs";'), expected);
  }
  const data = Object.keys(expected.data).map((name) => `require("srxkit/data/${name}");`);
  assert.deepEqual(await runBundle("cjs", `${data.join("")} require("./require.cjs");`), expected);
}

export async function checkVite(app: string, expected: Results) {
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  const untimed = { checks: { bundlerTimings: false } };
  const config: vite.InlineConfig = {
    root: app,
    configFile: false,
    logLevel: "warn",
    customLogger: { ...vite.createLogger("error"), warn, warnOnce: warn },
    // Rolldown also warns when the machine is slow, which says nothing of the package.
    build: { chunkSizeWarningLimit: 5000, reportCompressedSize: false, rolldownOptions: untimed },
    worker: { rolldownOptions: untimed },
    preview: { host: "127.0.0.1", port: 0 },
  };
  await vite.build(config);
  assert.deepEqual(warnings, []);

  const browser = await launchChromium();
  const server = await vite.preview(config);
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => console.error(error));
    assert.ok(server.resolvedUrls);
    await page.goto(server.resolvedUrls.local[0]);
    const { withoutData, withData, inWorker } = JSON.parse(String(await page.locator("output").textContent()));
    checkWithoutData(withoutData, expected);
    assert.deepEqual(withData, expected);
    assert.deepEqual(inWorker, expected);
  } finally {
    await browser.close();
    await server.close();
  }
}

export async function checkWebpack(app: string, directory: string, expected: Results) {
  async function runBundle(entry: string, target: "node" | "web") {
    const outfile = join(directory, "webpack.cjs");
    assert.deepEqual(await runWebpack(join(app, entry), target, outfile), []);
    return JSON.parse(runProgram(process.execPath, [outfile], { cwd: directory }));
  }
  writeFileSync(join(app, "with-data.mjs"), 'import "./data.mjs"; import "./import.mjs";');
  assert.deepEqual(await runBundle("with-data.mjs", "node"), expected);
  assert.deepEqual(await runBundle("with-data.mjs", "web"), expected);
  checkWithoutData(await runBundle("import.mjs", "node"), expected);
  checkWithoutData(await runBundle("require.cjs", "node"), expected);
}

export async function checkScriptTag(app: string) {
  const script = `import { splitSentences } from "/srxkit/dist/browser.js"; done(splitSentences("Dr. Ng left. Go.", "en"));`;
  assert.deepEqual(await runInScriptTag(join(app, "node_modules/srxkit"), script), {
    value: ["Dr. Ng left.", "Go."],
    requests: ["dist/browser.js"],
  });
}
