// What a browser bundle holds and does, with and without the imports of data.
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function buildBundle(contents) {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    alias: { "#platform": "./src/platform/browser.ts" },
    bundle: true,
    minify: true,
    write: false,
    globalName: "api",
  });
  const [{ text }] = outputFiles;
  return { size: gzipSync(text).length, api: runInNewContext(`${text}; api`) };
}

const ENTRY = 'export * from "./src/unicodeset/index.ts";';

test("without the data, a bundle is small, has the common properties, and names the import for the rest", () => {
  const { size, api } = buildBundle(ENTRY);
  expect(size).toBeLessThan(42_000);
  expect(new api.UnicodeSet("[\\p{L}&\\p{scx=Grek}&\\p{Block=Greek}]").contains("α")).toBe(true);
  expect(api.toTitle("don't")).toBe("Don't");
  expect(() => new api.UnicodeSet("\\p{lb=AL}")).toThrow('import "srxkit/data/properties"');
  expect(() => new api.UnicodeSet("\\N{TILDE}")).toThrow('import "srxkit/data/names"');
  expect(() => new api.UnicodeSet("\\p{Line_Brek=AL}")).toThrow('Did you mean "Line_Break=AL"?');
});

test("the imports supply the data", () => {
  const { api } = buildBundle(
    `import "./src/data-entries/names.ts"; import "./src/data-entries/properties.ts"; ${ENTRY}`,
  );
  expect(new api.UnicodeSet("[\\p{lb=SY}\\N{TILDE}]").toPattern()).toBe("[/~]");
});
