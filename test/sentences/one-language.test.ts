// `srxkit/lang/CODE`, in the built package.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { KERNEL_BINARY } from "../../data/generated/kernel.ts";
import { createBrowserBundle, createRealm, getGzippedSize } from "../../scripts/lib/browser-bundle.ts";
import { builtInLanguages, splitSentences } from "../../src/index.ts";
import { loadHardCases } from "./hard-cases.ts";

const ENGLISH = 'export * from "srxkit/lang/en";';

/** Runs the module `body` in a new process, with `require` and `input` defined, and parses its output as JSON. */
function runModule(body, input = null) {
  const program = `
    import { readFileSync } from "node:fs";
    import { createRequire } from "node:module";
    const require = createRequire(process.cwd() + "/");
    const input = JSON.parse(readFileSync(0, "utf8"));
    ${body}`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    input: JSON.stringify(input),
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("each language's entry splits as srxkit does, under import and require", () => {
  const cases = loadHardCases();
  const samples = ["und", "nn", "no", "ms", ...builtInLanguages()].map((code) => {
    const own = cases.filter(({ language }) => language === code).slice(0, 20);
    return [code, ["Dr. Ng kom 3. mai, bl.a. Bpk. Ali. Go.", ...own.map(({ text }) => text)].join("\n\n")];
  });
  const body = `
    const split = async ([code, text]) =>
      [await import("srxkit/lang/" + code), require("srxkit/lang/" + code)].map((entry) => entry.splitSentences(text));
    console.log(JSON.stringify(await Promise.all(input.map(split))));`;
  expect(runModule(body, samples)).toEqual(samples.map(([code, text]) => Array(2).fill(splitSentences(text, code))));
});

test("a bundle of English has at most 65 kB gzipped, and neither the compiler nor the XML parser", () => {
  expect(getGzippedSize(ENGLISH)).toBeLessThanOrEqual(65_000);
  const [small, whole] = [createBrowserBundle(ENGLISH), createBrowserBundle('export * from "srxkit";')];
  for (const marker of ["unclosed tag", "nest too deep"]) {
    expect([small.includes(marker), whole.includes(marker)]).toEqual([false, true]);
  }
});

test("a bundle of English has both builds of the kernel", () => {
  expect(createBrowserBundle(ENGLISH)).toContain(KERNEL_BINARY);
  const evaluate = createRealm(ENGLISH);
  evaluate("delete globalThis.WebAssembly");
  expect(evaluate("typeof WebAssembly")).toBe("undefined");
  expect([...evaluate('splitSentences("Dr. Ng left. We stayed.")')]).toEqual(["Dr. Ng left.", "We stayed."]);
});

test("a bundle of English splits and streams, and throws on explain with a remedy", () => {
  const evaluate = createRealm(ENGLISH);
  expect([...evaluate('splitSentences("Dr. Ng left. We stayed.")')]).toEqual(["Dr. Ng left.", "We stayed."]);
  expect(evaluate('segmenter.incremental().push("It rained. We stay")[0].text')).toBe("It rained.");
  expect(() => evaluate("splitSentences(1)")).toThrow("must be a string");
  expect(() => evaluate('segmenter.explain("Go.")')).toThrow('Use createSegmenter("en") from "srxkit"');
});

test.each([
  [{}, []],
  [{ quotes: "keep", lineBreaks: "always" }, []],
  [{ abbreviations: ["Harb."] }, ["compiler.js"]],
  [{ rules: [{ before: ";" }], maskRule: "x" }, ["compiler.js"]],
])("in Node, srxkit with %j loads %j, and never the built-in patterns", (options, expected) => {
  const body = `
    const segmenter = (await import("srxkit")).createSegmenter("en", input);
    segmenter.split("See Harb. Road. Go.");
    segmenter.incremental().end("See Harb. Road. Go.");
    const names = Object.keys(require.cache).flatMap((file) => /lazy.([\\w-]+\\.js)$/.exec(file)?.[1] ?? []);
    console.log(JSON.stringify(names));`;
  expect(runModule(body, options)).toEqual(expected);
});

test("in Node, importing srxkit opens only these files", () => {
  const files = new Set(["./index.js"]);
  for (const file of files) {
    const code = file.startsWith(".") ? readFileSync(new URL(`../../dist/${file}`, import.meta.url), "utf8") : "";
    for (const [, imported] of code.matchAll(/^(?:import|export) .* from "(.+)";$/gm)) files.add(imported);
  }
  const chunks = ["base", "sentences"].map((name) => `./chunk-${name}.js`);
  expect([...files].sort()).toEqual(["#lazy/sentences", "#platform", ...chunks, "./index.js"]);
});
