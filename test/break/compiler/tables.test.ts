import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileBreakRules } from "../../../src/break/compiler/compile.ts";
import { findEquivalentStates } from "../../../src/break/compiler/minimize.ts";
import { SrxkitError } from "../../../src/core/errors.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../../support/fuzz.ts";
import { ruleFiles, texts } from "./random-rules.ts";
import { findReferenceBoundaries, findSafeOffsetBefore, matchOnce } from "./reference-matcher.ts";

describe("minimising", () => {
  test("merges exactly the states that refining round by round merges", async () => {
    const automata = fc.integer({ min: 1, max: 12 }).chain((count) => {
      const state = fc.tuple(fc.nat(1), fc.nat(count), fc.nat(count));
      return fc.array(state, { minLength: count, maxLength: count }).map((states) => [[0, 0, 0], ...states]);
    });
    const canonicalizeLabels = (labels) => Array.from(labels, (label) => labels.indexOf(label));
    const property = fc.property(automata, (states) => {
      const kinds = states.map(([kind]) => kind);
      const rows = states.map(([, ...next]) => Int32Array.from(next));
      const expected = states.reduce(
        (labels) => canonicalizeLabels(rows.map((row, s) => [s, ...row].map((t) => labels[t]).join())),
        kinds,
      );
      expect(canonicalizeLabels(findEquivalentStates(rows, kinds))).toEqual(expected);
    });
    await fc.assert(property, getRunOptions(500));
  });

  test("gives rules that mean the same the same tables", () => {
    const { source: _, ...plain } = compileBreakRules("[abc]+;");
    expect(compileBreakRules("$unused = [a-z]; a; b; (a | b | c) [a-c]*; a b c;")).toMatchObject(plain);
    expect([plain.forward.stateCount, plain.categoryCount]).toEqual([3, 5]);
  });
});

describe("the safe reverse table", () => {
  test("stops at the nearest safe pair", () => {
    expect(findSafeOffsetBefore(compileBreakRules("(a a)+;"), "aaaa aaaa", 9)).toBe(4);
    expect(findSafeOffsetBefore(compileBreakRules("(a a)+;"), "aaaaaaaaa", 9)).toBe(0);
  });

  test("stops only where matching finds a true boundary", async () => {
    const property = fc.property(ruleFiles, texts, (rules, text) => {
      const tables = compileBreakRules(rules);
      const { boundaries, statusVec } = findReferenceBoundaries(tables, text);
      for (let from = 0; from <= text.length; from++) {
        const safe = findSafeOffsetBefore(tables, text, from);
        if (safe === text.length) continue;
        const { end, tags } = matchOnce(tables, text, safe);
        expect(boundaries).toContain(end);
        if (end > safe + 1) expect(tags).toEqual(statusVec[boundaries.indexOf(end)]);
      }
    });
    await fc.assert(property, getRunOptions(400));
  });
});

describe("any source gives working tables or a SrxkitError", () => {
  test.each([
    [
      "icu",
      ["!!chain; $a = [\\p{L}-[x]]; $b = $a | 'q r'; # c\n ^$b+ / [$a{eof}] {12}; !$a*; (\\u0041 .)?;"],
      [..."[](){}|*+?/;$'\\^!#=.-:&\n", "$a", "$b", "{bof}", "{7}", "!!reverse;", "\\p{", "\ud83d"],
    ],
    [
      "legacy",
      ["<ignore>=[:Mn:];<a>=[:L:^[x-z]];<b>=(<a>|\\.);.*?<b>{ }/[^<a>]*q;!<b>*;"],
      [..."[](){}|*?/;<>\\^!=.-:", "<a>", "<b>", "*?", ":L:", "\ud83d"],
    ],
  ])("%s", async (syntax, samples, tokens) => {
    const outcomes = { tables: 0, errors: 0 };
    const property = fc.property(createMutationArbitrary(samples, tokens), (rules) => {
      const result = getResultOrSrxkitError(() => compileBreakRules(rules, { syntax }));
      if (result instanceof SrxkitError) {
        outcomes.errors++;
        if (result.code === "bad-break-rule")
          expect([result.icuCode.slice(0, 6), result.line > 0]).toEqual(["U_BRK_", true]);
      } else {
        outcomes.tables++;
        expect(findReferenceBoundaries(result, "Aq r. x\u0301q").boundaries.at(-1)).toBe(9);
      }
    });
    await fc.assert(property, getRunOptions(1000));
    expect(Math.min(outcomes.tables, outcomes.errors)).toBeGreaterThan(50);
  });
});
