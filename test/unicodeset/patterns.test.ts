import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SrxkitError, UnicodeSet } from "../../src/unicodeset/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../support/fuzz.ts";
import { getContents, sets, strings } from "./arbitraries.ts";

const { raw } = String;
const normalizePattern = (pattern, options?) => new UnicodeSet(pattern, options).toString();

test.each([
  [" [ q - t x ] ", "[q-tx]"],
  ["[^k]", "[^k]"],
  ["[-k]", raw`[\-k]`],
  ["[k-m-]", raw`[\-k-m]`],
  ["[[k]-]", raw`[\-k]`],
  ["[[d-w]-[f-u]&[a-v]z]", "[devz]"],
  ["[k{l m}{}{n}]", "[kn{}{lm}]"],
  ["[^[^k{lm}]]", "[k]"],
  ["[k$]", "[k\\uFFFF]"],
  ["[$k]", raw`[\$k]`],
  ["[\\x6b\\x{6C}\\155\\u006e\\U0000006f\\cJ\\v\\z]", "[\\u000A\\u000Bk-oz]"],
  ["[\\uD801\\uDC00]", "[\\U00010400]"],
  ["[{\\uD801 \\uDC00}]", "[\\U00010400]"],
  [raw`[\N{tilde}[:^ Any :]\P{Any}]`, "[~]"],
  [raw`[\p{Ll}&\p {AHex}]`, "[a-f]"],
])("%s is %s", (pattern, expected) => {
  expect(normalizePattern(pattern)).toBe(expected);
});

test.each([
  ["", 0, "must start with"],
  ["[k[l]", 0, 'no closing "]"'],
  ["[k[l-", 2, 'no closing "]"'],
  ["[k{lm]", 2, 'no closing "}"'],
  ["[k] l", 4, "goes on after"],
  ["[km-l]", 2, "later character"],
  ["[k-k]", 1, "later character"],
  ["[k-[l]]", 3, "single character"],
  ["[k-m-o]", 4, raw`Write \- for`],
  ["[{k3}-{k1}]", 1, "descend"],
  ["[{k}-{k1}]", 1, "equally long"],
  ["[{}-{}]", 1, "not empty"],
  ["[{k1}-{k2}-{k3}]", 10, raw`Write \- for`],
  ["[{kl}-[m]]", 5, raw`Write \- for`],
  ["[k&[l]]", 2, "between two sets"],
  ["[[k]&&[l]]", 4, 'Write "&" once'],
  ["[[k]-l]", 4, "another set"],
  ["[k^]", 2, "straight after"],
  ["[k\\u12]", 2, "four hexadecimal"],
  ["[\\x{110000}]", 1, "past the last code point"],
  ["[k\\", 2, "Nothing follows"],
  [raw`[k\pL]`, 2, "name in braces"],
  ["[[:L]", 1, 'no closing ":]"'],
  [raw`\p{}`, 0, "name is missing"],
])("%s fails at %i", (pattern, offset, cause) => {
  const error = captureError(() => new UnicodeSet(pattern));
  expect(error).toMatchObject({ code: "bad-set-pattern", offset, message: expect.stringContaining(cause) });
});

test("a failed pattern leaves the set as it was", () => {
  const set = new UnicodeSet("[k]");
  captureError(() => set.applyPattern("[lm"));
  expect(set.toString()).toBe("[k]");
});

test("white space can be kept, and case closed over before a complement", () => {
  expect(normalizePattern("[k {l m}]", { ignoreWhitespace: false })).toBe(raw`[\ k{l\ m}]`);
  expect(normalizePattern("[^q]", { caseMode: "caseInsensitive" })).toBe("[^Qq]");
  expect(normalizePattern("[[p-r]-[Q]]", { caseMode: "simpleCaseInsensitive" })).toBe("[PRpr]");
  expect(normalizePattern(raw`\N{LATIN SMALL LETTER Q}`, { caseMode: "addCaseMappings" })).toBe("[Qq]");
});

