// Builds the entries that a script tag loads: each is one minified ES module, which imports nothing.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { STANDALONE } from "./entries.ts";

export const BROWSERS = ["chrome145", "firefox146", "safari26.2"];

/** The file is deployed on its own, so it includes the licences of everything that it bundles. */
function readLicences() {
  const files = ["LICENSE", ...["cldr", "saxes", "unicode", "xmlchars"].map((name) => `notices/${name}.txt`)];
  return `/*! srxkit\n\n${files.map((file) => readFileSync(file, "utf8")).join("\n---\n\n")}*/`;
}

export async function buildStandalone() {
  await build({
    entryPoints: STANDALONE,
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "esm",
    target: BROWSERS,
    // A browser reads a module as UTF-8, whatever the server says.
    charset: "utf8",
    footer: { js: readLicences() },
  });
}
