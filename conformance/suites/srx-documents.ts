// Every real rule file loads, saves and loads again as an equal document, and its plain form passes the SRX schema.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { SRXDocument } from "../../src/srx/index.ts";
import { getDataPath, type Report } from "../suite.ts";

const PLAIN = { extensions: false, nonValidInfo: false };
// OmegaT's header lacks a required attribute. The other files are valid.
const WARNINGS: Record<string, number> = { "omegat.srx": 1 };

function getSchemaErrors(xml: string): string {
  const args = ["--nonet", "--noout", "--schema", getDataPath("xliff/schemas/srx/srx20.xsd"), "-"];
  const { status, stderr } = spawnSync("xmllint", args, { input: xml, encoding: "utf8" });
  return status === 0 ? "" : stderr;
}

export default function run(report: Report): void {
  const trips = report.suite("SRX documents: load, save, load");
  const schema = report.suite("SRX documents: valid by the schema");
  const toValidate = new Map([["an empty document", new SRXDocument()]]);

  for (const file of readdirSync(getDataPath("srx/rules")).sort()) {
    const bytes = readFileSync(getDataPath(`srx/rules/${file}`));
    const document = SRXDocument.parse(bytes, { file });
    const rules = [...document.languageRules.values()].flat();
    const written = String(bytes)
      .replace(/<!--.*?-->/gs, "")
      .match(/<rule[ >]/g);
    trips.check(`${file}: the number of rules`, () => rules.length, written?.length);
    trips.check(`${file}: the number of warnings`, () => document.warnings.length, WARNINGS[file] ?? 0);
    trips.check(`${file}: saved whole`, () => ({ ...SRXDocument.parse(document.toXML({ keepLayout: false })) }), {
      ...document,
      version: "2.0",
    });
    trips.check(
      `${file}: saved plain`,
      () => SRXDocument.parse(document.toXML(PLAIN)).languageRules,
      document.languageRules,
    );

    const switchedOff = SRXDocument.parse(bytes);
    for (const rule of [...switchedOff.languageRules.values()].flat()) rule.active = false;
    toValidate.set(file, document).set(`${file} with every rule inactive`, switchedOff);
  }

  if (spawnSync("xmllint", ["--version"]).error) {
    schema.skipped = "xmllint is missing (apt-get install libxml2-utils)";
    return;
  }
  for (const [name, document] of toValidate) {
    schema.check(name, () => getSchemaErrors(document.toXML(PLAIN)), "");
    schema.check(`${name}, with extensions`, () => getSchemaErrors(document.toXML({ nonValidInfo: false })), "");
  }
}
