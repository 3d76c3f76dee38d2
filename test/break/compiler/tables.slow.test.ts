import { describe, expect, test } from "vitest";
import { compileBreakRules } from "../../../src/break/compiler/compile.ts";
import { captureError } from "../../support/errors.ts";
import { findReferenceBoundaries } from "./reference-matcher.ts";

describe("limits", () => {
  const limitOf = (rules, options) => captureError(() => compileBreakRules(rules, options)).limit;
  const nested = (open, close, depth) => `${open.repeat(depth)}x${close.repeat(depth)};`;
  const han = (count) => Array.from({ length: count }, (_, i) => String.fromCodePoint(0x4e00 + i));

  test("the size of the source", () => {
    expect(limitOf("x y z;", { limits: { ruleFileSize: 5 } })).toBe("ruleFileSize");
  });

  test.each([
    ["icu", "(", ")"],
    ["icu", "[", "]"],
    ["legacy", "{", "}"],
    ["legacy", "[", "]"],
  ])("nesting: %s %s%s", (syntax, open, close) => {
    expect(findReferenceBoundaries(compileBreakRules(nested(open, close, 200), { syntax }), "x").boundaries).toEqual([
      0, 1,
    ]);
    expect(limitOf(nested(open, close, 201), { syntax })).toBe("patternDepth");
    const deep = compileBreakRules(nested(open, close, 30_000), { syntax, limits: { patternDepth: Infinity } });
    expect(findReferenceBoundaries(deep, "xx").boundaries).toEqual([0, 1, 2]);
  });

  test("variables that double", () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `$v${i + 1} = $v${i} $v${i};`).join("\n");
    const error = captureError(() => compileBreakRules(`$v0 = x;\n${doubling} $v60;`));
    expect(error).toMatchObject({ limit: "patternNodes", line: 17 });
    expect(limitOf(`$v = ${"x".repeat(60_000)}; $v; $v;`)).toBe("patternNodes");
  });

  test("the states of the finished table", () => {
    expect(compileBreakRules("a b; c b;", { limits: { breakStates: 4 } }).forward.stateCount).toBe(4);
    expect(limitOf("a b; c b;", { limits: { breakStates: 3 } })).toBe("breakStates");
  });

  test("states that multiply", () => {
    expect(limitOf(`.* x ${".".repeat(40)};`)).toBe("breakStates");
    expect(limitOf(`.*x${".".repeat(40)};`, { syntax: "legacy" })).toBe("breakStates");
  });

  test("few states with a great many categories", () => {
    expect(limitOf(`${han(10_000).join("")};`)).toBe("breakStates");
    expect(compileBreakRules(`(${han(3000).join("|")})+;`).categoryCount).toBe(5);
  });

  test("a raised limit allows more states than 16 bits can number", () => {
    const tables = compileBreakRules(`${"x".repeat(70_000)};`, { limits: { breakStates: 80_000 } });
    expect(findReferenceBoundaries(tables, "x".repeat(70_001)).boundaries).toEqual([0, 70_000, 70_001]);
  });
});
