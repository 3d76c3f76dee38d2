// Random texts for the built-in rules, and streams of them in random chunks.
import * as fc from "fast-check";
import { LANGUAGES } from "../../data/generated/sentences.ts";
import { loadHardCases, noisyTexts } from "./hard-cases.ts";

const cases = loadHardCases();
export const CODES = ["\ue101\ue110", "\ue102\ue110", "\ue103\ue111"];
const EDGE_CASE_TOKENS = [
  ".",
  ". ",
  " ",
  "\n",
  "\r",
  "\r\n",
  "\n\n",
  "\u2029",
  "\ud83d",
  "\udc00",
  "𝐀",
  "\u0301",
  "\ue103",
  '"',
  ")",
];

/** Pieces of the hard cases, words of the language's lists and odd characters, in any order. */
export function createTextArbitrary(code, extra = []) {
  const { lists = {} } = LANGUAGES.find(({ codes }) => codes.split(" ")[0] === code) ?? {};
  const own = cases.filter(({ language }) => language === code);
  const words = ["Word", ...Object.values(lists).flatMap((list) => list.replaceAll("=", "").split(" "))];
  const oneOf = (list) => fc.nat(list.length - 1).map((at) => list[at]);
  const slices = (list) =>
    fc.tuple(oneOf(list), fc.nat(30), fc.nat(60)).map(([{ text }, start, size]) => text.substr(start, size));
  const tokens = fc.oneof(
    slices(own.length > 0 ? own : cases),
    slices(cases),
    fc.tuple(oneOf(words), oneOf([". ", ". ", " ", "."])).map((parts) => parts.join("")),
    oneOf([...EDGE_CASE_TOKENS, ...extra]),
    fc.tuple(oneOf(EDGE_CASE_TOKENS), fc.nat(200)).map(([unit, count]) => unit.repeat(count)),
    noisyTexts.map((text) => text.slice(0, 20)),
  );
  return fc.array(tokens, { maxLength: 12, size: "max" }).map((parts) => parts.join(""));
}

export function streamSegments(segmenter, text, sizes) {
  const stream = segmenter.incremental();
  const segments = [];
  for (let at = 0, chunkIndex = 0; at < text.length; chunkIndex++) {
    const size = sizes[chunkIndex % sizes.length];
    segments.push(...stream.push(text.slice(at, at + size)));
    at += size;
  }
  return [...segments, ...stream.end()];
}

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1, maxLength: 5 });
