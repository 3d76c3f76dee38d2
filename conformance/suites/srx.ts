// Breaks and ranges against Okapi's: real rule files, the pattern language, and inline codes.
import { readFileSync } from "node:fs";
import { type Rule, SRXDocument, type SRXSegmenter } from "../../src/srx/index.ts";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

function getCached<Value>(make: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => values.get(key) ?? (values.set(key, make(key)).get(key) as Value);
}

const documentOf = getCached((file) => SRXDocument.parse(readFileSync(getDataPath(`srx/rules/${file}`))));
const paragraphsOf = getCached((language) => readJsonLines(`sentences/${language}.jsonl`));

function getSegmenter(rules: Rule[], options = {}): SRXSegmenter {
  const document = new SRXDocument();
  document.addLanguageRule("test", rules);
  document.addLanguageMap({ pattern: ".*", ruleName: "test" });
  return document.compileLanguageRules("en", options);
}

function splitAsStream(segmenter: SRXSegmenter, text: string, size: number) {
  const stream = segmenter.incremental();
  const segments = [];
  for (let at = 0; at < text.length; at += size) segments.push(...stream.push(text.slice(at, at + size)));
  return [...segments, ...stream.end()];
}

export default function run(report: Report): void {
  const texts = new Map<SRXSegmenter, { label: string; text: string }>();
  for (const name of ["real", "untidy"]) {
    const suite = report.suite(`srx/${name}`);
    readJsonLines(`srx/${name}.jsonl`).forEach(({ rules, lang, line, text, breaks }, index) => {
      const [language, number] = line?.split(":") ?? [];
      const input = text ?? paragraphsOf(language)[number - 1].text;
      const segmenter = documentOf(rules).compileLanguageRules(lang);
      const label = `${rules} ${lang}`;
      texts.set(segmenter, { label, text: `${texts.get(segmenter)?.text ?? ""}${input}\n` });
      suite.check(
        `line ${index + 1}: ${label} ${JSON.stringify(input)}`,
        () => segmenter.getSplitPositions(input),
        breaks,
      );
    });
  }

  const streams = report.suite("srx: the same texts, joined and streamed");
  for (const [segmenter, { label, text }] of texts) {
    const whole = segmenter.computeSegments(text);
    for (const size of [7, 1000])
      streams.check(`${label}, chunks of ${size}`, () => splitAsStream(segmenter, text, size), whole);
  }

  for (const name of ["patterns", "patterns-icu"]) {
    const suite = report.suite(`srx/${name}`);
    for (const { rules, text, breaks } of readJsonLines(`srx/${name}.jsonl`)) {
      suite.check(JSON.stringify({ rules, text }), () => getSegmenter(rules).getSplitPositions(text), breaks);
    }
  }

  const codes = report.suite("srx/codes");
  readJsonLines("srx/codes.jsonl").forEach(({ rules, options, text, ranges }, index) => {
    const compute = () => getSegmenter(rules, options).getRanges({ codedText: text });
    codes.check(`line ${index + 1}`, () => compute().map(({ start, end }) => [start, end]), ranges);
  });
}
