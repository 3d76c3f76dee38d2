// Ten times the text must cost about ten times the steps, with every real rule file on texts that make others hang.
import { readdirSync, readFileSync } from "node:fs";
import { SRXDocument } from "../../src/srx/index.ts";
import { measureGrowth, REPEATED } from "../../test/srx/work.ts";
import { getDataPath, type Report } from "../suite.ts";

export default function run(report: Report): void {
  const suite = report.suite("srx: linear work on 100,000 repeats");
  for (const file of readdirSync(getDataPath("srx/rules"))) {
    const document = SRXDocument.parse(readFileSync(getDataPath(`srx/rules/${file}`)));
    for (const language of file === "languagetool.srx" ? ["en_two", "de_two", "nl_one", "ja_two"] : ["en", "ja"]) {
      const segmenter = document.compileLanguageRules(language);
      for (const unit of REPEATED) {
        const growth = () => measureGrowth((codedText: string) => segmenter.computeSegments({ codedText }), unit);
        suite.check(`${file} ${language} ${JSON.stringify(unit)}`, () => Math.max(11, growth()), 11);
      }
    }
  }
}
