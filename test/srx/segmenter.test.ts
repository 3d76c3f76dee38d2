import { describe, expect, test } from "vitest";
import { captureError } from "../support/errors.ts";
import {
  compileSegmenter,
  createBreakRule,
  createExceptionRule,
  createTestSegmenter,
  markBreaks,
  toTestRules,
} from "./helpers.ts";

const STOP = createBreakRule("[.?!]+", "\\s");
const removeMarks = (text) => text.replaceAll("|", "");

describe("rule list semantics", () => {
  test.each([
    ["the first rule decides", [createExceptionRule("Dr\\.", "\\s"), STOP], "Dr. Ng left.| We stayed."],
    ["an exception after its break rule is too late", [STOP, createExceptionRule("Dr\\.", "\\s")], "Dr.| Ng"],
    ["a break rule scans", [createBreakRule("。+")], "あ。。。|い"],
    ["it searches again from the break, not from the end of `after`", [createBreakRule("a", "a")], "a|a|a"],
    ["exceptions may overlap", [createExceptionRule("\\s\\p{Lu}\\.", "\\s"), STOP], "By J. R. R. Tolkien.| Yes"],
    ["an empty `before` is any character", [createBreakRule("", "\\n")], "a|\n|\nb"],
    ["an empty match moves the search on", [createBreakRule("x*", "b")], "a|b|bx|b"],
    [
      "an exception that a break rule outranks does not move its scan",
      [createExceptionRule("a"), createBreakRule("a|b")],
      "ab|ab|c",
    ],
    ["a break leaves CR LF whole", [createBreakRule("\\r")], "a|\r\nb\r|c"],
    ["flags do not leak from `before`", [createBreakRule("(?i)a", "b")], "A|b AB"],
    ["group numbers run on into `after`", [createBreakRule("(\\w) ", "(\\1)\\2")], "a ab b |bb"],
    ["an exception may have a back-reference", [createExceptionRule("(\\w)\\1\\."), STOP], "aa. ab.| c"],
    ["\\G in an exception is the start of the text", [createExceptionRule("\\Ga\\."), STOP], "a. a.| b"],
    ["[noauto] is dropped", [createBreakRule("\\.[noauto]")], "a.|n"],
    ["an escaped [noauto] is not", [createBreakRule("\\[noauto]")], "a[noauto]|b"],
    [
      "a bracket keeps a far exception open",
      [createExceptionRule("\\([^)]*\\.", "[^)]*\\)"), STOP],
      "a.| (b. c) d.| (e.| f",
    ],
    ["lone surrogates and NUL pass through", [createBreakRule("\\0000|\\.")], "\ud800.|\udc00\0|\ud800"],
  ])("%s", (_, rules, text) => {
    expect(markBreaks(rules, removeMarks(text))).toBe(text);
  });

  test.each([
    ["rank last", [createExceptionRule("Dr\\.")], "Dr. Ng left.| We stayed. "],
    ["move back over white space", [], "One.|  \n\nTwo"],
    ["break before a semicolon, as Okapi's do", [], "Why?|; no"],
  ])("Unicode's boundaries %s", (_, rules, text) => {
    expect(markBreaks(rules, removeMarks(text), { useIcu4JBreakRules: true })).toBe(text);
  });

  test("Unicode's boundaries follow the language", () => {
    const getBreaks = (language) =>
      compileSegmenter([], { useIcu4JBreakRules: true }, { language }).getSplitPositions("Τι; Ναι.");
    expect([getBreaks("el-GR"), getBreaks("en")]).toEqual([[3], []]);
  });

  test("a mask is one segment", () => {
    expect(markBreaks([STOP], "Go. See <a. b> now. End", { maskRule: "<[^>]*>" })).toBe("Go.| See |<a. b>| now.| End");
  });
});

