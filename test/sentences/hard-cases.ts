import { readFileSync } from "node:fs";
import * as fc from "fast-check";

const ESCAPES = { n: "\n", r: "\r", t: "\t" };
const unescapeText = (text) =>
  text.replace(
    /\\(?:u(\w{4})|(\w))/g,
    (_, hex, name) => ESCAPES[name] ?? String.fromCharCode(Number.parseInt(hex, 16)),
  );

/** The cases of hard-cases.txt and language-cases.txt. `marked` has ‖ at each break, and `text` does not. */
export function loadHardCases() {
  const cases = [];
  let kind = "";
  const read = (file) => readFileSync(new URL(file, import.meta.url), "utf8").split("\n");
  for (const line of ["hard-cases.txt", "language-cases.txt"].flatMap(read)) {
    if (line.startsWith("[")) kind = line.slice(1, -1);
    else if (line !== "" && !line.startsWith("#")) {
      const language = line.slice(0, line.indexOf(" "));
      const marked = unescapeText(line.slice(language.length + 1));
      cases.push({ kind, language, marked, text: marked.replaceAll("‖", "") });
    }
  }
  return cases;
}

/** `text` with ‖ at each of `breaks`. */
export const insertBreakMarks = (text, breaks) =>
  [0, ...breaks].map((start, index) => text.slice(start, breaks[index])).join("‖");

const WORDS = "The It I A Der Mai Tom Dr etc U.S z.B vol word words sentence asked am e b 1 2 3 12 2020 IV 好 と の";
const MARKS = `. . . . ... … ? ! , : ; " ' “ ” « » „ ( ) [4] - — • * :) / @ 。 ！ 」 「 《 》 । 🎉`;
const SPACES = [" ", " ", " ", "  ", "\n", "\r\n", "\n\n", "\t", "\u00A0"];

/** Words, marks and spaces in any order. */
export const noisyTexts = fc
  .array(fc.oneof(...[WORDS.split(" "), MARKS.split(" "), SPACES].map((tokens) => fc.constantFrom(...tokens))), {
    maxLength: 40,
    size: "max",
  })
  .map((tokens) => tokens.join(""));