test("parse starts at an offset and tells where it stopped", () => {
  const { set, end } = UnicodeSet.parse("x = [k-m] [n];", 3);
  expect([set.toString(), end]).toEqual(["[k-m]", 10]);
  expect(UnicodeSet.parse("[k] \\p{", 0, { ignoreWhitespace: false }).end).toBe(3);
  expect(captureError(() => UnicodeSet.parse("x = [k^]", 4)).offset).toBe(6);
});

test("resemblesPattern", () => {
  const texts = ["[k", "[:L:]", raw`\p{L}`, raw`\N{X}`, "[", raw`\p{`, "k[l]", ""];
  expect(texts.filter((text) => UnicodeSet.resemblesPattern(text))).toEqual(texts.slice(0, 4));
  expect(UnicodeSet.resemblesPattern("k[l]", 1)).toBe(true);
});

describe("variables", () => {
  const symbols = new Map(
    Object.entries({
      set: new UnicodeSet("[k-m{xy}]"),
      k: "k",
      span: "p-r",
      é_1: "[:AHex:]",
      none: "",
      loop: "$loop",
      two: "[k][l]",
    }),
  );

  test.each([
    ["$set", "[k-m{xy}]"],
    ["[$set-[l]]", "[km{xy}]"],
    ["[[a-l]&$set]", "[kl]"],
    ["[$k-n $span$none]", "[k-np-r]"],
    ["[{$k$k}]", "[{kk}]"],
    ["[$é_1&[e-z]]", "[ef]"],
    ["[$two$]", "[kl\\uFFFF]"],
  ])("%s is %s", (pattern, expected) => {
    expect(normalizePattern(pattern, { symbols })).toBe(expected);
  });

  test.each([
    ["[k$nope]", "undefined-variable", 2],
    ["[k$loop]", "bad-set-pattern", 2],
    ["[k$1]", "bad-set-pattern", 2],
    ["[{$set}]", "bad-set-pattern", 1],
    [" $two", "bad-set-pattern", 1],
  ])("%s fails with %s", (pattern, code, offset) => {
    expect(captureError(() => normalizePattern(pattern, { symbols }))).toMatchObject({ code, offset });
  });

  test("the result is not the variable's own set", () => {
    new UnicodeSet("$set", { symbols }).remove("k").remove("xy");
    expect(symbols.get("set").toString()).toBe("[k-m{xy}]");
  });

  test("any pattern gives a set that round-trips, or an error within the pattern", async () => {
    const samples = [raw`[[:L:]&[\x00-\x{24F}]{ch}]`, raw`[^$set\P{sc=Grek}-[k-m]\N{TILDE}$]`, "[$span{$k}-]"];
    const tokens = [..."[]^-&{}$:\\= ", "\\u", "\\p{", "\\N{", "[:", ":]", "$two", "$none", "\\uD800", "nv=", "age="];
    const property = fc.property(
      createMutationArbitrary(samples, tokens),
      fc.boolean(),
      (pattern, ignoreWhitespace) => {
        const result = getResultOrSrxkitError(() => new UnicodeSet(pattern, { symbols, ignoreWhitespace }));
        if (result instanceof SrxkitError) expect(result.offset).toBeLessThanOrEqual(pattern.length);
        else expect(new UnicodeSet(result.toPattern()).equals(result)).toBe(true);
      },
    );
    await fc.assert(property, getRunOptions(2000));
  });
});

test("nesting is limited, and no limit can overflow the stack", () => {
  const createNestedPattern = (depth) => `${"[".repeat(depth)}k${"]".repeat(depth)}`;
  expect(normalizePattern(createNestedPattern(200))).toBe("[k]");
  expect(captureError(() => normalizePattern(createNestedPattern(201)))).toMatchObject({
    code: "limit-exceeded",
    limit: "patternDepth",
    offset: 200,
  });
  expect(normalizePattern(createNestedPattern(30_000), { limits: { patternDepth: Infinity } })).toBe("[k]");
});