describe("results", () => {
  const text = " One.  Two.\u00a0 ";
  const trimming = { trimLeadingWhitespaces: true, trimTrailingWhitespaces: true };

  test("without trimming they cover the text", () => {
    expect(createTestSegmenter([createBreakRule("\\.", " ")]).computeSegments(text)).toEqual([
      { start: 0, end: 5, text: " One." },
      { start: 5, end: 13, text: "  Two.\u00a0 " },
    ]);
  });

  test("trimming leaves no-break spaces, drops empty ranges, and leaves the split positions", () => {
    const segmenter = createTestSegmenter([createBreakRule("\\.|\\u00a0")], trimming);
    expect(segmenter.computeSegments(text).map((segment) => segment.text)).toEqual(["One.", "Two.", "\u00a0"]);
    expect(segmenter.getSplitPositions(text)).toEqual([5, 11, 12]);
  });

  test("split always trims", () => {
    expect(createTestSegmenter([STOP], { oneSegmentIncludesAll: true }).split(" One. \n")).toEqual(["One."]);
  });

  test("a lone range can cover the whole text", () => {
    const segmenter = createTestSegmenter([STOP], { ...trimming, oneSegmentIncludesAll: true });
    expect(segmenter.getRanges(" One. ")).toEqual([{ start: 0, end: 6 }]);
    expect(segmenter.getRanges(" A. B")).toEqual([
      { start: 1, end: 3 },
      { start: 4, end: 5 },
    ]);
    expect([segmenter.getRanges(""), segmenter.getRanges("  ")]).toEqual([[], []]);
  });

  test("getNextSegmentRange iterates over the ranges", () => {
    const segmenter = createTestSegmenter([STOP], trimming);
    expect([0, 1, 2, 5, 6].map((from) => segmenter.getNextSegmentRange("A. B. C", from)?.start)).toEqual([
      0, 3, 3, 6, 6,
    ]);
    expect(segmenter.getNextSegmentRange("A. B. C", 7)).toBeNull();
    expect(segmenter.getNextSegmentRange("Other")).toEqual({ start: 0, end: 5 });
  });

  test("a segmenter cannot be changed", () => {
    const rules = toTestRules([STOP]);
    const segmenter = compileSegmenter(rules);
    rules[0].break = false;
    expect(segmenter.split("A. B")).toEqual(["A.", "B"]);
    expect(() => Object.assign(segmenter.options, { trimCodes: true })).toThrow(TypeError);
  });
});

