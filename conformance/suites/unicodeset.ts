// UnicodeSet against ICU's recorded answers.
import { type CaseMode, type SpanCondition, SrxkitError, UnicodeSet } from "../../src/unicodeset/index.ts";
import { type Report, readJsonLines, type Suite } from "../suite.ts";

/** Each `op` has only the fields that it needs. */
interface Case {
  op: "parse" | "error" | "closeOver" | "serialize" | "span" | "spanBack";
  pattern: string;
  ranges: unknown[];
  strings: string[];
  toPattern?: string;
  mode: CaseMode;
  units: number[];
  text: string;
  from: number;
  condition: SpanCondition;
  result: number;
}

const getContents = (set: UnicodeSet) => ({ ranges: [...set.ranges()], strings: [...set.strings()] });

function isRejected(pattern: string): boolean {
  try {
    new UnicodeSet(pattern);
    return false;
  } catch (error) {
    if (error instanceof SrxkitError) return true;
    throw error;
  }
}

function checkCase(suite: Suite, { op, pattern, ranges, strings, toPattern, ...rest }: Case): void {
  const label = `${op} ${JSON.stringify({ pattern, ...rest })}`;
  const parse = () => new UnicodeSet(pattern);
  if (op === "parse") {
    const written = () => toPattern && parse().toPattern({ escapeUnprintable: true });
    suite.check(label, () => ({ ...getContents(parse()), toPattern: written() }), { ranges, strings, toPattern });
  } else if (op === "error") {
    suite.check(label, () => isRejected(pattern), true);
  } else if (op === "closeOver") {
    suite.check(label, () => getContents(parse().closeOver(rest.mode)), { ranges, strings });
  } else if (op === "serialize") {
    suite.check(label, () => [...parse().serialize()], rest.units);
  } else {
    const span = (set: UnicodeSet) => set[op](rest.text, rest.from, rest.condition);
    suite.check(label, () => [span(parse()), span(parse().freeze())], [rest.result, rest.result]);
  }
}

export default function run(report: Report): void {
  for (const file of ["unicodeset/cases.jsonl", "unicodeset/unicode17.jsonl"]) {
    const suite = report.suite(file);
    for (const testCase of readJsonLines(file)) checkCase(suite, testCase);
  }
}
