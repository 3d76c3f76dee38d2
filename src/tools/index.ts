/**
 * Lint, tests and comparison of SRX rule files.
 *
 * @module srxkit/tools
 */

export { SrxkitError } from "../core/errors.ts";
export type { AppliedRule, Explanation } from "../srx/model.ts";
export { type Difference, type DiffOptions, type DiffReport, diffRules } from "./diff.ts";
export { type Example, type ExampleOptions, parseExamples } from "./examples.ts";
export type { Finding, FindingCode, LintOptions } from "./lint/finding.ts";
export { lintRules } from "./lint/lint.ts";
export { type Miss, type TestOptions, type TestReport, testRules } from "./test-rules.ts";
