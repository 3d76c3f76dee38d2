// Writes dist/lang/, the entries `srxkit/lang/CODE`. Each passes its language's image to src/sentences/one-language.ts.
import { mkdirSync, writeFileSync } from "node:fs";
import { CATALOG } from "../../data/generated/sentence-catalog.ts";

const IMAGES = "../../data/generated/on-demand/sentences";

export const LANGUAGE_ENTRY = { "one-language": "src/sentences/one-language.ts" };

const DECLARATIONS = `import type { SRXSegmenter } from "./srx.js";

/** The sentences of \`text\` by this language's built-in rules: trimmed, and none empty. */
export declare function splitSentences(text: string): string[];
/** Its segmenter, with the default options. For \`explain\` and \`rules\`, use \`createSegmenter\` from \`srxkit\`. */
export declare const segmenter: SRXSegmenter;
`;

const createEntry = (code: string): string => `import shared from "${IMAGES}/shared.json" with { type: "json" };
import image from "${IMAGES}/${code}.json" with { type: "json" };
import { createLanguageEntry } from "../one-language.js";
export const { segmenter, splitSentences } = createLanguageEntry("${code}", shared, image);
`;

export function buildLanguages(): void {
  mkdirSync("dist/lang");
  writeFileSync("dist/lang.d.ts", DECLARATIONS);
  for (const { codes } of CATALOG) {
    // A language's first code names its image.
    const [code, ...aliases] = codes;
    writeFileSync(`dist/lang/${code}.js`, createEntry(code));
    for (const alias of aliases.filter(({ length }) => length === 2)) {
      writeFileSync(`dist/lang/${alias}.js`, `export * from "./${code}.js";\n`);
    }
  }
}