test("a pattern of very many ranges and operators is read", () => {
  const items = Array.from({ length: 50_000 }, (_, index) => `[${String.fromCodePoint(0x10000 + 2 * index)}]-[k]`);
  expect(new UnicodeSet(`[k${items.join("")}]`).rangeCount).toBe(50_000);
});

describe("writing", () => {
  test("toPattern parses back to an equal set", async () => {
    const property = fc.property(sets, fc.boolean(), fc.boolean(), (set, escapeUnprintable, ignoreWhitespace) => {
      const pattern = set.toPattern({ escapeUnprintable });
      expect(getContents(new UnicodeSet(pattern, { ignoreWhitespace, symbols: new Map() }))).toEqual(getContents(set));
    });
    await fc.assert(property, getRunOptions(1000));
  });

  test("only controls, surrogates and noncharacters are always escaped", () => {
    expect(new UnicodeSet("[é\\n\\uFDD0\\uD800😀]").toPattern()).toBe("[\\u000Aé\\uD800\\uFDD0😀]");
  });

  test("trail surrogates move before lead surrogates, and nothing else moves", () => {
    expect(normalizePattern("[k\\uDE00 \\uD801 \\uDBFF-\\uDC00\\uE000]")).toBe(
      "[k\\uDE00\\uD801\\uDBFF-\\uDC00\\uE000]",
    );
    expect(normalizePattern("[\\u0000-\\uD800\\uD802-\\uE000]")).toBe("[\\u0000-\\uD800\\uD802-\\uE000]");
  });

  test("toRegExp matches the longest member at the start of a text", async () => {
    const property = fc.property(sets, strings, strings, fc.constantFrom("y", "yv"), (set, a, b, flags) => {
      const characters = [...(a + b)];
      const starts = Array.from({ length: characters.length + 1 }, (_, count) => characters.slice(0, count).join(""));
      if (a !== "") set.add(a);
      expect(set.toRegExp(flags).exec(a + b)?.[0]).toBe(starts.findLast((start) => set.contains(start)));
    });
    await fc.assert(property, getRunOptions(500));
    expect("k-lm".match(new UnicodeSet("[kl{lm}]").toRegExp("g"))).toEqual(["k", "lm"]);
    expect(new UnicodeSet().toRegExp().test("k")).toBe(false);
  });
});

test("a bracket with more items than one batch of unions holds them all", () => {
  const evens = Array.from({ length: 30_000 }, (_, index) => 0x20000 + 2 * index);
  const text = evens.map((codePoint) => String.fromCodePoint(codePoint)).join("");
  const parsed = new UnicodeSet(`[{ab}${text}${"[[:Lu:]7]".repeat(40)}-[A]]`);
  const expected = new UnicodeSet("[:Lu:]").addAll([...evens, "ab", "7"]).remove("A");
  expect(parsed.equals(expected)).toBe(true);
});

test.each([
  ["[{k1}-{k3}]", ["k1", "k2", "k3"]],
  ["[{ax} - {by} z]", ["z", "ax", "ay", "bx", "by"]],
  ["[{😀a}-{😁a}]", ["😀a", "😁a"]],
  ["[{a}-{c}]", ["a", "b", "c"]],
  ["[{ab}-]", ["-", "ab"]],
])("reads the range of strings in %s", (pattern, members) => {
  expect([...new UnicodeSet(pattern)]).toEqual(members);
});

test("bounds what the ranges of strings in a pattern stand for", () => {
  expect(captureError(() => new UnicodeSet("[{aaaaaaaa}-{zzzzzzzz}]")).limit).toBe("patternNodes");
  const limits = { patternNodes: 10 };
  expect(new UnicodeSet("[{a1}-{a5}]", { limits }).size).toBe(5);
  expect(captureError(() => new UnicodeSet("[{a1}-{a3} {b1}-{b3}]", { limits })).offset).toBe(11);
});
