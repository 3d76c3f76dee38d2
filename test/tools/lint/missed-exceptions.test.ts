import { expect, test } from "vitest";
import { lintRules } from "../../../src/tools/index.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../documents.ts";

const findMissed = (groups) =>
  lintRules(createDocument(groups), { portability: true }).filter(({ message }) => message.includes("can miss"));
const STOP = createBreakRule("\\.", "\\s");

test.each([
  [createExceptionRule("\\.\\.", "\\s?"), "... Next", 3],
  [createExceptionRule("\\b(?:z|z\\.B)\\."), "z.B. Next", 4],
  [createExceptionRule("\\bv\\.(?:a\\.)??"), "v.a. Next", 4],
  [createExceptionRule("\\s\\p{Lu}\\.\\s\\p{Lu}\\."), " X. X. X. Next", 9],
])("a scan can miss %j", (exception, example, exampleOffset) => {
  expect(findMissed({ own: [exception], general: [STOP] })).toMatchObject([
    { code: "portability", group: "own", number: 1, example, exampleOffset },
  ]);
});

test.each([
  ["its matches cannot overlap", [createExceptionRule("\\bDr\\."), STOP]],
  ["the longer match comes first", [createExceptionRule("\\b(?:z\\.B|z)\\."), STOP]],
  ["what follows rules the shorter match out", [createExceptionRule("\\b(?:z|z\\.B)\\.", "\\s"), STOP]],
  ["another exception holds there", [createExceptionRule("\\b(?:z|z\\.B)\\."), createExceptionRule("\\bB\\."), STOP]],
  ["nothing breaks there", [createExceptionRule("\\b(?:z|z\\.B)\\."), createBreakRule("!")]],
])("an exception is portable if %s", (_, rules) => {
  expect(findMissed({ main: rules })).toEqual([]);
});

test("a class that .NET would subtract is suspect", () => {
  const getFindingCodes = (before) =>
    lintRules(createDocument({ main: [createBreakRule(before)] })).map(({ code }) => code);
  expect(getFindingCodes('[\\p{Po}"-[,;]]')).toEqual(["suspect-class"]);
  expect(getFindingCodes("[\\p{Po}&&[^,;]]")).toEqual([]);
  const [, foreign] = lintRules(createDocument({ main: [createExceptionRule('[\\p{P}"-[,]]')] }), {
    portability: true,
  });
  expect(foreign).toMatchObject({ code: "portability", message: expect.stringContaining("Here it is added") });
});
