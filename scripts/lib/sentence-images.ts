// Compiles the built-in rules to the parts of src/sentences/stored-images.ts. Since that happens ahead of time, it can
// afford to make them small and quick to start: word lists become tries, equal subtrees are stored once, and a large set
// is stored as its difference from others.
import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import {
  createChoice,
  createLookAhead,
  createSequence,
  createSetNode,
  getChildren,
  getFirstCharacters,
  mapChildren,
  type Node,
} from "../../src/regex/index.ts";
import { createRuleLists, createSharedRuleLists } from "../../src/sentences/rule-lists.ts";
import type { SharedParts, StoredPart } from "../../src/sentences/stored-images.ts";
import { ImageWriter, type KernelRule, type SetEncoding } from "../../src/srx/compiler/image-writer.ts";
import { toKernelRule } from "../../src/srx/compiler/kernel-rule.ts";
import { parseRule } from "../../src/srx/compiler/parsed-rule.ts";
import type { AppliedRule } from "../../src/srx/model.ts";
import { exclusiveOr, type InversionList, unionAll } from "../../src/unicodeset/inversion-list.ts";

/** A set with more edges than this is worth storing as a difference. */
const LARGE_SET_LENGTH = 16;

const getItems = (node: Node): Node[] => (node.type === "sequence" ? node.items.flatMap(getItems) : [node]);

/** Groups the items of each choice by their first (or last) part. That keeps the matches, but not Java's preferences. */
function factorChoices(node: Node, isBackward: boolean): Node {
  if (node.type === "atomic") return node;
  if (node.type === "look") return { ...node, body: factorChoices(node.body, node.behind) };
  if (node.type !== "choice") return mapChildren(node, (child) => factorChoices(child, isBackward));
  const groups = new Map<string, { head: Node | undefined; tails: Node[] }>();
  const factored: Node[] = [];
  for (const item of node.items) {
    const items = getItems(item);
    const head = isBackward ? items.pop() : items.shift();
    const key = head?.type === "set" ? head.set.join() : JSON.stringify(head);
    groups.getOrInsert(key, { head, tails: [] }).tails.push(createSequence(items));
  }
  for (const { head, tails } of groups.values()) {
    const tail = head ? getItems(factorChoices(createChoice(tails), isBackward)) : [];
    const first = head ? [factorChoices(head, isBackward)] : [];
    factored.push(createSequence(isBackward ? [...tail, ...first] : [...first, ...tail]));
  }
  return createChoice(factored);
}

const NOTHING: Node = { type: "choice", items: [] };

const isAheadTest = (node: Node): boolean =>
  node.type === "look" && !node.behind && !node.negated && node.body.type === "set";

/** Makes one test of the tests for the next character in each choice. */
function mergeAheadTests(original: Node): Node {
  const node = mapChildren(original, mergeAheadTests);
  if (node.type !== "choice" || !node.items.some(isAheadTest)) return node;
  const sets = node.items.filter(isAheadTest).map((test) => getFirstCharacters(getChildren(test)[0]));
  return createChoice([
    createLookAhead(createSetNode(unionAll(sets))),
    ...node.items.filter((item) => !isAheadTest(item)),
  ]);
}

function mergeSuffixes(suffixes: readonly Node[]): Node {
  const getBranches = (node: Node): Node[] => {
    const [first, ...rest] = getItems(node);
    return first?.type === "choice"
      ? first.items.flatMap((item) => getBranches(createSequence([item, ...rest])))
      : [node];
  };
  return mergeAheadTests(factorChoices(createChoice(suffixes.flatMap(getBranches)), false));
}

/** Gives equal trees one identity, by which the writer shares them. */
class TreeInterner {
  readonly #byContent = new Map<string, Node>();
  readonly #numbers = new Map<Node, number>();
  readonly #interned = new WeakMap<Node, Node>();

  intern(original: Node): Node {
    return this.#interned.getOrInsertComputed(original, () => {
      const node = mapChildren(original, (child) => this.intern(child));
      const children = getChildren(node).map((child) => this.#numbers.get(child));
      const interned = this.#byContent.getOrInsert(JSON.stringify({ ...node, body: undefined, items: children }), node);
      this.#numbers.getOrInsert(interned, this.#numbers.size);
      return interned;
    });
  }
}

