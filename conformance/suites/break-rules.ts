// The rule compiler and the .brk codec: against stored answers of ICU and the JDK, and against ICU4J itself.
import { readdirSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { queryIcu4j } from "../../scripts/java/break-rules.ts";
import { describeMissingPeer } from "../../scripts/java/peers.ts";
import { BreakIterator, RuleBasedBreakIterator } from "../../src/break/index.ts";
import { ruleFiles, texts } from "../../test/break/compiler/random-rules.ts";
import { getResultOrSrxkitError } from "../../test/support/fuzz.ts";
import { getDataPath, type Report, readJsonLines, type Suite } from "../suite.ts";

interface Case {
  text: string;
  boundaries: number[];
  status?: number[];
  statusVec?: number[][];
}

const RANDOM_RULE_FILES = 300;

/** What the iterator gives going forward, going backward, and jumping to each offset of a new text. */
function observe(iterator: RuleBasedBreakIterator, text: string, withStatus: boolean) {
  const pass = (start: "first" | "last", step: "next" | "previous") => {
    const stops = [];
    iterator.setText(text);
    for (let at = iterator[start](); at !== BreakIterator.DONE; at = iterator[step]()) {
      stops.push(withStatus ? [at, iterator.getRuleStatus(), iterator.getRuleStatusVec()] : at);
    }
    return stops;
  };
  return {
    forward: pass("first", "next"),
    backward: pass("last", "previous").reverse(),
    following: Array.from({ length: text.length }, (_, offset) => {
      iterator.setText(text);
      return iterator.following(offset);
    }),
  };
}

function checkCase(suite: Suite, label: string, iterator: () => RuleBasedBreakIterator, expected: Case): void {
  const { text, boundaries, statusVec, status = statusVec?.map((tags) => Math.max(...tags)) } = expected;
  const stops = boundaries.map((at, i) => (statusVec ? [at, status?.[i], statusVec[i]] : at));
  const following = Array.from({ length: text.length }, (_, offset) => boundaries.find((at) => at > offset));
  suite.check(`${label} ${JSON.stringify(text)}`, () => observe(iterator(), text, statusVec !== undefined), {
    forward: stops,
    backward: stops,
    following,
  });
}

function once<Value>(make: (key: string) => Value): (key: string) => Value {
  const made = new Map<string, Value>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Value);
}

const getIcuCases = (): (Case & { rules: string })[] => readJsonLines("rbbi/cases.jsonl");
const compiled = once((name) => new RuleBasedBreakIterator(readFileSync(getDataPath(`rbbi/rules/${name}`), "utf8")));

function checkIcuSyntax(report: Report): void {
  const cases = getIcuCases();
  const rules = report.suite("break rules: ICU's syntax");
  for (const each of cases) checkCase(rules, each.rules, () => compiled(each.rules), each);

  const errors = report.suite("break rules: errors");
  for (const { rules, error, icu4c } of readJsonLines("rbbi/errors.jsonl")) {
    const code = () => getResultOrSrxkitError(() => new RuleBasedBreakIterator(rules)).icuCode;
    errors.check(JSON.stringify(rules), () => (icu4c !== undefined && code() === icu4c ? error : code()), error);
  }

  const files = report.suite("break rules: genbrk's .brk files");
  const loaded = once((file) =>
    RuleBasedBreakIterator.fromCompiled(readFileSync(getDataPath(`rbbi/compiled/${file}`))),
  );
  for (const file of readdirSync(getDataPath("rbbi/compiled"))) {
    for (const each of cases.filter(({ rules }) => rules === file.replace(/\.brk$/, ".txt"))) {
      checkCase(files, file, () => loaded(file), each);
    }
  }
}

function checkLegacySyntax(report: Report): void {
  const suite = report.suite("break rules: the JDK's legacy syntax");
  const sources = JSON.parse(readFileSync(getDataPath("legacy/rules.json"), "utf8"));
  const legacy = once((name) => new RuleBasedBreakIterator(sources[name], { syntax: "legacy" }));
  for (const each of readJsonLines("legacy/cases.jsonl")) checkCase(suite, each.rules, () => legacy(each.rules), each);
}

/** ICU4J loads the file that we write for each set of rules, and must give the stored answers with it. */
function checkWrittenFiles(suite: Suite): void {
  const files = once((name) => compiled(name).toCompiled());
  // Three hundred states and categories need 16-bit rows and a 16-bit trie.
  const long = Array.from({ length: 300 }, (_, i) => String.fromCodePoint(0x20000 + i)).join("");
  const wide = { rules: "16-bit cells", text: `x${long}`, boundaries: [0, 1, 601], statusVec: [[0], [0], [7]] };
  const written = [
    ...getIcuCases().map((each) => ({ ...each, bytes: files(each.rules) })),
    { ...wide, bytes: new RuleBasedBreakIterator(`${long} {7};`).toCompiled() },
  ];
  const answers = queryIcu4j(
    written.flatMap(({ bytes, text }) => [
      ["brk", bytes],
      ["text", text],
    ]),
  );
  written.forEach(({ rules, text, boundaries, statusVec }, i) => {
    const expected = ["ok", { boundaries, statusVec, backward: boundaries }];
    suite.check(`${rules} ${JSON.stringify(text)}`, () => answers.slice(2 * i, 2 * i + 2), expected);
  });
}

async function checkRandomRules(suite: Suite): Promise<void> {
  const samples = await fc.sample(fc.tuple(ruleFiles, texts), { seed: 1, numRuns: RANDOM_RULE_FILES });
  const answers = queryIcu4j(
    samples.flatMap(([rules, text]) => [
      ["rules", rules],
      ["text", text],
    ]),
  );
  samples.forEach(([rules, text], i) => {
    checkCase(suite, rules, () => new RuleBasedBreakIterator(rules), { text, ...answers[2 * i + 1] });
  });
}

export default async function run(report: Report): Promise<void> {
  const withIcu4j = async (name: string, check: (suite: Suite) => void | Promise<void>): Promise<void> => {
    const suite = report.suite(name);
    suite.skipped = describeMissingPeer("libicu4j-java");
    if (!suite.skipped) await check(suite);
  };
  await withIcu4j("break rules: random rules, against ICU4J", checkRandomRules);
  checkIcuSyntax(report);
  await withIcu4j("break rules: ICU4J loads our .brk files", checkWrittenFiles);
  checkLegacySyntax(report);
}
