// Phrase writes a paired code as text: `{1>…<1}`, or `{b>…<b}` for a format. The readers of formats would take the two
// halves for the braces of one placeholder, so they get masks of the same length, which then become codes in each block.
import { CODE_CLOSING, CODE_OPENING } from "../fragment/coded-text.ts";
import { type Block, createCodeReference } from "../markup/block.ts";

const TAG = /\{([\w^]{1,8})>|<([\w^]{1,8})\}/g;
/** Noncharacters: the first of an opening mask, the first of a closing one, and the rest of either. */
const [OPENING, CLOSING, PADDING] = "\uFDD0\uFDD1\uFDD2";
const MASK = /[\uFDD0\uFDD1]\uFDD2+/g;

/** `text` with a mask for each tag whose other half it has too. */
export function maskPhraseTags(text: string): string {
  if (!text.includes("}") || !text.includes(">")) return text;
  const tags = [...text.matchAll(TAG)];
  const [opened, closed] = [1, 2].map((group) => new Set(tags.map((tag) => tag[group])));
  return text.replace(TAG, (tag, opening?: string, closing?: string) => {
    const isPaired = opening === undefined ? opened.has(closing as string) : closed.has(opening);
    return isPaired ? (opening === undefined ? CLOSING : OPENING).padEnd(tag.length, PADDING) : tag;
  });
}

export function replacePhraseMasks(block: Block): Block {
  return block.replace(
    Array.from(block.codedText.matchAll(MASK), ({ 0: mask, index }) => ({
      start: index,
      end: index + mask.length,
      substitute: createCodeReference(mask[0] === OPENING ? CODE_OPENING : CODE_CLOSING),
    })),
  );
}
