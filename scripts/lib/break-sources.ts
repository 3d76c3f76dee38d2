// Puts the built-in break rules together from data/break/: one source for each kind, and small tailorings of it.
//
// A tailoring holds only assignments. Each replaces the one for that variable, and may name the variable on
// its right side to mean the old value. So tailorings can be stacked.
import { readFileSync } from "node:fs";

const DIRECTORY = new URL("../../data/break/", import.meta.url);

/** For each kind, the names of its rules and the tailorings that make them. */
export const VARIANTS: Record<string, Record<string, string[]>> = {
  grapheme: { GRAPHEME: [] },
  word: { WORD: [], WORD_POSIX: ["posix"] },
  sentence: { SENTENCE: [], SENTENCE_EL: ["el"] },
  title: { TITLE: [] },
  line: {
    LINE: [],
    LINE_NORMAL: ["normal"],
    LINE_LOOSE: ["normal", "loose"],
    LINE_CJ: ["cj"],
    LINE_CJ_NORMAL: ["cj", "normal", "cj-normal"],
    LINE_CJ_LOOSE: ["cj", "normal", "cj-normal", "loose", "cj-loose"],
    LINE_CJ_PHRASE: ["cj", "phrase"],
    LINE_CJ_NORMAL_PHRASE: ["cj", "normal", "cj-normal", "phrase"],
    LINE_CJ_LOOSE_PHRASE: ["cj", "normal", "cj-normal", "loose", "cj-loose", "phrase"],
  },
};

/** The statements of a file, without comments. These files write # and ; as escapes where they mean the character. */
function readStatements(path: string): string[] {
  const text = readFileSync(new URL(path, DIRECTORY), "utf8").replace(/#.*/g, "").replace(/\s+/g, " ");
  return text
    .split(";")
    .map((statement) => statement.trim())
    .filter(Boolean);
}

/** The rules for a kind with `tailorings` applied in order, one statement a line. */
export function composeRules(kind: string, tailorings: readonly string[]): string {
  const statements = readStatements(`${kind}.txt`);
  for (const tailoring of tailorings) {
    const path = `tailorings/${kind}-${tailoring}.txt`;
    for (const change of readStatements(path)) {
      const [, variable, value] = /^(\$\w+) = (.*)$/.exec(change) ?? [];
      const lead = `${variable} = `;
      const index = statements.findIndex((statement) => statement.startsWith(lead));
      if (index < 0) throw new Error(`${path}: "${change}" assigns no variable of ${kind}.txt.`);
      const old = statements[index].slice(lead.length);
      statements[index] = lead + value.replace(/\$\w+/g, (name) => (name === variable ? old : name));
    }
  }
  return statements.map((statement) => `${statement};\n`).join("");
}
