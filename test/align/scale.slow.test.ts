import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("100,000 sentences with 1,000 missing are aligned in a heap of 512 MB", { timeout: 180_000 }, () => {
  const script = `
    import { alignSentences } from "${new URL("../../src/align/index.ts", import.meta.url)}";
    import { createParallelTexts } from "${new URL("texts.ts", import.meta.url)}";
    const [source, target] = createParallelTexts(100_000);
    const pairs = alignSentences(source, target.toSpliced(50_000, 1000));
    console.log(pairs.filter(({ source: [index], target }) => target[0] === (index < 50_000 ? index : index - 1000)).length);`;
  const output = execFileSync(process.execPath, ["--max-old-space-size=512", "--input-type=module", "-e", script]);
  expect(Number(output)).toBeGreaterThan(98_900);
});
