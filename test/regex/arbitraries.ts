// Random patterns and texts over a few characters, so that they often match.
import * as fc from "fast-check";
import { StepLimitError } from "./reference.ts";

const withWeight = (weight, arbitrary) => ({ weight, arbitrary });
const SETS = [
  "[^b]",
  "a",
  "a",
  "b",
  "\\.",
  " ",
  "\\n",
  "\\r",
  "𐐀",
  ".",
  "[ab]",
  "[^a]",
  "[^.]",
  "\\w",
  "\\s",
  "(?i:A)",
  "(?s:.)",
];
const ASSERTIONS = ["\\b", "\\B", "^", "$", "(?m:^)", "(?m:$)", "\\z", "\\R", ""];
const RARE = ["\\G", "\\1", "\\2", "(?i:\\1)", "\\X", "(?w:\\b)"];
const COUNTS = ["*", "+", "?", "*", "+", "{2}", "{0,2}", "{1,3}", "{2,}", "{0,3}", "{1,5}", "{3,}"];
const OPENINGS = ["(", "(", "(?:", "(?:", "(?>", "(?=", "(?!", "(?<=", "(?<!"];

function createPatternArbitrary(depth, extra) {
  const leaves = [
    withWeight(24, fc.constantFrom(...SETS)),
    withWeight(
      4,
      fc.constantFrom(...ASSERTIONS).map((each) => `(?:${each})`),
    ),
  ];
  if (extra.length > 0) leaves.push(withWeight(2, fc.constantFrom(...extra)));
  const groups = () =>
    fc
      .tuple(fc.constantFrom(...OPENINGS), createPatternArbitrary(depth - 1, extra))
      .map(([open, body]) => `${open}${body})`);
  const atom = fc.oneof(...leaves, ...(depth > 0 ? [withWeight(10, groups())] : []));
  const count = fc
    .tuple(fc.constantFrom(...COUNTS), fc.constantFrom("", "", "", "?", "+"))
    .map((parts) => parts.join(""));
  const term = fc
    .tuple(atom, fc.oneof(withWeight(3, fc.constant("")), withWeight(2, count)))
    .map((parts) => parts.join(""));
  const terms = fc.array(term, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  return fc.oneof(
    withWeight(3, terms),
    withWeight(
      1,
      fc.array(terms, { minLength: 2, maxLength: 3 }).map((parts) => parts.join("|")),
    ),
  );
}

export const patterns = fc.oneof(
  createPatternArbitrary(0, []),
  createPatternArbitrary(1, []),
  createPatternArbitrary(2, []),
  createPatternArbitrary(2, RARE),
);

const token = fc.constantFrom(
  "a",
  "a",
  "a",
  "b",
  "b",
  ".",
  ".",
  " ",
  " ",
  "A",
  "\n",
  "\r",
  "\r\n",
  "𐐀",
  "\u0301",
  "\ud801",
  "\udc00",
);
export const createTextArbitrary = (maxLength) =>
  fc.array(token, { maxLength, size: "max" }).map((tokens) => tokens.join(""));

const createOptionalPattern = (weight) => fc.oneof(withWeight(4, patterns), withWeight(weight, fc.constant("")));
export const ruleLists = fc.array(
  fc.record({ break: fc.boolean(), before: createOptionalPattern(1), after: createOptionalPattern(3) }),
  {
    minLength: 1,
    maxLength: 4,
  },
);

/** Returns the result of `compute`, or discards the property case if it throws StepLimitError. */
export function discardIfTooSlow(compute) {
  try {
    return compute();
  } catch (error) {
    fc.pre(!(error instanceof StepLimitError));
    throw error;
  }
}