describe("coded text", () => {
  // < > / are an opening, a closing and a standalone code, and { } # are the markers and protected content.
  const KINDS = "<>/{}#";
  const code = (text) => ({
    codedText: text.replace(/[<>/{}#]/g, (kind) => String.fromCharCode(0xe101 + KINDS.indexOf(kind), 0xe110)),
  });
  const decode = (coded) =>
    coded.replace(/[\ue101-\ue106]\ue110/g, (reference) => KINDS[reference.charCodeAt(0) - 0xe101]);
  const formatSegments = (rules, text, options) =>
    createTestSegmenter(rules, options)
      .computeSegments(code(text))
      .map((segment) => decode(segment.text))
      .join("|");

  test.each([
    ["rules do not see codes", [createExceptionRule("Dr\\."), STOP], {}, "D<r>. Ng.| A"],
    ["a closing code stays with its sentence", [STOP], {}, "<A.>|</ B>"],
    ["markers act like codes", [STOP], {}, "{A.}|{# B}"],
    ["included codes are passed", [STOP], { includeStartCodes: true, includeIsolatedCodes: true }, "A.>{/#<| B"],
    [
      "a code that is not included stops the break",
      [STOP],
      { includeEndCodes: false, includeStartCodes: true },
      "A.<|>< B",
    ],
    ["standalone codes can be spaces", [STOP], { treatIsolatedCodesAsWhitespace: true }, "A.|/B.|#C.<D"],
    ["CR LF stays whole around a code", [createBreakRule("\\r")], {}, "a|<\r<\nb"],
    ["\\Y is any one code", [createBreakRule("\\.", "\\Y\\p{Lu}")], {}, "a.|/B.C.|#D"],
    ["a reference is one character to such a rule", [createBreakRule("\\Y.a")], {}, "<<a|b"],
    ["codes may follow its `before`", [createBreakRule("\\Y\\.", "B")], {}, "a/.<<|B"],
    ["but not with [noauto]", [createBreakRule("\\Y\\.[noauto]", "B")], {}, "a/.<Ba/.|B"],
    ["its break stays where it matched", [createBreakRule("a\\Y[noauto]")], { includeEndCodes: false }, "a<|<b"],
    [
      "an exception with \\Y outranks a plain rule at the same position",
      [createExceptionRule("\\.", "\\Y\\s"), STOP],
      {},
      "A./ B.| C",
    ],
    [
      "a plain exception outranks a rule with \\Y",
      [createExceptionRule("Dr\\."), createBreakRule("\\.\\Y")],
      {},
      "Dr./A./|B",
    ],
    ["a mask sees codes", [STOP], { maskRule: "\\Y[^.]*\\.[^.]*?\\Y" }, "a |<b. c>| d"],
    ["a mask cannot cut a reference", [], { maskRule: "a[\\uE103]" }, "b|a/|c"],
  ])("%s", (_, rules, options, text) => {
    expect(formatSegments(rules, removeMarks(text), options)).toBe(text);
  });

  test("trimCodes removes the kinds that are not included", () => {
    const trimming = { trimLeadingWhitespaces: true, trimTrailingWhitespaces: true };
    expect(formatSegments([STOP], "< {A.> # B /", { ...trimming, trimCodes: true })).toBe("A.>|B");
    expect(formatSegments([STOP], "< A.> / B /", trimming)).toBe("< A.>|/ B /");
    expect(formatSegments([STOP], "< A. B/", { trimCodes: true })).toBe(" A.| B");
  });

  test("a string is plain text whatever it holds", () => {
    const { codedText } = code("A.> B");
    expect(createTestSegmenter([STOP, createBreakRule("\\Y")]).getSplitPositions(codedText)).toEqual([]);
    expect(createTestSegmenter([createBreakRule("\\uE102")]).getSplitPositions(codedText)).toEqual([3]);
  });
});

describe("explain", () => {
  test("names the deciding rule, its matches and the rules that it overruled", () => {
    const rules = toTestRules([
      createExceptionRule("\\b\\p{Lu}\\w?\\.", "\\s+"),
      createBreakRule("\\w+\\.", "\\s"),
      STOP,
    ]);
    expect(compileSegmenter(rules).explain("Dr.  Ng left. We")).toEqual([
      {
        offset: 3,
        break: false,
        rule: rules[0],
        decidedBy: "rule",
        matched: { before: "Dr.", after: "  " },
        overruled: rules.slice(1),
      },
      {
        offset: 13,
        break: true,
        rule: rules[1],
        decidedBy: "rule",
        matched: { before: "left.", after: " " },
        overruled: [rules[2]],
      },
    ]);
  });

  test("distinguishes Unicode, mask and rule decisions", () => {
    const segmenter = createTestSegmenter([], { useIcu4JBreakRules: true, maskRule: "\\(.*\\)" });
    expect(
      segmenter.explain("One. (Two. Three) four").map((each) => [each.offset, each.break, each.rule, each.decidedBy]),
    ).toEqual([
      [4, true, null, "unicode"],
      [5, true, null, "mask"],
      [10, false, null, "mask"],
      [17, true, null, "mask"],
    ]);
  });
});

describe("errors", () => {
  test("a bad pattern names its group, number and line, and points at the error", () => {
    const rule = { ...createBreakRule("\\.", "\\s[a-z"), group: "English", number: 7, line: 41 };
    const error = captureError(() => compileSegmenter([rule], {}, { file: "my.srx" }));
    expect(error).toMatchObject({ code: "bad-pattern", file: "my.srx", line: 41, offset: 2 });
    expect(error.message).toBe(
      'my.srx:41: Rule 7 of the group "English", afterbreak: This class is never closed.\n  \\s[a-z\n    ^',
    );
  });

  test("a bad mask is named as such", () => {
    expect(captureError(() => createTestSegmenter([], { maskRule: "(" })).message).toMatch(
      /^The mask rule: This parenthesis is never closed/,
    );
  });

  test("a back-reference that exceeds backtrackSteps names its rule", () => {
    const error = captureError(() => createTestSegmenter([STOP, createBreakRule("(a+)+\\1b")]).split("a".repeat(60)));
    expect(error).toMatchObject({ code: "limit-exceeded", limit: "backtrackSteps" });
    expect(error.message).toContain('Rule 2 of the group "test"');
  });

  test("many large repeats together exceed patternNodes", () => {
    expect(captureError(() => createTestSegmenter(Array(100).fill(createBreakRule("a{90000}"))))).toMatchObject({
      limit: "patternNodes",
    });
  });

  test.each([undefined, null, 7, {}, { codedText: 7 }])("%j is rejected as input", (input) => {
    expect(captureError(() => createTestSegmenter([STOP]).split(input)).code).toBe("invalid-argument");
  });

  test("an option of the wrong type is rejected", () => {
    expect(captureError(() => createTestSegmenter([STOP], { trimCodes: "yes" })).message).toContain(
      "trimCodes must be a boolean",
    );
  });
});
