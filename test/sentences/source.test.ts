import { expect, test } from "vitest";
import { parseLanguage, parseTemplates } from "../../scripts/lib/sentence-source.ts";
import { expandTemplates } from "../../src/sentences/expand.ts";

const parseTestLanguage = (source) => parseLanguage(source, "xx.txt", new Set(["ordinals"]));

test("reads a language file, however it was saved", () => {
  const source = "# A comment\nname: Some tongue\ncodes: xx\nquotes: „“\ntitles: Dr. dña.\n  z.B.\n";
  const expected = {
    name: "Some tongue",
    codes: "xx",
    quotes: "„“",
    habits: "",
    lists: { titles: "Dr dña z.B", "closing-marks": "“" },
  };
  expect(parseTestLanguage(source)).toEqual(expected);
  expect(parseTestLanguage(`\uFEFF${source.normalize("NFD").replaceAll("\n", " \r\n")}`)).toEqual(expected);
});

test.each([
  ["name: X\ntitles: Dr", 'xx.txt:2: "Dr" is not an abbreviation with its stop.'],
  ["name: X\n\ntitle: Dr.", 'xx.txt:3: There is no key "title".'],
  ["name: X\nname: Y", 'xx.txt:2: The key "name" is given twice.'],
  ["habits: ordinal", 'xx.txt:1: "ordinal" is not a habit'],
  ["codes: pt-BR", 'xx.txt:1: "pt-BR" is not a language subtag'],
  ["quotes: « »", 'xx.txt:1: "«" is not an opening and a closing mark.'],
  ["Dr. Mr.", 'xx.txt:1: Expected "key: value".'],
  ["codes: xx", 'xx.txt: The key "name" is missing.'],
])("rejects the language file %j", (source, message) => {
  expect(() => parseTestLanguage(source)).toThrow(message);
});

test.each([
  ["[a]\nkeep: x\n  before: <titels>", "rules.txt:3: <titels> is neither a list nor a definition."],
  ["let a = x\nlet a = y", "rules.txt:2: <a> is defined twice."],
  ["[a]\nuse b", 'rules.txt:2: There is no part "b"'],
  ["[a]\npart b", 'rules.txt:2: The part "b" is not used.'],
  ["keep: x", "rules.txt:1: A rule must be in a [section]."],
  ["[a]\n  before: x", 'rules.txt:2: A rule must start with "break:" or "keep:".'],
  ["[a]\nkeep: x\n  behind: y", 'rules.txt:3: There is no key "behind".'],
])("rejects the templates %j", (source, message) => {
  expect(() => parseTemplates({ "rules.txt": source })).toThrow(message);
});

test("a language gets the templates that it has words or habits for", () => {
  const { definitions, sections } = parseTemplates({
    "rules.txt": String.raw`let stop = \.
[main]
keep: words
  before: <titles|never>
    <stop>
keep: no words
  before: <may>
keep: habit
  if: ordinals
  before: 1<stop>
keep: not with the habit
  if: xx
  unless: ordinals
  before: 2<stop>
break: shared
  before: <stop>`,
  });
  const getBeforePatterns = (source) =>
    expandTemplates(sections[0].templates, definitions, parseTestLanguage(source)).map((rule) => rule.before);
  expect(getBeforePatterns("name: X\ncodes: xx\nhabits: ordinals\ntitles: Dr. v.\nnever: z.B. =sog.")).toEqual([
    String.raw`(?:Dr|v|[Zz]\.\p{Zs}?B|sog)\.`,
    String.raw`1\.`,
  ]);
  expect(getBeforePatterns("name: X\ncodes: xx")).toEqual([String.raw`2\.`]);
  expect(getBeforePatterns("name: Any")).toEqual([String.raw`\.`]);
});

test("a part has the priority of the line that uses it", () => {
  const { sections } = parseTemplates({
    "1.txt": "[a]\nkeep: first\nuse middle",
    "2.txt": "break: last",
    "parts.txt": "part middle\nkeep: second",
  });
  expect(sections[0].templates.map(({ comment }) => comment)).toEqual(["first", "second", "last"]);
});
