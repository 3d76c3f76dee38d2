// Chunks of gold paragraphs end where the gold sentences do.
import { readdirSync } from "node:fs";
import { chunkText } from "../../src/chunk/index.ts";
import { countCutsAtGoldEnds } from "../gold-cuts.ts";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

const MIN_RATIO = 0.985;
const SIZES = [200, 300, 500];

export default function run(report: Report): void {
  const files = readdirSync(getDataPath("sentences")).filter((file) => /^[a-z]+\.jsonl$/.test(file));
  const gold = files.map((file) => ({ language: file.split(".")[0], paragraphs: readJsonLines(`sentences/${file}`) }));
  const shares = SIZES.map((maxSize) => {
    let [right, all] = [0, 0];
    for (const { language, paragraphs } of gold) {
      const counts = countCutsAtGoldEnds(paragraphs, maxSize, (text) =>
        chunkText(text, { maxSize, language }).map(({ end }) => end),
      );
      right += counts.right;
      all += counts.all;
    }
    return right / all;
  });
  const suite = report.suite(
    `Chunks: cuts at gold ends, ${shares.map((share) => (100 * share).toFixed(2)).join("%, ")}%`,
  );
  for (const [index, maxSize] of SIZES.entries()) {
    suite.check(`maxSize ${maxSize}: at least ${MIN_RATIO}`, () => shares[index] >= MIN_RATIO, true);
  }
}
