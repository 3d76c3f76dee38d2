// Builds the JavaScript in dist/: the library and the command, as ES modules that share their chunks.
import { copyFileSync } from "node:fs";
import { type Plugin, rolldown } from "rolldown";
import manifest from "../../package.json" with { type: "json" };
import { getLayerGroups } from "./chunks.ts";
import { COMMAND, DATA, INTERNAL, LIBRARY } from "./entries.ts";
import { LANGUAGE_ENTRY } from "./languages.ts";

const DEPENDENCY = new RegExp(`^(${Object.keys(manifest.dependencies).join("|")})(/|$)`);
/** The data ships once, in data/. Its relative path is the same from src/data-entries/ and from dist/data/. */
const ON_DEMAND_DATA = /\/on-demand\//;
/** What src/lazy/sentences.ts combines. Node takes about half a millisecond for each specifier in a file. */
const SENTENCE_LOADER = /^#lazy\/(built-in-rules|compiler|format|kernel)$/;

/**
 * Rolldown keeps a bare import of each chunk whose exports it has inlined. No chunk has side effects, so such an import
 * only costs Node a file and makes users' bundlers warn.
 */
const dropBareImports: Plugin = {
  name: "drop-bare-imports",
  renderChunk: (code) => ({ code: code.replace(/^import "\.[^"]+";$/gm, ""), map: null }),
};

export async function buildCode({ sourcemap }: { sourcemap: boolean }): Promise<void> {
  await using bundle = await rolldown({
    input: { ...LIBRARY, ...DATA, ...INTERNAL, ...LANGUAGE_ENTRY, ...COMMAND },
    platform: "node",
    external: [/^node:/, /^#/, DEPENDENCY, ON_DEMAND_DATA],
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "strict",
    treeshake: { moduleSideEffects: false },
    transform: { target: "node26" },
    plugins: [dropBareImports],
    optimization: { inlineConst: { mode: "all" } },
    checks: { bundlerTimings: false },
    onLog: (level, log, report) => report(level === "warn" ? "error" : level, log),
  });
  await bundle.write({
    dir: "dist",
    sourcemap,
    chunkFileNames: "chunk-[name].js",
    paths: (id) => (SENTENCE_LOADER.test(id) ? "#lazy/sentences" : id),
    codeSplitting: { groups: getLayerGroups() },
    comments: { jsdoc: false },
    minifyInternalExports: false,
  });
  copyFileSync("src/lazy/node.cjs", "dist/lazy/node.cjs");
}
