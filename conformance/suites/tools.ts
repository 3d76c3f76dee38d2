// Lint on the real rule files. Each example must show its finding in the segmenter, and taking out every rule that is
// said to have no effect must change no break in real or untidy text.
import { readdirSync, readFileSync } from "node:fs";
import { type AppliedRule, SRXDocument, type SRXSegmenter } from "../../src/srx/index.ts";
import { type Finding, lintRules } from "../../src/tools/index.ts";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

const WITHOUT_EFFECT = ["duplicate-rule", "covered-rule", "late-exception", "misplaced-exception", "never-matches"];

/** Findings that were confirmed by reading the files: a code and a line. */
const KNOWN: Record<string, [string, number][]> = {
  "languagetool.srx": [
    ["late-exception", 1954],
    ["covered-rule", 513],
    ["unescaped-dot", 5207],
    ["suspect-class", 5199],
    ["unused-group", 5899],
  ],
  "okapi-steps.srx": [["never-matches", 198]],
  "omegat.srx": [
    ["covered-rule", 2521],
    ["unescaped-dot", 3346],
  ],
  "spec-1.0.srx": [["short-escape", 93]],
  "spec-2.0.srx": [["short-escape", 71]],
};

function createSegmenterForRules(before: string, after: string): SRXSegmenter {
  const document = new SRXDocument();
  // The second rule proposes every position, so that `explain` lists those where the first one holds.
  document.addLanguageRule("alone", [{ break: false, before, after }, { break: true }]);
  return document.compileSingleLanguageRule("alone");
}

function isShown(document: SRXDocument, finding: Finding): boolean {
  const { code, group = "", number = 0, language, example = "", exampleOffset, causes = [], pattern, offset } = finding;
  const at = (segmenter: SRXSegmenter) => segmenter.explain(example).find((each) => each.offset === exampleOffset);
  if (code === "unreachable-map") {
    const { ruleName } = document.languageMaps[finding.map as number];
    return document.compileLanguageRules(example).rules.every((rule) => rule.group !== ruleName);
  }
  if (pattern === "before" || pattern === "after") {
    const rule = document.languageRules.get(group)?.[number - 1] as AppliedRule;
    const source = rule[pattern];
    const corrected = {
      ...rule,
      [pattern]:
        code === "short-escape"
          ? source.replaceAll("\\x", "\\u")
          : `${source.slice(0, offset)}\\${source.slice(offset)}`,
    };
    const preventsBreak = ({ before, after }: AppliedRule): boolean =>
      at(createSegmenterForRules(before, after))?.break === false;
    return preventsBreak(rule) && !preventsBreak(corrected);
  }
  const position = at(language ? document.compileLanguageRules(language) : document.compileSingleLanguageRule(group));
  if (code === "misplaced-exception") return position === undefined;
  const isAt = (expected: { group: string; number: number }): boolean =>
    [position?.rule, ...(position?.overruled ?? [])].some(
      (rule) => rule?.group === expected.group && rule.number === expected.number,
    );
  return isAt({ group, number }) && causes.some(isAt);
}

/** The languages and texts that a rule file is tried on elsewhere. */
function generateTexts(file: string): { lang: string; text: string }[] {
  const paragraphs = new Map<string, { text: string }[]>();
  const cases = [...readJsonLines("srx/real.jsonl"), ...readJsonLines("srx/untidy.jsonl")];
  return cases
    .filter(({ rules }) => rules === file || `${rules}.srx` === file)
    .map(({ lang, text, line }) => {
      if (text !== undefined) return { lang, text };
      const [name, number] = line.split(":");
      if (!paragraphs.has(name)) paragraphs.set(name, readJsonLines(`sentences/${name}.jsonl`));
      return { lang, text: paragraphs.get(name)?.[number - 1].text };
    });
}

export default function run(report: Report): void {
  const runs = report.suite("Lint: real rule files");
  const examples = report.suite("Lint: examples show their findings");
  const pruned = report.suite("Lint: rules without effect can be taken out");

  const builtIn = SRXDocument.parse(readFileSync(new URL("../../data/default.srx", import.meta.url)));
  runs.check(
    "data/default.srx is clean",
    () => lintRules(builtIn).map(({ line, message }) => `${line}: ${message}`),
    [],
  );

  for (const file of readdirSync(getDataPath("srx/rules")).sort()) {
    const bytes = readFileSync(getDataPath(`srx/rules/${file}`));
    const document = SRXDocument.parse(bytes);
    const findings = lintRules(document);
    for (const [code, line] of KNOWN[file] ?? []) {
      runs.check(
        `${file}:${line} ${code}`,
        () => findings.some((each) => each.code === code && each.line === line),
        true,
      );
    }
    for (const finding of findings.filter(({ example }) => example !== undefined)) {
      examples.check(`${file}: ${JSON.stringify(finding)}`, () => isShown(document, finding), true);
    }

    const idle = findings.filter(({ code }) => WITHOUT_EFFECT.includes(code));
    if (idle.length === 0) continue;
    const lean = SRXDocument.parse(bytes);
    for (const { group = "", number = 0 } of idle) {
      Object.assign(lean.languageRules.get(group)?.[number - 1] as object, { active: false });
    }
    const own = idle.flatMap(({ language, example }) => (language && example ? { lang: language, text: example } : []));
    for (const { lang, text } of [...generateTexts(file), ...own]) {
      const breaks = (rules: SRXDocument) => rules.compileLanguageRules(lang).getSplitPositions(text);
      pruned.check(`${file}, ${lang}: ${text}`, () => breaks(lean), breaks(document));
    }
  }
}
