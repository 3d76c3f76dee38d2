// What the two parsers share: building expressions from left to right, without recursion, within the limits.
import { createRange, type InversionList } from "../../unicodeset/inversion-list.ts";
import { type Compilation, STEPS_PER_ITEM } from "./compilation.ts";
import {
  type CharacterSet,
  createChoice,
  createSequence,
  createSetNode,
  type Expression,
  type Rule,
} from "./syntax.ts";

interface Group {
  /** Where the group was opened. */
  readonly offset: number;
  readonly alternatives: Expression[];
  items: Expression[];
}

const createEmptyGroup = (offset: number): Group => ({ offset, alternatives: [], items: [] });

export class TreeBuilder {
  readonly #compilation: Compilation;
  readonly rules: Rule[] = [];
  readonly sets: CharacterSet[] = [];
  readonly #leaves = new Map<string | number, Expression>();
  readonly #outerGroups: Group[] = [];
  #group = createEmptyGroup(0);
  #openLeaves = 0;
  #ruleNodes = 0;

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
  }

  /** Where the innermost open group starts, if there is one. */
  get openGroupOffset(): number | undefined {
    return this.#outerGroups.length === 0 ? undefined : this.#group.offset;
  }

  /** Whether the current alternative has no item yet. */
  get isEmpty(): boolean {
    return this.#group.items.length === 0;
  }

  /** The leaf for a set. Sets with one `key`, such as their spelling, are equal. */
  set(key: string | number, set: CharacterSet): Expression {
    return this.#leaves.getOrInsertComputed(key, () => {
      this.#compilation.consumeSteps(STEPS_PER_ITEM + 8 * set.codePoints.length);
      this.sets.push(set);
      return createSetNode(set);
    });
  }

  codePoints(key: string | number, codePoints: InversionList): Expression {
    return this.set(key, { codePoints });
  }

  getLiteralLeaf(codePoint: number): Expression {
    return this.codePoints(codePoint, createRange(codePoint));
  }

  add(item: Expression, offset: number): void {
    this.#compilation.consumeSteps(STEPS_PER_ITEM);
    this.#compilation.checkNodes(++this.#openLeaves, offset);
    this.#group.items.push(item);
  }

  /** Replaces the last item, which must be there. */
  wrapLast(wrap: (item: Expression) => Expression): void {
    const { items } = this.#group;
    items[items.length - 1] = wrap(items[items.length - 1]);
  }

  openGroup(offset: number): void {
    this.#compilation.checkDepth(this.#outerGroups.push(this.#group), offset);
    this.#group = createEmptyGroup(offset);
  }

  endAlternative(): void {
    this.#compilation.consumeSteps(STEPS_PER_ITEM);
    this.#group.alternatives.push(createSequence(this.#group.items));
    this.#group.items = [];
  }

  /** Makes the innermost group, which must be open, the last item of the one around it. */
  closeGroup(): void {
    this.endAlternative();
    const closed = createChoice(this.#group.alternatives);
    this.#group = this.#outerGroups.pop() as Group;
    this.#group.items.push(closed);
  }

  /** Ends the statement at `offset`, in which no group may be open, and returns its expression. */
  finish(offset: number): Expression {
    this.endAlternative();
    const expression = createChoice(this.#group.alternatives);
    this.#compilation.checkNodes(expression.size, offset);
    this.#group = createEmptyGroup(0);
    this.#openLeaves = 0;
    return expression;
  }

  /** All rules run as one pattern, so they share one limit. */
  addRule(rule: Rule, offset: number): void {
    this.#ruleNodes += rule.expression.size;
    this.#compilation.checkNodes(this.#ruleNodes, offset);
    this.rules.push(rule);
  }
}
