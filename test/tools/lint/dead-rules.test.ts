import { describe, expect, test } from "vitest";
import { lintRules } from "../../../src/tools/index.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../documents.ts";

const END = createBreakRule("[.?!]+", "\\s");

/** Each finding as its code, its rule's number and those of its causes. */
const summarizeFindings = (document, options?) =>
  lintRules(document, options).map(({ code, number, causes = [] }) =>
    [code, number, ...causes.map((cause) => cause.number)].join(" "),
  );

describe("a rule that never decides", () => {
  test.each([
    ["a repeat", [createExceptionRule("Mr\\.", "\\s"), createExceptionRule("Mr\\.", "\\s"), END], "duplicate-rule 2 1"],
    ["a repeat with a back-reference", [createBreakRule("(.)\\1"), createBreakRule("(.)\\1")], "duplicate-rule 2 1"],
    [
      "a narrower exception",
      [createExceptionRule("r\\.", "\\s"), createExceptionRule("\\bMr\\.", "\\s+[A-Z]"), END],
      "covered-rule 2 1",
    ],
    [
      "another spelling",
      [createExceptionRule("[Mm][Rr]\\."), createExceptionRule("(?i)mr\\."), END],
      "covered-rule 2 1",
    ],
    [
      "two exceptions together",
      [createExceptionRule("Mr\\."), createExceptionRule("Ms\\."), createExceptionRule("M[rs]\\."), END],
      "covered-rule 3 1 2",
    ],
    [
      "only the causes that are needed",
      [createExceptionRule("^Mr\\."), createExceptionRule("r\\."), createExceptionRule("Mr\\."), END],
      "covered-rule 3 2",
    ],
    ["a narrower break", [END, createBreakRule("\\?", " ")], "covered-rule 2 1"],
    ["a break under an exception", [createExceptionRule("\\."), createBreakRule("\\.", "\\s")], "covered-rule 2 1"],
    [
      "an exception that is wider only where no break is",
      [createExceptionRule("Mr\\.", "\\s"), createExceptionRule("Mr\\."), END],
      "covered-rule 2 1",
    ],
    [
      "a shared look-ahead",
      [createExceptionRule("\\.", "(?! the)"), createExceptionRule("Mr\\.", "(?! the)"), END],
      "covered-rule 2 1",
    ],
    ["the end of a run", [createBreakRule("。+"), createBreakRule("。", "a")], "covered-rule 2 1"],
    ["an exception after its break", [END, createExceptionRule("\\bMr\\.", "\\s")], "late-exception 2 1"],
    ["the same, with no after", [END, createExceptionRule("\\bMr\\.")], "late-exception 2 1"],
    [
      "the same, before another break",
      [END, createExceptionRule("\\bMr\\."), createBreakRule("", "\\n")],
      "late-exception 2 1",
    ],
    ["an exception past the space", [createExceptionRule("\\bMr\\.\\s"), END], "misplaced-exception 1"],
    [
      "an exception short of the space",
      [createExceptionRule("\\bMr\\.", "\\s"), createBreakRule("\\.\\s")],
      "misplaced-exception 1",
    ],
    ["an anchor in the middle", [createExceptionRule("US$\\."), END], "never-matches 1"],
    ["a start in after", [createBreakRule("\\.", "^\\s")], "never-matches 1"],
    ["a word boundary after a stop", [createExceptionRule("Mr\\.\\b", "\\s"), END], "never-matches 1"],
  ])("%s", (_, rules, expected) => {
    expect(summarizeFindings(createDocument({ main: rules }))).toEqual([expected]);
  });

  test.each([
    ["a wider exception", [createExceptionRule("\\bMr\\.", "\\s"), createExceptionRule("r\\.", "\\s"), END]],
    ["a narrow break before a wide exception", [createBreakRule("etc\\.", " The"), createExceptionRule("etc\\."), END]],
    ["a position that an earlier scan skips", [createBreakRule("。+"), createBreakRule("。", "。")]],
    ["a position that overlapping matches hide", [createBreakRule("aa"), createBreakRule("baaa")]],
    [
      "an exception inside a run",
      [createBreakRule("\\.+"), createExceptionRule("a\\.", "\\."), createBreakRule("\\.")],
    ],
    ["an exception that a later break needs", [END, createExceptionRule("Mr\\."), createBreakRule("\\.", "[A-Z]")]],
    ["another look-ahead", [createExceptionRule("\\.", "(?! the)"), createExceptionRule("Mr\\.", "(?! a)"), END]],
    ["an inactive cause", [{ ...createExceptionRule("Mr\\."), active: false }, createExceptionRule("Mr\\."), END]],
    ["a rule for codes", [createExceptionRule("\\."), createBreakRule("\\.", "\\Y")]],
    [
      "an exception against a break that no rule makes",
      [createExceptionRule("", " Next"), createExceptionRule("\\d"), END],
    ],
    ["exceptions alone, to go before other rules", [createExceptionRule("Mr\\.", "\\s")]],
  ])("not %s", (_, rules) => {
    expect(summarizeFindings(createDocument({ main: rules }))).toEqual([]);
  });

  test("has a message, and an example that shows it", () => {
    expect(lintRules(createDocument({ General: [END], English: [createExceptionRule("\\bMr\\.", "\\s")] }))).toEqual([
      {
        code: "late-exception",
        message:
          'This exception comes after its break rule, so it never decides: rule 1 of "General" comes first wherever it matches.',
        group: "English",
        number: 1,
        causes: [{ group: "General", number: 1 }],
        example: "Mr. Next",
        exampleOffset: 3,
        language: "und",
      },
    ]);
  });

  test("is not reported if it is shadowed in only some languages, unless such a language is requested", () => {
    const maps = [
      ["en", "English"],
      [".*", "General"],
    ];
    const document = createDocument(
      { English: [createExceptionRule("r\\.")], General: [createExceptionRule("Dr\\."), END] },
      maps,
    );
    expect(summarizeFindings(document)).toEqual([]);
    expect(summarizeFindings(document, { language: "de" })).toEqual([]);
    expect(summarizeFindings(document, { language: "en" })).toEqual(["covered-rule 1 1"]);
  });

  test("is not an exception that Unicode's boundaries need", () => {
    const document = createDocument({ main: [createBreakRule("\\.", " [a-z]"), createExceptionRule("Mr\\.", " ")] });
    expect(summarizeFindings(document)).toEqual(["late-exception 2 1"]);
    document.options.useIcu4JBreakRules = true;
    expect(summarizeFindings(document)).toEqual([]);
  });
});

describe("bounded work", () => {
  test("a proof that needs 2^30 states is abandoned, and the others complete", () => {
    const wide = "[ab]*a[ab]{30}c";
    const document = createDocument({
      main: [
        createExceptionRule("x", wide),
        createExceptionRule("yx", wide),
        createExceptionRule("r\\."),
        createExceptionRule("Mr\\."),
        createBreakRule("[x.]"),
      ],
    });
    expect(summarizeFindings(document)).toEqual(["covered-rule 4 3"]);
  });

  test("the analysis of maps that need 2^30 states is abandoned", () => {
    const document = createDocument({ main: [END, END] }, [[".*a.{30}", "main"]]);
    expect(summarizeFindings(document)).toEqual(["duplicate-rule 2 1"]);
  });
});
