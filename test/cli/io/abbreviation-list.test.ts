import { expect, test } from "vitest";
import { parseAbbreviationList } from "../../../src/cli/io/abbreviation-list.ts";

test.each([
  ["one a line", "Coord.\r\n\r\nz. B.\rAz"],
  ["commas", "Coord., z. B.,\nAz."],
  ["semicolons", "Coord.; z. B.; Az."],
  ["no stops", "Coord, z. B, Az"],
  ["quotes", `"Coord."\n„z. B.“\n'Az.',`],
  ["comments", "# Mine\nCoord. # coordinator\n  // more\nz. B.\t# zum Beispiel\nAz."],
  ["a tab", "Coord.\tcoordinator\nz. B.\tzum Beispiel\nAz.\tSteht über jedem Urteil."],
  ["a table with a header", 'Short;Long\nCoord.;"one; or two"\n"z. B.";zum Beispiel\nAz.;Aktenzeichen'],
  ["a table with no stops", "Coord,coordinator,en\nz. B,zum Beispiel,de\nAz,Aktenzeichen,de"],
  ["a glossary", "- Coord. = coordinator\n- z. B. (zum Beispiel)\n- Az.: Aktenzeichen"],
  ["JSON", '["Coord.", "z. B.", "Az."]'],
  ["JSON on many lines", '[\n  "Coord.",\n  "z. B.",\n  "Az."\n]'],
])("a list with %s gives its entries", (_, text) => {
  const { always, ...rest } = parseAbbreviationList(text);
  expect(always.map((entry) => entry.replace(/\.$/, ""))).toEqual(["Coord", "z. B", "Az"]);
  expect(rest).toEqual({ beforeNumber: [], warnings: [] });
});

test("Moses's form keeps its two kinds apart", () => {
  expect(parseAbbreviationList("#see #NUMERIC_ONLY#\nA.C\nob. cit\na/c\nNo #NUMERIC_ONLY#\npp#NUMERIC_ONLY#")).toEqual({
    always: ["A.C", "ob. cit", "a/c"],
    beforeNumber: ["No", "pp"],
    warnings: [],
  });
});

test.each([
  ["Coord., Rdnr", /"Rdnr" is taken for an explanation/],
  ["Coord. coordinator", /"coordinator" is taken for an explanation/],
  ["Legal abbreviations", /one abbreviation/],
  ["...", /left out/],
])("%j gets a message with its line", (line, message) => {
  const { warnings } = parseAbbreviationList(`Dr.\n\n${line}`);
  expect(warnings).toEqual([{ line: 3, message: expect.stringMatching(message) }]);
});

test("entries that only spaces separate, and escapes from a rule, give plain entries", () => {
  expect(parseAbbreviationList("Rdnr. Az. Coord.\n\\bMr\\.")).toEqual({
    always: ["Rdnr.", "Az.", "Coord.", "Mr."],
    beforeNumber: [],
    warnings: [],
  });
});

test("an explanation after one space does not disable its abbreviation", () => {
  expect(parseAbbreviationList("Dr.\nCoord. project coordinator").always).toEqual(["Dr.", "Coord."]);
});

test.each(["Mr.*", "[A-Z]\\.", "Mrs?\\.", "\\d+\\.", "^No\\."])(
  "the pattern %s is an error with its line",
  (pattern) => {
    expect(() => parseAbbreviationList(`Dr.\n${pattern}`, "a.txt")).toThrow(/^a\.txt:2: .*matched literally/);
  },
);
