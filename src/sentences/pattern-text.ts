// Parses template patterns into trees that keep their source text, so that they can be rearranged and serialized. The
// regex parser's AST is unsuitable: it stores the members of a class, not its text.

/** One character, an assertion or a group, with its quantifier. */
export interface Item {
  /** The text of a character, class or anchor, or the opening of a group, such as `(?:` or `(?<!`. */
  readonly text: string;
  /** The alternatives of a group. */
  readonly branches?: readonly Sequence[];
  readonly quantifier: string;
}

export type Sequence = readonly Item[];

const TOKEN = /(\(\?<?[:=!]|\[(?:\\.|[^\]\\])*\]|\\p\{\w+\}|\\x..|\\u....|\\.|.)((?:[?*+]|\{[\d,]+\})\??)?/gsu;

/** The alternatives of `pattern`, which has no capturing group, flag or nested class. */
export function readPattern(pattern: string): Sequence[] {
  const open: { text: string; outer: Item[][] }[] = [];
  let branches: Item[][] = [[]];
  for (const [, text, quantifier = ""] of pattern.matchAll(TOKEN)) {
    if (text === "|") branches.push([]);
    else if (text[0] === "(") {
      open.push({ text, outer: branches });
      branches = [[]];
    } else if (text === ")") {
      const group = open.pop() as (typeof open)[number];
      group.outer[group.outer.length - 1].push({ text: group.text, branches, quantifier });
      branches = group.outer;
    } else branches[branches.length - 1].push({ text, quantifier });
  }
  return branches;
}

export const isAssertion = ({ text }: Item): boolean => text === "^" || /^\(\?<?[=!]$/.test(text);

export const isCharacter = (item: Item): boolean => !item.branches && !isAssertion(item);

export function getRepeatBounds({ quantifier }: Item): [min: number, max: number] {
  if (quantifier === "") return [1, 1];
  if (quantifier[0] !== "{") return [quantifier[0] === "+" ? 1 : 0, quantifier[0] === "?" ? 1 : Infinity];
  const [min, max = min] = quantifier.replace(/[{}?]/g, "").split(",");
  return [Number(min), max === "" ? Infinity : Number(max)];
}

/** `item` with the bounds `min` and `max`. Empty if `max` is 0. */
export function repeatItem(item: Item, min: number, max: number): Sequence {
  if (max === 0) return [];
  const counts = min === max ? `{${min}}` : `{${min},${max === Infinity ? "" : max}}`;
  const quantifier = { "{1}": "", "{0,1}": "?", "{0,}": "*", "{1,}": "+" }[counts] ?? counts;
  return [{ ...item, quantifier: min !== max && /.\?$/.test(item.quantifier) ? `${quantifier}?` : quantifier }];
}

const joinAlternatives = (patterns: readonly string[]): string =>
  patterns.length === 1 ? patterns[0] : `(?:${patterns.join("|")})`;

/** The text of `items`, in which each look-behind has a fixed length, as PCRE2 before 10.43 demands. */
export function writePattern(items: Sequence): string {
  const write = ({ text, branches, quantifier }: Item): string => {
    if (!branches) return text + quantifier;
    if (!text.startsWith("(?<")) return `${text}${branches.map(writePattern).join("|")})${quantifier}`;
    const fixed = writeLookBehind([{ text: "(?:", branches, quantifier: "" }], { negated: text === "(?<!" });
    if (fixed === undefined) throw new Error(`A look-behind has too many lengths: ${branches.map(writePattern)}`);
    return fixed;
  };
  return items.map(write).join("");
}

/**
 * A look-behind for `items`, written as one fixed-length look-behind per length. Undefined if its size exceeds
 * `maxSize`.
 */
export function writeLookBehind(items: Sequence, { negated = false, most: maxSize = 4000 } = {}): string | undefined {
  const lengths = groupByLength(items, maxSize);
  if (!lengths) return undefined;
  const lookBehinds = [...lengths]
    .sort(([a], [b]) => a - b)
    .map(([, alternatives]) => `(?<${negated ? "!" : "="}${alternatives.join("|")})`);
  return negated ? lookBehinds.join("") : joinAlternatives(lookBehinds);
}

/** Patterns by the number of characters that they match. */
type Lengths = Map<number, string[]>;

function addPatterns(lengths: Lengths, length: number, patterns: readonly string[]): void {
  lengths.getOrInsert(length, []).push(...patterns);
}

function groupByLength(items: Sequence, maxSize: number): Lengths | undefined {
  let lengths: Lengths = new Map([[0, [""]]]);
  for (const item of items) {
    const own = groupItemByLength(item, maxSize);
    if (!own) return undefined;
    const longer: Lengths = new Map();
    let size = 0;
    for (const [left, lefts] of lengths) {
      for (const [right, rights] of own) {
        const pattern = joinAlternatives(lefts) + joinAlternatives(rights);
        size += pattern.length;
        if (size > maxSize) return undefined;
        addPatterns(longer, left + right, [pattern]);
      }
    }
    lengths = longer;
  }
  return lengths;
}

function groupItemByLength(item: Item, maxSize: number): Lengths | undefined {
  if (isAssertion(item)) return new Map([[0, [writePattern([item])]]]);
  const [min, max] = getRepeatBounds(item);
  if (max === Infinity) return undefined;
  const lengths: Lengths = new Map();
  if (!item.branches) {
    for (let count = min; count <= max; count++)
      addPatterns(lengths, count, [writePattern(repeatItem(item, count, count))]);
    return lengths;
  }
  const unrollGroup = (count: number): Sequence => Array(min + count).fill({ ...item, quantifier: "" });
  const branches =
    item.quantifier === "" ? item.branches : Array.from({ length: max - min + 1 }, (_, count) => unrollGroup(count));
  for (const branch of branches) {
    const own = groupByLength(branch, maxSize);
    if (!own) return undefined;
    for (const [length, patterns] of own) addPatterns(lengths, length, patterns);
  }
  return lengths;
}
