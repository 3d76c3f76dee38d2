// Generates short, readable sample texts from sets and patterns.
import type { Node } from "../../regex/index.ts";
import { contains, type InversionList } from "../../unicodeset/inversion-list.ts";

/** The characters that make the plainest examples, best first. */
export const READABLE = [
  ..."xabcdefghijklmnopqrstuvwyzXABCDEFGHIJKLMNOPQRSTUVWYZ1234567890 .!?,:;-\"')(][_\n\t",
  ..."éÉ…”»。\u00a0",
].map((character) => character.charCodeAt(0));

const MAX_SAMPLE_LENGTH = 200;
const MAX_SAMPLES = 300;

function sampleCharacter(set: InversionList): string {
  if (set.length === 0) return "";
  const isSingle = set.length === 2 && set[1] === set[0] + 1;
  if (isSingle) return String.fromCodePoint(set[0]);
  // For a letter in two cases, the lower-case one usually has the higher code point.
  const fallback = set.length <= 4 ? set[set.length - 1] - 1 : set[0];
  return String.fromCodePoint(READABLE.find((codePoint) => contains(set, codePoint)) ?? fallback);
}

/** A short text that `node` probably matches. Anchors and look-around are ignored, so the result must be verified. */
export function generateSample(node: Node): string {
  switch (node.type) {
    case "set":
      return sampleCharacter(node.set);
    case "sequence":
      return node.items.map(generateSample).join("").slice(0, MAX_SAMPLE_LENGTH);
    case "choice":
      return generateSample(node.items[0]);
    case "repeat":
      return generateSample(node.body).repeat(Math.min(node.min, MAX_SAMPLE_LENGTH)).slice(0, MAX_SAMPLE_LENGTH);
    case "atomic":
    case "group":
      return generateSample(node.body);
    default:
      return "";
  }
}

/**
 * The result of `generateSample`, then variants that each differ in one alternative or by one more iteration of a
 * repeat.
 */
export function generateSamples(node: Node): string[] {
  switch (node.type) {
    case "sequence": {
      const parts = node.items.map(generateSamples);
      const plain = parts.map(([first]) => first);
      const samples = [plain.join("")];
      for (let index = 0; index < parts.length && samples.length < MAX_SAMPLES; index++) {
        if (parts[index].length === 1) continue;
        const [left, right] = [plain.slice(0, index).join(""), plain.slice(index + 1).join("")];
        for (const other of parts[index].slice(1)) samples.push(left + other + right);
      }
      return samples.slice(0, MAX_SAMPLES).map((sample) => sample.slice(0, MAX_SAMPLE_LENGTH));
    }
    case "choice":
      return node.items.slice(0, MAX_SAMPLES).flatMap(generateSamples).slice(0, MAX_SAMPLES);
    case "repeat": {
      const plain = generateSample(node);
      const iterations = node.max > 0 ? generateSamples(node.body) : [];
      const fewer = plain.slice(iterations[0]?.length);
      const others = node.min > 0 ? iterations.slice(1).map((iteration) => fewer + iteration) : [];
      const longer = node.max > node.min ? iterations.map((iteration) => plain + iteration) : [];
      return [plain, ...others, ...longer].slice(0, MAX_SAMPLES);
    }
    case "atomic":
    case "group":
      return generateSamples(node.body);
    default:
      return [generateSample(node)];
  }
}
