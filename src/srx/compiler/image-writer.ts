// Writes trees and rules as an image, which kernel/format.ts describes.
import { FINAL_BASE, FINAL_ZERO, LEADING_BASE, LEADING_ZERO } from "../../core/packing-digits.ts";
import { createChoice, createSequence, createSetNode, type Node, type NodeOf } from "../../regex/index.ts";
import { equals, type InversionList } from "../../unicodeset/inversion-list.ts";
import * as Format from "../kernel/format.ts";
import { createBoundaryContext } from "./boundaries.ts";
import { isWideRepeat } from "./guards.ts";

const SPACES: InversionList = [0, 0x21];
/** The most digits that one integer has. */
const MAX_DIGIT_COUNT = 7;

/** The operands of OP_RULE in kernel/format.ts. All trees are simplified. */
export interface KernelRule {
  /** It matches up to each position where the rule can apply. If the rule scans, it may match at others too. */
  readonly before: Node;
  readonly after: Node;
  readonly suffix?: Node | undefined;
  readonly scan?: Node | undefined;
  readonly usesResume?: boolean;
  readonly guardUnits?: readonly number[] | undefined;
}

/** A set as the exclusive or of sets that were written earlier and of `edges`. */
export interface SetEncoding {
  readonly bases: readonly InversionList[];
  readonly edges: InversionList;
}

export class ImageWriter {
  /** Whether a word or grapheme boundary has been written. */
  hasBoundaries = false;
  readonly #encodeSet: ((set: InversionList) => SetEncoding) | undefined;
  #digits = new Uint8Array(1024);
  #length = 0;
  #treeCount = 0;
  /** The number of each tree that has been written, and of each set. */
  readonly #numbers = new Map<Node | InversionList, number>();
  readonly #setsByHash = new Map<number, InversionList[]>();

  /** @param encodeSet Makes the image smaller, at a cost that suits only those that are stored. */
  constructor(encodeSet?: (set: InversionList) => SetEncoding) {
    this.#encodeSet = encodeSet;
    this.defineTree(createSetNode(SPACES));
  }

  /** The part of the image that was written since the last call. */
  takePart(): string {
    const part = new TextDecoder().decode(this.#digits.subarray(0, this.#length));
    this.#length = 0;
    return part;
  }

  /** Writes a tree that later ones refer to. */
  defineTree(tree: Node): void {
    this.#writeTree(tree);
    this.#writeInstruction(Format.OP_DISCARD, 0);
  }

  writeRule({ before, after, suffix, scan, usesResume, guardUnits }: KernelRule, { startsSection = false } = {}): void {
    this.#writeTree(before);
    this.#writeTree(after);
    if (suffix) this.#writeTree(suffix);
    if (scan) this.#writeTree(scan);
    const flags =
      (suffix ? Format.RULE_BREAKS : 0) |
      (scan ? Format.RULE_SCANS : 0) |
      (usesResume ? Format.RULE_USES_RESUME : 0) |
      (startsSection ? Format.RULE_STARTS_SECTION : 0) |
      (guardUnits ? Format.RULE_HAS_GUARDS : 0);
    this.#writeInstruction(Format.OP_RULE, flags);
    for (const unit of guardUnits ?? []) this.#writeInteger(unit);
  }

  #reserveIntegers(count: number): void {
    const size = this.#length + count * MAX_DIGIT_COUNT;
    if (size > this.#digits.length) this.#digits = new Uint8Array(this.#digits.buffer.transfer(2 * size));
  }

  #writeInteger(value: number): void {
    this.#reserveIntegers(1);
    this.#appendDigits(value);
  }

