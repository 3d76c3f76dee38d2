// The character data against the ICU inside Node, if that is also on Unicode 17.
import { toLower, toUpper } from "../../src/unicodeset/full-case.ts";
import { listProperties, listPropertyValues, UnicodeSet } from "../../src/unicodeset/index.ts";
import type { Report } from "../suite.ts";

/** Every code point but the surrogates, in order. */
const getAllCharacters = () => [...new UnicodeSet("[^\\p{Cs}]")].join("");

/** The members of `\p{property}` by the runtime, or undefined if JavaScript has no such property. */
function createNativeSet(property: string, text: string): UnicodeSet | undefined {
  let runs: RegExp;
  try {
    runs = new RegExp(`(\\p{${property}})\\p{${property}}*`, "gu");
  } catch {
    return undefined;
  }
  const set = new UnicodeSet();
  for (const [run, first] of text.matchAll(runs)) {
    set.add(first, [...run.slice(-2)].at(-1) ?? first);
  }
  return set.remove(0xd800, 0xdfff);
}

export default function run(report: Report): void {
  const suite = report.suite("Properties and case mappings against Node's ICU");
  if (process.versions.unicode !== "17.0") {
    suite.skipped = `this Node has Unicode ${process.versions.unicode}`;
    return;
  }
  const text = getAllCharacters();
  const binary = listProperties().flatMap(({ name, binary }) => (binary ? name : []));
  const valued = ["gc", "sc", "scx"].flatMap((name) =>
    listPropertyValues(name).map((value) => `${name}=${value.name}`),
  );
  for (const property of [...binary, ...valued]) {
    const expected = createNativeSet(property, text)?.toString();
    if (expected) suite.check(property, () => new UnicodeSet(`[\\p{${property}}-\\p{Cs}]`).toString(), expected);
  }

  suite.check("lower case", () => toLower(text) === text.toLowerCase(), true);
  suite.check("upper case", () => toUpper(text) === text.toUpperCase(), true);
  const cased = [...new UnicodeSet("[\\p{Cased}\\p{Case_Sensitive}]")].join("");
  for (const character of cased) {
    const set = new UnicodeSet().add(character);
    const expected = cased.match(set.toRegExp("gi")) ?? [];
    suite.check(`closure of ${set}`, () => [...set.closeOver("simpleCaseInsensitive")], [...expected]);
  }
}
