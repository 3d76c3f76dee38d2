import { Script } from "node:vm";
import { expect, test } from "vitest";
import { compileReviewScript } from "../../scripts/lib/review-script.ts";
import { renderReviewReport } from "../../src/review/index.ts";

const [, script] = /<script>(.*?)<\/script>/s.exec(renderReviewReport([]));

test("the report embeds the current script (if not, npm run generate -- review)", () => {
  expect(script).toBe(compileReviewScript());
});

test("it parses as a classic script, so it has no import or export", () => {
  expect(() => new Script(script)).not.toThrow();
});
