// How often a chunker cuts at the end of a gold sentence. The conformance run and the benchmark share this count.

interface Paragraph {
  text: string;
  ends: number[];
}

/** Counts the cuts inside those paragraphs whose sentences all fit in `maxSize`. White space at a cut is ignored. */
export function countCutsAtGoldEnds<Item extends Paragraph>(
  paragraphs: Item[],
  maxSize: number,
  chunkEnds: (text: string, paragraph: Item) => number[],
): { right: number; all: number } {
  let [right, all] = [0, 0];
  for (const paragraph of paragraphs) {
    const { text, ends } = paragraph;
    if (ends.some((end, index) => text.slice(ends[index - 1] ?? 0, end).trim().length > maxSize)) continue;
    const getTrimmedEnd = (end: number) => text.slice(0, end).trimEnd().length;
    const gold = new Set(ends.map(getTrimmedEnd));
    const cuts = chunkEnds(text, paragraph).slice(0, -1);
    right += cuts.filter((cut) => gold.has(getTrimmedEnd(cut))).length;
    all += cuts.length;
  }
  return { right, all };
}
