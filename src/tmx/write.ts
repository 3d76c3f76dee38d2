import manifest from "../../package.json" with { type: "json" };
import { checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { escapeAttribute, escapeText, replaceForbidden } from "../xml/escape.ts";

/** A text and its translation. */
export interface TextPair {
  readonly source: string;
  readonly target: string;
  /** It is written as the property `x-score`. */
  readonly score?: number;
}

/** The languages of a new memory, as codes such as `de` or `pt-BR`. */
export interface WriteTmxOptions {
  readonly sourceLanguage: string;
  readonly targetLanguage: string;
}

/** XML cannot hold most control characters. Those that are white space become a space, and the rest U+FFFD. */
const replaceControls = (text: string): string =>
  replaceForbidden(text, (code) => (code === 0x0b || code === 0x0c ? " " : "\uFFFD"));

/**
 * A TMX 1.4 file with one unit for each pair, in plain text. Save it as UTF-8.
 *
 * @example
 * ```js
 * import { writeTmx } from "srxkit/tmx";
 *
 * const file = writeTmx([{ source: "Salt & pepper", target: "Sel & poivre" }], { sourceLanguage: "en", targetLanguage: "fr" });
 * file.includes('<tuv xml:lang="fr"><seg>Sel &amp; poivre</seg></tuv>'); // => true
 * ```
 */
export function writeTmx(pairs: Iterable<TextPair>, options: WriteTmxOptions): string {
  if (typeof pairs?.[Symbol.iterator] !== "function") throw createArgumentError("The pairs", "iterable", pairs);
  checkOptionNames(options, ["sourceLanguage", "targetLanguage"]);
  const [sourceLanguage, targetLanguage] = (["sourceLanguage", "targetLanguage"] as const).map((name) => {
    checkString(options[name], `The option ${name}`);
    return escapeAttribute(replaceControls(options[name].replaceAll("_", "-")));
  });
  const writeVariant = (language: string, text: string): string => {
    checkString(text, "Each side of a pair");
    return `      <tuv xml:lang="${language}"><seg>${escapeText(replaceControls(text))}</seg></tuv>\n`;
  };
  let xml = `<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
  <header creationtool="srxkit" creationtoolversion="${manifest.version}" segtype="sentence" o-tmf="srxkit" adminlang="en" srclang="${sourceLanguage}" datatype="plaintext"/>
  <body>
`;
  for (const pair of pairs) {
    const property =
      typeof pair?.score === "number" ? `      <prop type="x-score">${pair.score.toFixed(3)}</prop>\n` : "";
    xml += `    <tu>\n${property}${writeVariant(sourceLanguage, pair?.source)}${writeVariant(targetLanguage, pair?.target)}    </tu>\n`;
  }
  return `${xml}  </body>\n</tmx>\n`;
}
