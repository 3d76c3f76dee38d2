import { expect, test } from "vitest";
import { spawnCli } from "../../support/cli.ts";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

test.each([
  ["a long source", "ruleFileSize", "icu", () => " ".repeat(17_000_000)],
  ["deep groups", "patternDepth", "icu", () => "(".repeat(8_000_000)],
  ["a long rule", "patternNodes", "icu", () => "x".repeat(8_000_000)],
  ["states that multiply", "breakStates", "icu", () => `.* x ${".".repeat(40)};`],
  ["a set of many characters", "breakStates", "icu", () => `[${"ac".repeat(4_000_000)}];`],
  ["a set of many characters", "breakStates", "legacy", () => `[${"ac".repeat(4_000_000)}];`],
  ["a set of many properties", "breakStates", "icu", () => `[${"\\P{L}".repeat(1_000_000)}];`],
  ["a long string in a set", "breakStates", "icu", () => `[a{${"a".repeat(8_000_000)}}];`],
  ["large sets that no rule uses", "breakStates", "icu", () => many(50_000, (i) => `$v${i}=[[:L:]${i}];`)],
])("%s: the limit %s holds under a small heap, in the syntax %s", (_, limit, syntax, source) => {
  const env = { NODE_OPTIONS: "--max-old-space-size=128" };
  const { status, stderr } = spawnCli(["compile", "-", "-o", "-", "--syntax", syntax], { input: source(), env });
  expect(stderr).toContain(`the limit ${limit} is`);
  expect(status).toBe(1);
});
