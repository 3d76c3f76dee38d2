// Scores a splitter on gold sentences: F1 over the boundaries inside each text.
import { readJsonLines } from "./suite.ts";

export interface Sample {
  language: string;
  text: string;
}

export interface GoldText extends Sample {
  ends: number[];
  /** The rules were written without sight of every third text. */
  heldOut: boolean;
}

export interface Score {
  /** Wrong and missed boundaries. */
  errors: number;
  f1: number;
}

/** The texts of a file such as "sentences/en". Its language is its name up to the first hyphen. */
export function readGold(path: string): GoldText[] {
  const language = path.slice(path.lastIndexOf("/") + 1).split("-")[0];
  return readJsonLines(`${path}.jsonl`).map((line, index) => ({ ...line, language, heldOut: index % 3 === 2 }));
}

/** The boundaries inside a text, each moved back over white space. */
function getInnerBreaks(text: string, offsets: number[]): Set<number> {
  const ends = offsets.map((offset) => text.slice(0, offset).trimEnd().length);
  return new Set(ends.filter((end) => end > 0 && end < text.trimEnd().length));
}

export function scoreBreaks(texts: GoldText[], findBreaks: (sample: Sample) => number[]): Score {
  let right = 0;
  let errors = 0;
  for (const each of texts) {
    const gold = getInnerBreaks(each.text, each.ends);
    const found = getInnerBreaks(each.text, findBreaks(each));
    const shared = [...found].filter((end) => gold.has(end)).length;
    right += shared;
    errors += gold.size + found.size - 2 * shared;
  }
  return { errors, f1: (200 * right) / (2 * right + errors) };
}

export const selectHeldOut = (texts: GoldText[]): GoldText[] => texts.filter((each) => each.heldOut);

export const getMeanF1 = (scores: Score[]): number => scores.reduce((sum, { f1 }) => sum + f1, 0) / scores.length;
