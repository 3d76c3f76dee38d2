// The entries that must run on React Native. Running them checks common calls, and scanning their source checks the rest.
import { readFileSync } from "node:fs";
import { buildSync, transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { DATA, LIBRARY } from "../../scripts/build/entries.ts";
import { createRealm } from "../../scripts/lib/browser-bundle.ts";
import { ROOT } from "../docs/pages.ts";
import { createHermesRealm, MISSING_GLOBALS, MISSING_METHODS } from "../support/hermes.ts";

describe("the source of the polyfill and the small break entries", () => {
  const HOST_GLOBALS = ["structuredClone", "TextDecoder", "TextEncoder", "TextDecoderStream", "Buffer", "process"];
  /** The polyfill tests for `Intl` before it uses it. */
  const GUARDED = ["src/break/polyfill/index.ts: Intl"];

  /** esbuild drops types and comments, and knows which names are global. */
  function findMissingBuiltIns(source, loader) {
    const define = Object.fromEntries([...MISSING_GLOBALS, ...HOST_GLOBALS].map((name) => [name, `MISSING$${name}`]));
    const { code } = transformSync(source, { loader, define, minifyWhitespace: true });
    const uses = code.matchAll(new RegExp(`MISSING\\$(\\w+)|\\.(${MISSING_METHODS.join("|")})\\(`, "g"));
    return [...new Set(Array.from(uses, ([, global, method]) => global ?? method))];
  }

  test("is read for uses, not for words", () => {
    const source = "let a: Intl.Locale = structuredClone(b.toSorted()); // WeakRef\nconst process = 1; f(process);";
    expect(findMissingBuiltIns(source, "ts")).toEqual(["structuredClone", "toSorted"]);
  });

  test("uses nothing that Hermes lacks", () => {
    const { metafile } = buildSync({
      absWorkingDir: ROOT,
      entryPoints: [LIBRARY.grapheme, LIBRARY.word, LIBRARY.line, DATA.polyfill],
      bundle: true,
      format: "esm",
      metafile: true,
      outdir: "unwritten",
      write: false,
      logLevel: "error",
    });
    const files = Object.keys(metafile.inputs).filter((file) => /\.[cm]?[jt]s$/.test(file));
    const uses = files.flatMap((file) => {
      const source = readFileSync(`${ROOT}/${file}`, "utf8");
      return findMissingBuiltIns(source, file.endsWith("ts") ? "ts" : "js").map((name) => `${file}: ${name}`);
    });
    expect(uses.sort()).toEqual(GUARDED);
  });
});

test.each([
  ['export * from "srxkit/grapheme";', 'splitGraphemes("e\u0301🇳🇴")'],
  ['export * from "srxkit/word";', `wordBoundaries("It's ภาษาไทย")`],
  ['export * from "srxkit/line";', 'lineBoundaries("well-read ภาษาไทย")'],
])("%s gives the same results without those built-ins", (entry, call) => {
  const contents = `import "srxkit/data/thai"; ${entry}`;
  const code = `JSON.stringify(${call})`;
  expect(createHermesRealm(contents)(code)).toBe(createRealm(contents)(code));
});
