// countGraphemes against unicode-segmenter, by CPU time. The two alternate, and the fastest round of each is compared.
import { countGraphemes as peerCountGraphemes } from "unicode-segmenter/grapheme";
import { countGraphemes } from "../../src/break/grapheme.ts";
import type { Report } from "../suite.ts";

const TEXT = "The night train left the small station on time, and nobody on board looked back at the town. ".repeat(3);
const MIN_SPEED_RATIO = 0.8;
const ROUND_COUNT = 8;
const CALLS_PER_ROUND = 10_000;

export default function run(report: Report): void {
  const minTimes = [Infinity, Infinity];
  const counts = [0, 0];
  for (let round = 0; round < ROUND_COUNT; round++) {
    for (const [index, count] of [countGraphemes, peerCountGraphemes].entries()) {
      const start = process.cpuUsage();
      for (let call = 0; call < CALLS_PER_ROUND; call++) counts[index] += count(TEXT);
      const { user, system } = process.cpuUsage(start);
      minTimes[index] = Math.min(minTimes[index], user + system);
    }
  }
  const suite = report.suite("graphemes: counting, against unicode-segmenter");
  suite.check("count", () => counts[0], counts[1]);
  suite.check("speed ratio", () => Math.min(MIN_SPEED_RATIO, minTimes[1] / minTimes[0]), MIN_SPEED_RATIO);
}
