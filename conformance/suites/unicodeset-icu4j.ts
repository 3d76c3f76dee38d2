// UnicodeSet against a live ICU4J, on seeded random input. The characters are old ones, on which versions agree.
import * as fc from "fast-check";
import { describeMissingPeer, runWithPeer } from "../../scripts/java/peers.ts";
import { type CaseMode, SrxkitError, toTitle, UnicodeSet } from "../../src/unicodeset/index.ts";
import type { Report } from "../suite.ts";

const PEER = "libicu4j-java";
const CASES = 5000 * Number(process.env.SRXKIT_EFFORT ?? 1);
const IGNORE_SPACE = 1;
const CASE_INSENSITIVE = 2;
const CONDITIONS = ["contained", "simple", "notContained"] as const;

const toText = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

const SYNTAX = String.raw`[ [ ] ] [^ - - & ^ { } {ab} {} $ : a b z A ß 😀 [a-c] [b{ab}] [^b] \ \- \x41 \x{ \u0062 \7
  \c \uD83D \uDBFF \uDC00 \uDE00 [:AHex:] [:^Zl:] \p{Zs} \P{ASCII} \p \N{COLON}`.split(/\s+/);
// ICU4J has ranges of strings, which ICU4C lacks, and so reads a "-" after a string in a way of its own.
const patterns = toText([...SYNTAX, " "], 6)
  .map((body) => `[${body}]`)
  .filter((pattern) => !/(?<![pPN])\{[^}]*\}.*-/.test(pattern));
const LETTERS = ["a", "a", "a", "b", "b", "😀", "\ud83d"];
const toPattern = (members: string[]) => new UnicodeSet().addAll(members).toString();
const smallSets = fc.array(toText(LETTERS, 4), { maxLength: 6 }).map(toPattern);
const CASED = [..."sSſßẞkK\u212aiIİı\u0307fFﬀﬃﬅﬆtnŉʼǄǅΣσςιΐ\u1fd3\u0345αᾳᾼᾀᾈἀ𐐀𐐨Ꭰꭰ' "];
const WORD_PARTS = [..."aAßǆﬁΣσİ1.,'’_-  \n\r\u0301\u00ad\u200d\u0345ʰⓐⓂא$カ😀"];

function getResultOrError(action: () => unknown): string {
  try {
    return String(action());
  } catch (error) {
    if (error instanceof SrxkitError) return "error";
    throw error;
  }
}

/** For each kind of question to the peer: what to ask, and our own answer. */
const KINDS: Record<string, [fc.Arbitrary<string[]>, (...fields: string[]) => unknown]> = {
  parse: [
    fc.tuple(patterns, fc.constantFrom("1", "1", "0", "3")),
    (pattern, flags) =>
      new UnicodeSet(pattern, {
        ignoreWhitespace: (Number(flags) & IGNORE_SPACE) !== 0,
        caseMode: Number(flags) & CASE_INSENSITIVE ? "caseInsensitive" : undefined,
      }),
  ],
  close: [
    fc.tuple(
      fc.array(toText(CASED, 3), { maxLength: 3 }).map(toPattern),
      fc.constantFrom("caseInsensitive", "addCaseMappings"),
    ),
    (pattern, mode) => new UnicodeSet(pattern).closeOver(mode as CaseMode),
  ],
  compare: [fc.tuple(smallSets, smallSets), (a, b) => new UnicodeSet(a).compareTo(new UnicodeSet(b))],
  span: [
    fc.tuple(smallSets, toText(LETTERS, 14)),
    (pattern, text) => {
      const set = new UnicodeSet(pattern);
      const results = CONDITIONS.flatMap((condition) => {
        const { end, count } = set.spanAndCount(text, 0, condition);
        return [set.span(text, 0, condition), set.spanBack(text, text.length, condition), end, count];
      });
      return JSON.stringify(results);
    },
  ],
  title: [fc.tuple(toText(WORD_PARTS, 8)), (text) => new UnicodeSet().add(toTitle(text))],
};

export default async function run(report: Report): Promise<void> {
  const names = report.suite("UnicodeSet takes ICU4J's property names");
  const random = report.suite("UnicodeSet against ICU4J, on random input");
  names.skipped = random.skipped = describeMissingPeer(PEER);
  if (names.skipped) return;

  const questions = (
    await Array.fromAsync(Object.entries(KINDS), async ([kind, [fields]]) =>
      (await fc.sample(fc.noBias(fields), { seed: 1, numRuns: CASES })).map((each) => [kind, ...each]),
    )
  ).flat();
  const encode = (text: string) => Buffer.from(text, "utf16le").swap16().toString("hex");
  const lines = questions.map(([kind, ...fields]) => [kind, ...fields.map(encode)].join("\t"));
  const output = runWithPeer(PEER, "UnicodeSetPeer.java", [], ["properties", ...lines].join("\n"));
  const [properties, ...answers] = output.split("\n");

  for (const property of properties.split(" ")) {
    names.check(property, () => UnicodeSet.parse(`\\p{${property}}`).end, property.length + 4);
  }
  for (const [index, [kind, ...fields]] of questions.entries()) {
    random.check(
      `${kind} ${JSON.stringify(fields)}`,
      () => getResultOrError(() => KINDS[kind][1](...fields)),
      answers[index],
    );
  }
}
