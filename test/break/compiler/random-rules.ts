// Random rules over the letters a to d, for the tests and for the comparison with ICU4J.
import * as fc from "fast-check";

/** Trees: a set's spelling, or `[operator, ...items]`, where the operator is " ", "|", "*", "+" or "?". */
export function createTreeArbitrary(sets, quantifiers = ["*", "+", "?"]) {
  const createLevel = (depth) => {
    const leaf = fc.constantFrom(...sets);
    if (depth === 0) return leaf;
    const item = createLevel(depth - 1);
    return fc.oneof(
      leaf,
      { weight: 2, arbitrary: fc.array(item, { minLength: 2, maxLength: 3 }).map((items) => [" ", ...items]) },
      fc.tuple(fc.constant("|"), item, item),
      fc.tuple(fc.constantFrom(...quantifiers), item),
    );
  };
  return createLevel(2);
}

export const SETS = ["a", "b", "c", "d", "[ab]", "[bc]", "[^a]", "."];

export const texts = fc.string({ unit: fc.constantFrom(..."aabbcde"), maxLength: 12, size: "max" });

/** The tree in ICU's syntax, which for these sets is also JavaScript's. */
export function formatTree(tree) {
  if (typeof tree === "string") return tree;
  const [operator, ...items] = tree;
  const parts = items.map(formatTree);
  if (operator === " " || operator === "|") return `(${parts.join(operator.trim())})`;
  return `(${parts[0]}${operator})`;
}

const expressions = createTreeArbitrary([...SETS, "[{eof}]", "[a{eof}]", "[{bof}]", "[b{bof}]"]).map(formatTree);
const createOptional = (arbitrary, freq) => fc.oneof({ weight: freq, arbitrary: fc.constant("") }, arbitrary);
const tags = createOptional(fc.constantFrom("{0}", "{1}", "{2}", "{3}"), 1);
const step = fc.constantFrom(...SETS);

/** Rule files with all of ICU's features. Each `/` has a character on both sides: without them, ICU can loop. */
export const ruleFiles = fc
  .tuple(
    fc.constantFrom("", "!!chain;"),
    fc.array(
      fc.tuple(
        createOptional(fc.constant("^"), 4),
        expressions,
        createOptional(
          fc.tuple(step, step, expressions).map(([a, b, rest]) => `${a} / ${b} ${rest}`),
          3,
        ),
        tags,
        createOptional(expressions, 4),
        fc.constant(";"),
      ),
      { minLength: 1, maxLength: 4 },
    ),
  )
  .map((parts) => parts.flat(2).filter(Boolean).join(" "));
