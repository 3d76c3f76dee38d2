import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Cursor } from "../../../src/break/runtime/cursor.ts";
import { BreakDfa } from "../../../src/break/runtime/dfa.ts";
import { findBoundaryBefore } from "../../../src/break/runtime/resync.ts";
import { getRunOptions } from "../../support/effort.ts";

const CATEGORY_COUNT = 7;
const getCategory = (codePoint) => (codePoint === 0x61 ? 3 : codePoint === 0x62 ? 4 : codePoint > 0xffff ? 6 : 5);

/** Any table at all, as a .brk file could hold: more varied than those that the compiler writes. */
const arbitraryRules = fc.integer({ min: 2, max: 7 }).chain((stateCount) => {
  const perState = (...values) =>
    fc
      .array(fc.constantFrom(...values), { minLength: stateCount - 1, maxLength: stateCount - 1 })
      .map((row) => [0, ...row]);
  const cells = (stateCount - 1) * CATEGORY_COUNT;
  return fc.record({
    categories: fc.constant({ starts: [0, 0x61, 0x62, 0x63, 0x10000], classes: [5, 3, 4, 5, 6] }),
    categoryCount: fc.constant(CATEGORY_COUNT),
    firstDictionaryCategory: fc.constant(6),
    usesStartOfText: fc.boolean(),
    statuses: fc.constant(Int32Array.of(1, 0, 1, 10, 2, 10, 20)),
    forward: fc.record({
      stateCount: fc.constant(stateCount),
      next: fc
        .array(fc.nat(stateCount - 1), { minLength: cells, maxLength: cells })
        .map((rows) => [...new Array(CATEGORY_COUNT).fill(0), ...rows]),
      accepting: perState(0, 0, 0, 1, 1, 1, 2, 3),
      lookAhead: perState(0, 0, 0, 2, 3),
      statusIndex: perState(0, 2, 4),
    }),
  });
});

const texts = fc
  .array(fc.tuple(fc.constantFrom("a", "b", "c", "ab", "😀", "\ud83d", "\ude00"), fc.constantFrom(1, 1, 1, 2, 3, 70)), {
    maxLength: 60,
    size: "max",
  })
  .map((fragments) => fragments.map(([fragment, count]) => fragment.repeat(count)).join(""));

/** The next boundary and its status, step by step as tables.ts defines them. */
function matchByDefinition({ forward, usesStartOfText }, text, start) {
  const saved = new Map();
  let state = 1;
  let found = [start, 0];
  const step = (category, position) => {
    state = forward.next[state * CATEGORY_COUNT + category];
    const accepting = forward.accepting[state];
    const status = forward.statusIndex[state] * 5;
    if (accepting === 1) found = [position, status];
    if (accepting > 1 && saved.has(accepting)) {
      found = [saved.get(accepting), status];
      return false;
    }
    saved.set(forward.lookAhead[state], position);
    return state !== 0;
  };
  let isAlive = !usesStartOfText || step(2, start);
  for (let position = start; isAlive && position < text.length;) {
    const codePoint = text.codePointAt(position);
    position += codePoint > 0xffff ? 2 : 1;
    isAlive = step(getCategory(codePoint), position);
  }
  if (isAlive) step(1, text.length);
  return found[0] > start ? found : [start + (text.codePointAt(start) > 0xffff ? 2 : 1), 0];
}

function findBoundariesByDefinition(rules, text) {
  const boundaries = [[0, 0]];
  while (boundaries.at(-1)[0] < text.length) boundaries.push(matchByDefinition(rules, text, boundaries.at(-1)[0]));
  return boundaries;
}

const moves = fc.array(fc.tuple(fc.constantFrom("next", "previous", "seek"), fc.nat(9999)), {
  maxLength: 30,
  size: "max",
});

function expectMoves(cursor, dfa: BreakDfa, expected, steps) {
  let index = 0;
  for (const [move, number] of steps) {
    if (move === "seek") {
      const offset = number % (cursor.text.length + 1);
      index = expected.findIndex(([boundary]) => boundary >= offset);
      expect(cursor.seek(offset)).toBe(expected[index][0]);
    } else {
      const [actualOffsets, expectedOffsets] = [[], []];
      for (let remaining = number % 300; remaining > 0; remaining--) {
        const target = index + (move === "next" ? 1 : -1);
        actualOffsets.push(cursor[move]());
        expectedOffsets.push(expected[target]?.[0] ?? -1);
        if (expected[target] !== undefined) index = target;
      }
      expect(actualOffsets.join()).toBe(expectedOffsets.join());
    }
    expect([cursor.offset, dfa.getStatus(cursor.state)]).toEqual(expected[index]);
  }
}

