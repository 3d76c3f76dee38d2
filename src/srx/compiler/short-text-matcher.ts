// Matches a simple pattern against a whole short text, such as a language code, directly on the pattern's tree. Loading
// a program into the kernel costs far more than that one match, and a rule file has dozens of language maps.
//
// A set of offsets in the text is a bit mask. Each node is visited once, and maps its start offsets to its end offsets.
import type { Node, NodeOf } from "../../regex/index.ts";
import { contains, type InversionList } from "../../unicodeset/inversion-list.ts";

/** Each character is one code unit, and each offset fits in a positive 32-bit mask. */
const SHORT_TEXT = /^[^\ud800-\udfff]{0,30}$/;
const UNSUPPORTED = -1;

/** Whether `pattern` matches all of `text`. Undefined for a long text, an assertion, or a repeat of more than a set. */
export function matchShortText(pattern: Node, text: string): boolean | undefined {
  const ends = SHORT_TEXT.test(text) ? findEnds(pattern, text, 1) : UNSUPPORTED;
  return ends === UNSUPPORTED ? undefined : ends >> text.length === 1;
}

function findEnds(node: Node, text: string, starts: number): number {
  if (starts === 0 || starts === UNSUPPORTED) return starts;
  switch (node.type) {
    case "set":
      return findSetEnds(node.set, text, starts);
    case "group":
      return findEnds(node.body, text, starts);
    case "sequence":
      return node.items.reduce((offsets, item) => findEnds(item, text, offsets), starts);
    case "choice":
      // UNSUPPORTED has every bit set, so it survives the union.
      return node.items.reduce((ends, item) => ends | findEnds(item, text, starts), 0);
    case "repeat":
      return findRepeatEnds(node, text, starts);
    default:
      return UNSUPPORTED;
  }
}

function findSetEnds(set: InversionList, text: string, starts: number): number {
  let ends = 0;
  for (let offset = 0; offset < text.length; offset++) {
    if ((starts >> offset) & 1 && contains(set, text.charCodeAt(offset))) ends |= 2 << offset;
  }
  return ends;
}

function findRepeatEnds({ body, min, max }: NodeOf<"repeat">, text: string, starts: number): number {
  if (body.type !== "set") return UNSUPPORTED;
  let ends = 0;
  for (let count = 0, offsets = starts; count <= max && offsets !== 0; count++) {
    if (count >= min) ends |= offsets;
    offsets = findSetEnds(body.set, text, offsets);
  }
  return ends;
}
