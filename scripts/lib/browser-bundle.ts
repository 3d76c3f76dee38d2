// What a user's bundler makes of the built package, for the tests, the conformance run and the benchmark.
import { fileURLToPath } from "node:url";
import { createContext, runInContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The minified browser bundle of a module. */
export function createBrowserBundle(contents: string, options?: import("esbuild").BuildOptions) {
  const { outputFiles } = buildSync({
    bundle: true,
    minify: true,
    format: "esm",
    logLevel: "error",
    tsconfigRaw: {},
    ...options,
    stdin: { contents, resolveDir: ROOT },
    write: false,
  });
  return outputFiles[0].text;
}

export const getGzippedSize = (contents: string) => gzipSync(createBrowserBundle(contents)).length;

/**
 * Runs the script `prelude`, then the bundle of a module, in a new realm that has only the language's own built-ins.
 * The module's exports become globals. Returns a function that evaluates code there.
 */
export function createRealm(contents: string, prelude = "", globals: Record<string, unknown> = {}) {
  const context = createContext({ ...globals });
  const evaluate = (code: string) => runInContext(code, context);
  evaluate(prelude);
  const bundle = createBrowserBundle(contents, { format: "iife", globalName: "exported" });
  evaluate(`"use strict"; ${bundle}; Object.assign(globalThis, exported);`);
  return evaluate;
}
