// Writes what a program must know of the built-in languages before it needs their rules.
import { writeFileSync } from "node:fs";
import { LANGUAGES } from "../../data/generated/sentences.ts";
import { splitEntries } from "../../src/sentences/expand.ts";

const entries = [{ codes: "und", quotes: "" }, ...LANGUAGES].map((language) => {
  const codes = splitEntries(language.codes);
  return `  ${JSON.stringify({ codes, quotes: splitEntries(language.quotes) })},\n`;
});

writeFileSync(
  new URL("../../data/generated/sentence-catalog.ts", import.meta.url),
  `// Generated from data/sentences/ by \`npm run generate -- sentences\`. Do not edit.
import type { CatalogEntry } from "../../src/sentences/source.ts";

/** The general rules, under the code \`und\`, and then each language. */
export const CATALOG: readonly CatalogEntry[] = [
${entries.join("")}];
`,
);