describe("on any table", () => {
  test("finds the boundaries and statuses of the definition", async () => {
    const property = fc.property(arbitraryRules, texts, (rules, text) => {
      const dfa = new BreakDfa(rules);
      const cursor = new Cursor(dfa, {}, text);
      const found = [[0, 0]];
      while (cursor.next() !== -1) found.push([cursor.offset, dfa.getStatus(cursor.state)]);
      expect(found.join(" ")).toBe(findBoundariesByDefinition(rules, text).join(" "));
    });
    await fc.assert(property, getRunOptions(600));
  });

  test("finds the same where the skip loop runs", async () => {
    // After "a" comes state 2 and after "c" state 3, which accept. "b" keeps both, and the rest of the table is as it was.
    const rulesWithSkippableRuns = arbitraryRules
      .filter(({ forward }) => forward.stateCount > 3)
      .map((rules) => {
        const next = [...rules.forward.next];
        for (const state of [1, 2, 3]) next.splice(state * CATEGORY_COUNT + 3, 3, 2, state, 3);
        const accepting = rules.forward.accepting.map((value, state) =>
          [2, 3].includes(state) ? 1 : state <= 1 ? value & 1 : value,
        );
        return { ...rules, usesStartOfText: false, forward: { ...rules.forward, next, accepting } };
      });
    const property = fc.property(rulesWithSkippableRuns, texts, moves, (rules, text, steps) => {
      const dfa = new BreakDfa(rules);
      expect([..."abc"].map((unit) => dfa.skipRoles[unit.charCodeAt(0)])).toEqual([1, 2, 1]);
      expectMoves(new Cursor(dfa, {}, text), dfa, findBoundariesByDefinition(rules, text), steps);
    });
    await fc.assert(property, getRunOptions(200));
  });

  test("resumes only at true boundaries", async () => {
    let resumedInside = 0;
    const property = fc.property(arbitraryRules, texts, (rules, text) => {
      const dfa = new BreakDfa(rules);
      const boundaries = new Set(findBoundariesByDefinition(rules, text).map(([offset]) => offset));
      for (let offset = 1; offset <= text.length; offset += 23) {
        const found = findBoundaryBefore(dfa, text, offset, 0);
        if (found > 0) resumedInside++;
        if (found >= offset || !boundaries.has(found)) expect.fail(`${found} is no boundary before ${offset}`);
      }
    });
    await fc.assert(property, getRunOptions(400));
    expect(resumedInside).toBeGreaterThan(500);
  });

  test("agrees with the forward pass after any series of moves", async () => {
    const property = fc.property(arbitraryRules, texts, moves, (rules, text, steps) => {
      const dfa = new BreakDfa(rules);
      expectMoves(new Cursor(dfa, {}, text), dfa, findBoundariesByDefinition(rules, text), steps);
    });
    await fc.assert(property, getRunOptions(200));
  });

  test("does so when boundaries are added and dropped", async () => {
    const divide = (text, start, end) =>
      Array.from(text.slice(start, end).matchAll(/(?<=😀)./gu), ({ index }) => start + index);
    const suppresses = (text, offset) => text[offset - 1] === "b";
    const property = fc.property(arbitraryRules, texts, moves, fc.boolean(), (rules, text, steps, divides) => {
      const dfa = new BreakDfa(rules);
      const plain = findBoundariesByDefinition(rules, text);
      const expected = divides
        ? plain.flatMap(([end, status], index) =>
            [...divide(text, plain[index - 1]?.[0] ?? 0, end), end].map((offset) => [offset, status]),
          )
        : plain.filter(([offset]) => offset === text.length || !suppresses(text, offset));
      expectMoves(new Cursor(dfa, divides ? { divide } : { suppresses }, text), dfa, expected, steps);
    });
    await fc.assert(property, getRunOptions(200));
  });
});

test("stays where it was when a word list is missing", () => {
  const dfa = new BreakDfa({
    categories: { starts: [0, 0x10000], classes: [3, 4] },
    categoryCount: 5,
    firstDictionaryCategory: 4,
    usesStartOfText: false,
    statuses: Int32Array.of(1, 0),
    forward: { stateCount: 2, next: new Array(10).fill(0), accepting: [0, 0], lookAhead: [0, 0], statusIndex: [0, 0] },
  });
  const divide = () => {
    throw new Error("missing");
  };
  const cursor = new Cursor(dfa, { divide }, `${"a".repeat(5000)}😀`);
  cursor.seek(7);
  expect(() => cursor.seek(5001)).toThrow("missing");
  expect([cursor.offset, cursor.next(), cursor.previous()]).toEqual([7, 8, 7]);
});
