import { expect, test } from "vitest";
import { spawnCli } from "../support/cli.ts";
import { buildIssueList, buildXliff1 } from "./samples.ts";

const unit = (reference, inside = "") => `<trans-unit id="u" ${reference}><source>a</source>${inside}</trans-unit>\n`;
const to = (id) => `its:locQualityIssuesRef="#${id}"`;

test("the command lists more than its heap could hold, from a pipe", () => {
  const input = buildXliff1(unit("").repeat(60_000) + unit(to("a")), buildIssueList("a", "the last"));
  const { status, stdout } = spawnCli(["review", "--no-rules", "-f", "json"], {
    input,
    env: { NODE_OPTIONS: "--max-old-space-size=24" },
  });
  const segments = JSON.parse(stdout);
  expect([status, segments.length, segments.at(-1).issues[0].comment]).toEqual([0, 60_001, "the last"]);
});
