import { expect, test } from "vitest";
import { defaultRules } from "../../../src/sentences/default-rules.ts";
import { lintRules } from "../../../src/tools/index.ts";

test("the built-in rules are clean, and lint reaches their last group before its budget is spent", () => {
  const document = defaultRules();
  const [group, rules] = [...document.languageRules].at(-1);
  rules.push({ break: true, before: "x$y", after: "" });
  expect(lintRules(document)).toMatchObject([{ code: "never-matches", group, number: rules.length }]);
}, 60_000);