const listTrees = ({ before, after, suffix, scan }: KernelRule): Node[] =>
  [before, after, suffix ?? [], scan ?? []].flat();

export class SentenceImageCompiler {
  readonly #interner = new TreeInterner();
  readonly #rules = new Map<string, KernelRule>();
  readonly #encodings = new Map<InversionList, SetEncoding>();
  readonly #sharedTrees: Node[];
  readonly #sharedSets: InversionList[] = [];
  readonly sharedParts: SharedParts;

  constructor() {
    const { paragraph, always } = createSharedRuleLists();
    const lists = [paragraph.lines, always.lines, paragraph.sentences];
    this.#sharedTrees = lists.flatMap((rules) => this.#compileList(rules).flatMap(listTrees));
    const writer = this.#startImage({ addsBases: true });
    const image = writer.takePart();
    const lines = {
      paragraph: this.#writeRules(writer, paragraph.lines),
      always: this.#writeRules(writer, always.lines),
    };
    this.sharedParts = { image, lines };
  }

  compileLanguage(code: string): StoredPart {
    const writer = this.#startImage({ addsBases: false });
    writer.takePart();
    return this.#writeRules(writer, createRuleLists(code).paragraph.sentences);
  }

  #compileRule(rule: AppliedRule): KernelRule {
    return this.#rules.getOrInsertComputed(JSON.stringify([rule.break, rule.before, rule.after]), () => {
      const parsed = parseRule(rule, { limits: DEFAULT_LIMITS, file: undefined });
      if (parsed.backtracks || parsed.usesCode)
        throw new Error(`A built-in rule needs the compiler to run: ${rule.before}`);
      const compiled = toKernelRule(parsed);
      const prepare = (tree: Node, isBackward: boolean): Node => this.#interner.intern(factorChoices(tree, isBackward));
      return {
        ...compiled,
        before: prepare(compiled.before, true),
        after: prepare(compiled.after, false),
        scan: compiled.scan && this.#interner.intern(compiled.scan),
      };
    });
  }

  /** A writer that has written the shared trees. With `addsBases`, their large sets become available as bases. */
  #startImage({ addsBases }: { addsBases: boolean }): ImageWriter {
    const writer = new ImageWriter((set) =>
      this.#encodings.getOrInsertComputed(set, () => {
        const encoding = this.#encodeSet(set);
        if (addsBases && set.length > LARGE_SET_LENGTH) this.#sharedSets.push(set);
        return encoding;
      }),
    );
    for (const tree of new Set(this.#sharedTrees)) writer.defineTree(tree);
    return writer;
  }

  /** The first break rule gets the suffixes of all, so that they share their first characters. */
  #compileList(rules: readonly AppliedRule[]): KernelRule[] {
    const compiled = rules.map((rule) => this.#compileRule(rule));
    const suffixes = mergeSuffixes(compiled.flatMap(({ suffix }) => suffix ?? []));
    const firstBreak = compiled.findIndex(({ suffix }) => suffix);
    return compiled.map((rule, index) => ({
      ...rule,
      suffix: rule.suffix && this.#interner.intern(index === firstBreak ? suffixes : NOTHING),
    }));
  }

  #writeRules(writer: ImageWriter, rules: readonly AppliedRule[]): StoredPart {
    // A caller's abbreviations may rank before each part.
    for (const [index, rule] of this.#compileList(rules).entries())
      writer.writeRule(rule, { startsSection: index === 0 });
    return { image: writer.takePart(), ruleCount: rules.length };
  }

  /** Takes bases for as long as one makes the rest shorter. */
  #encodeSet(set: InversionList): SetEncoding {
    const bases: InversionList[] = [];
    let edges = set;
    while (edges.length > LARGE_SET_LENGTH) {
      const options = this.#sharedSets.map((base) => ({ base, rest: exclusiveOr(edges, base) }));
      const best = options.toSorted((first, second) => first.rest.length - second.rest.length)[0];
      if (!best || best.rest.length + 2 >= edges.length) break;
      bases.push(best.base);
      edges = best.rest;
    }
    return { bases, edges };
  }
}
