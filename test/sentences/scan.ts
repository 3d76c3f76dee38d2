import type { SRXSegmenter } from "../../src/index.ts";

const compiled = new Map<string, RegExp>();

/** The breaks of a tool that searches the text with `RegExp` once for each rule, so that no two of its matches overlap. */
export function scanForBreaks({ rules }: Pick<SRXSegmenter, "rules">, text: string): number[] {
  const decisions = new Map<number, boolean>();
  for (const rule of rules) {
    const source = `(?:${rule.before})(?=${rule.after})`;
    const pattern = compiled.getOrInsertComputed(source, () => new RegExp(source, "gu"));
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      if (match[0] === "") throw new Error(`Okapi gives up on a rule after an empty match: ${source}`);
      decisions.getOrInsert(pattern.lastIndex, rule.break);
    }
  }
  return [...decisions.keys()].filter((offset) => decisions.get(offset) && offset < text.length).sort((a, b) => a - b);
}
