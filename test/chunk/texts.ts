import * as fc from "fast-check";

const WORDS = [
  ..."It rained We left the harbour at six and Dr. Ng stayed well-read 1,000 10:30".split(" "),
  ...[".", ".", ". ", ". The", ". A", "? Go", ",", ";", " —", "\n", "\n\n", "\r\n\r\n", "   ", "\u00A0"],
  ...[
    "下雨了。",
    "我们，",
    "ฉันกินข้าวที่บ้าน",
    "👨‍👩‍👧",
    "🇫🇷🇩🇪",
    "क्षि",
    "e\u0301",
    "\u0301",
    "\u0600",
    "!\uFE0F",
    "각",
    "x".repeat(40),
  ],
];

/** Untidy prose, with graphemes of every kind. */
export const texts = fc
  .array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(" ", " ", "")), { maxLength: 120, size: "max" })
  .map((pairs) => pairs.flat().join(""));

export const settings = fc
  .record({
    maxSize: fc.noBias(fc.integer({ min: 1, max: 150 })),
    share: fc.constantFrom(0, 0, 0.3, 0.6, 0.99),
    pack: fc.constantFrom(true, true, true, false),
  })
  .map(({ maxSize, share: overlapRatio, pack }) => ({ maxSize, overlap: Math.floor(overlapRatio * maxSize), pack }));

/** `count` sentences of some lengths, with a blank line after every `paragraph` of them. */
export function createProse(count, paragraph = Infinity) {
  const createSentence = (index) => `We ${"sailed on ".repeat((index * index) % 7)}home.`;
  return Array.from(
    { length: count },
    (_, index) => createSentence(index) + ((index + 1) % paragraph ? " " : "\n\n"),
  ).join("");
}