  #appendDigits(value: number): void {
    if (value >= FINAL_BASE) this.#appendLeadingDigits(Math.floor(value / FINAL_BASE));
    this.#digits[this.#length++] = FINAL_ZERO + (value % FINAL_BASE);
  }

  #appendLeadingDigits(value: number): void {
    if (value >= LEADING_BASE) this.#appendLeadingDigits(Math.floor(value / LEADING_BASE));
    this.#digits[this.#length++] = LEADING_ZERO + (value % LEADING_BASE);
  }

  #writeInstruction(opcode: number, operand: number): void {
    this.#writeInteger((operand << Format.OPCODE_BITS) | opcode);
  }

  #writeTree(tree: Node): void {
    const key = tree.type === "set" ? tree.set : tree;
    const number = this.#numbers.get(key) ?? (tree.type === "set" ? this.#findEqualSet(tree.set) : undefined);
    if (number !== undefined) {
      this.#writeInstruction(Format.OP_REFERENCE, number);
      return;
    }
    if (tree.type === "wordBoundary") {
      this.#writeTree(expandWordBoundary(tree));
    } else {
      this.#writeDefinition(tree);
      this.#treeCount++;
    }
    this.#numbers.set(key, this.#treeCount - 1);
  }

  /** The number of a set with the same members. If there is none, `set` is noted for later calls. */
  #findEqualSet(set: InversionList): number | undefined {
    const hash = set.length === 0 ? 0 : (set[0] * 31 + set[set.length - 1] * 1021 + set.length) & 0x3fffffff;
    const similar = this.#setsByHash.getOrInsert(hash, []);
    const equal = similar.find((other) => equals(other, set));
    if (!equal) similar.push(set);
    else this.#numbers.set(set, this.#numbers.get(equal) as number);
    return this.#numbers.get(set);
  }

  #writeDefinition(tree: Node): void {
    const negation = "negated" in tree && tree.negated ? Format.ASSERTION_NEGATED : 0;
    switch (tree.type) {
      case "set":
        this.#writeSet(this.#encodeSet?.(tree.set) ?? { bases: [], edges: tree.set });
        break;
      case "sequence":
      case "choice":
        for (const item of tree.items) this.#writeTree(item);
        this.#writeInstruction(tree.type === "choice" ? Format.OP_CHOICE : Format.OP_SEQUENCE, tree.items.length);
        break;
      case "repeat":
        this.#writeTree(tree.body);
        this.#writeInstruction(
          Format.OP_REPEAT,
          (tree.lazy ? Format.REPEAT_LAZY : 0) | (isWideRepeat(tree) ? Format.REPEAT_WIDE : 0),
        );
        this.#writeInteger(tree.min);
        this.#writeInteger(tree.max === Infinity ? 0 : tree.max + 1);
        break;
      case "look":
        this.#writeTree(tree.body);
        this.#writeInstruction(Format.OP_LOOK, negation | (tree.behind ? Format.LOOK_BEHIND : 0));
        break;
      case "atomic":
        this.#writeTree(tree.body);
        this.#writeInstruction(Format.OP_ATOMIC, 0);
        break;
      case "boundary":
        this.hasBoundaries = true;
        this.#writeTree(createBoundaryContext());
        this.#writeInstruction(Format.OP_BOUNDARY, negation | (tree.unit === "word" ? Format.BOUNDARY_WORD : 0));
        break;
      case "resume":
        this.#writeInstruction(Format.OP_RESUME, 0);
        break;
      default:
        throw new TypeError(`An image cannot hold a node of the type ${tree.type}. Simplify the tree first.`);
    }
  }

  #writeSet({ bases, edges }: SetEncoding): void {
    this.#writeInstruction(Format.OP_SET, edges.length);
    this.#writeInteger(bases.length);
    for (const base of bases) this.#writeInteger(this.#numbers.get(base) as number);
    this.#reserveIntegers(edges.length);
    const digits = this.#digits;
    // A Unicode property has over a thousand edges, and most differences have one digit.
    for (let index = 0, previous = 0; index < edges.length; previous = edges[index++]) {
      const difference = edges[index] - previous;
      if (difference < FINAL_BASE) digits[this.#length++] = FINAL_ZERO + difference;
      else this.#appendDigits(difference);
    }
  }
}

/** `\b` as tests of the two neighbouring characters. */
function expandWordBoundary({ set, negated }: NodeOf<"wordBoundary">): Node {
  const body = createSetNode(set);
  const createTest = (behind: boolean, isNegated: boolean): Node => ({
    type: "look",
    body,
    behind,
    negated: isNegated,
  });
  return createChoice(
    [false, true].map((isOutside) =>
      createSequence([createTest(true, isOutside), createTest(false, isOutside === negated)]),
    ),
  );
}
