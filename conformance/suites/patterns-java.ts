// Seeded random patterns against java.util.regex itself: well-formed ones, and loose runs of syntax.
import * as fc from "fast-check";
import { describeMissingPeer, runWithPeer } from "../../scripts/java/peers.ts";
import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import { parsePattern } from "../../src/regex/syntax/parser.ts";
import { compileScanner } from "../../src/srx/compiler/compile-rules.ts";
import { findMasks } from "../../src/srx/runtime/mask.ts";
import { createTextArbitrary, patterns } from "../../test/regex/arbitraries.ts";
import type { Report } from "../suite.ts";

const SAMPLING = { seed: Number(process.env.SRXKIT_SEED ?? 1), numRuns: 5000 * Number(process.env.SRXKIT_EFFORT ?? 1) };

const generateRun = (tokens: string, maxLength: number) =>
  fc.array(fc.constantFrom(" ", ...tokens.split(" ")), { maxLength, size: "max" }).map((parts) => parts.join(""));

const syntax = generateRun(
  String.raw`a b k I É ß - ^ $ . , # 1 [ [ [^ ] ] ] a-c A-Z && \d \W \h \V \S \- \] \\ \Q \E \x41 \0101 \cA \u00e9 \p{Lu} \P{Ll} ` +
    String.raw`\pL \p{IsLatin} \p{InGreek} \p{Lower} \p{Punct} \p{XDigit} \p{Graph} \p{Print} \p{javaWhitespace} \p{IsWord} ` +
    "( ) (?: (?i) (?i) (?-u) (?-U) (?x) (?s) (?m) (?d) (?<n> \\k<n> \\Z | * + ? {2} {1,} { }",
  7,
);
const SYNTAX_TEXT = "abc kK\u212aiIİıéÉα-^$.,#1٣[]&\\\u0001\u00a0_{}\r\naa\u2028A\n";

// With (?i), Java's range A-Z misses the Kelvin sign and İ, though its K and I match them. Ours is consistent.
const generateText = (pattern: string): string =>
  /i.*-/.test(pattern) ? SYNTAX_TEXT.replace(/[\u212aİ]/g, "") : SYNTAX_TEXT;

// Java reads the inside of a surrogate pair as a position, so its texts have none. Its \X and (?w) are not ICU's.
const removeSurrogatePairs = (text: string): string => text.replace(/[\ud800-\udfff]+/g, "é");
const isJava = (pattern: string): boolean => !/\\X|\(\?w/.test(pattern);
// Java gets the reach of a look-behind wrong if it holds an unbounded repeat, and keeps the captures of failed attempts.
const isSoundInJava = (pattern: string): boolean => !/\(\?<[=!].*([*+]|,\})|\\[12]/.test(pattern);

const toHexadecimal = (text: string): string =>
  Array.from({ length: text.length }, (_, at) => text.charCodeAt(at).toString(16).padStart(4, "0")).join("");

function matches(pattern: string, text: string): number[][] {
  const scanner = compileScanner(parsePattern(pattern).node, DEFAULT_LIMITS);
  return findMasks(scanner, { text, coded: false }, DEFAULT_LIMITS).map(({ start, end }) => [start, end]);
}

export default async function run(report: Report): Promise<void> {
  const kinds = {
    "random patterns": await fc.sample(
      fc.tuple(
        patterns.map(String).filter(isJava).filter(isSoundInJava).map(removeSurrogatePairs),
        createTextArbitrary(16).map(removeSurrogatePairs),
      ),
      SAMPLING,
    ),
    "random syntax": (await fc.sample(syntax, SAMPLING)).map((pattern) => [pattern, generateText(pattern)]),
  };
  for (const [name, cases] of Object.entries(kinds)) {
    const suite = report.suite(`java.util.regex: ${name} that it accepts`);
    suite.skipped = describeMissingPeer("default-jdk-headless");
    if (suite.skipped) continue;
    const input = cases.map((fields) => `${fields.map(toHexadecimal).join("\t")}\n`).join("");
    const answers = runWithPeer("default-jdk-headless", "RegexPeer.java", [], input).trimEnd().split("\n");
    cases.forEach(([pattern, text], index) => {
      const expected = JSON.parse(answers[index]);
      if (expected) suite.check(JSON.stringify([pattern, text]), () => matches(pattern, text), expected);
    });
  }
}
