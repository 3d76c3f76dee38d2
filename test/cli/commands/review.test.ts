import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { readReviewSegments } from "../../../src/review/index.ts";
import { buildXliff2, readExample } from "../../review/samples.ts";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

/** A directory with the samples, which is also the home directory. `review` takes its arguments with spaces between them. */
function setUp(files = {}) {
  const cwd = createTempDirectory({
    "k.xlf": readExample("kettle-review.xlf"),
    "r.properties": readExample("rules.properties"),
    ...files,
  });
  vi.stubEnv("HOME", cwd).stubEnv("USERPROFILE", cwd);
  return {
    review: (args, input) => runCli(["review", ...args.split(" ")], { cwd, input }),
    // A plugin writes to the console of its process, and Node imports it only once in each process.
    spawnReview: (args) => spawnCli(["review", ...args.split(" ")], { cwd }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

const getUnitIds = ({ stdout }) => JSON.parse(stdout).map(({ unit }) => unit);

test("--rules-encoding decodes the rules, and --encoding does not", async () => {
  const { review } = setUp({ "old.properties": Buffer.from("sévère.locQualityIssueSeverity = 0-100", "latin1") });
  for (const flags of ["", " --encoding windows-1252"]) {
    const { status, stdout, stderr } = await review(`k.xlf -r old.properties${flags}`);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/old\.properties:1:2: .*0xE9.* with --rules-encoding, such as iso-8859-1/);
  }
  const result = await review("k.xlf -r old.properties --rules-encoding iso-8859-1 --match sévère -f json");
  expect(getUnitIds(result)).not.toEqual([]);
});

test("prints a table", async () => {
  expect(await setUp().review("k.xlf -r r.properties --match wording --state-qualifier fuzzy-match")).toEqual({
    status: 0,
    stderr: "",
    stdout: `k.xlf
#  Unit     Segment  Flags  Text
4  descale  1        W      source      Descale it every month.
                            target      Entkalken Sie ihn jede Woche.
                            state       fuzzy-match
                            issue       mistranslation, severity 60: Month, not week.
                              concerns  "Woche" in the target
                            rules       wording
`,
  });
});

test("warns of a unit that is outside the namespace", async () => {
  const file = '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0"><file>\n<unit xmlns=""/></file></xliff>';
  expect((await setUp({ "s.xlf": file }).review("s.xlf")).stderr).toMatch(
    /s\.xlf:2: This unit is outside the XLIFF namespace/,
  );
});

test("prints JSON, and continues after a bad file", async () => {
  const result = await setUp({ "bad.xlf": "<xliff>" }).review("bad.xlf k.xlf -r r.properties --annotated -f json");
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("bad.xlf:1") });
  expect(getUnitIds(result)).toEqual(["fill", "lid", "descale"]);
  expect(JSON.parse(result.stdout)[1]).toEqual({
    file: "k.xlf",
    unit: "lid",
    segment: "1",
    source: "Close the lid.",
    target: "Schließen Sie den Deckel.",
    stateQualifier: "mt-suggestion",
    issues: [],
    provenance: [{ tool: "Engine 4" }],
    mtConfidence: 0.93,
    flags: [{ rule: "machine", text: "M", fill: "#0e7090", border: null }],
  });
});

test("writes the filtered segments to a report", async () => {
  const { review, read } = setUp();
  expect(await review("k.xlf --annotated -f html -o out.html")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(read("out.html")).toContain("Close the lid.");
  expect(read("out.html")).not.toContain("Keep it dry.");
});

test("text cannot control the terminal", async () => {
  const { review } = setUp();
  const file = buildXliff2('<unit id="u"><segment><source><cp hex="1b"/>[2J\u009b\n</source></segment></unit>');
  expect((await review("-", file)).stdout).toContain("\\u001B[2J\\u009B\\n\n");
  const { stdout } = await review("-f json", file);
  expect([stdout.includes("\u009b"), JSON.parse(stdout)[0].source]).toEqual([false, "\x1b[2J\u009b\n"]);
});

test("is a quality gate", async () => {
  const { review } = setUp({ "none.properties": "r.org = nobody" });
  expect(await review("k.xlf -r r.properties --match critical --fail-on-match")).toMatchObject({
    status: 1,
    stderr: "srxkit: 1 of 5 segments matches.\n",
  });
  expect((await review("k.xlf -r r.properties --fail-on-match")).status).toBe(1);
  expect((await review("k.xlf -r none.properties --fail-on-match")).status).toBe(0);
  expect(await review("k.xlf -r none.properties --match r --fail-on-match -f json")).toMatchObject({
    status: 0,
    stdout: "[]\n",
  });
});

test("uses the rules in the home directory, and prints their warnings", async () => {
  const { review } = setUp({ ".ocelot/rules.properties": "sure.mtConfidence = 0.9-1\nbad.org = (" });
  const result = await review("k.xlf --match sure -f json");
  expect(getUnitIds(result)).toEqual(["lid"]);
  expect(result).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: .*rules\.properties:2: The rule "bad"/),
  });
  expect((await review("k.xlf --no-rules")).stderr).toBe("");
});

test("adds issues and provenance", async () => {
  const { review, read } = setUp();
  expect(await review("k.xlf -r r.properties --unit store --quick-add 1 --severity 5 -i")).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  const { stdout } = await review(
    "--number 5 --add-issue style --comment Stiff --add-provenance revPerson=A=B --add-provenance revOrg=O",
    read("k.xlf"),
  );
  expect(readReviewSegments(stdout)[4]).toMatchObject({
    issues: [
      { type: "misspelling", severity: 5, comment: "Check the spelling." },
      { type: "style", comment: "Stiff" },
    ],
    provenance: [{ revPerson: "A=B", revOrg: "O" }],
  });
  expect(await review("k.xlf --unit none --add-issue style -i")).toMatchObject({
    status: 1,
    stderr: 'srxkit: k.xlf: No segment has unit "none".\n',
  });
});

test.each([
  ["-r r.properties --match critcal", /these: critical, wording/],
  ["--fail-on-match", /needs a filter or rules/],
  ["-o k.xlf", /would replace k.xlf/],
  ["--unit lid", /Say what to add/],
  ["--add-issue style", /--unit or --number/],
  ["--unit lid --add-issue typo", /"misspelling"/],
  ["--unit lid --add-provenance who=me", /"revPerson"/],
  ["--unit lid --add-issue style --annotated", /cannot be used with/],
])("%s is a usage error", async (args, message) => {
  expect(await setUp().review(`k.xlf ${args}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("loads the plugins that are named, and names one that fails", () => {
  const { spawnReview } = setUp({
    "plugins/a.mjs":
      'export default { name: "a", exportIssues: ({ unit }, issues) => console.error(unit, issues.length) };',
    "plugins/b.cjs": 'module.exports = { name: "b", onFileOpen: console.error, onFileSave: console.error };',
    "plugins/notes.txt": "",
    "angry.mjs": 'export const name = "angry"; export function onFileOpen() { throw new Error("No."); }',
    "empty.mjs": "",
  });
  expect(spawnReview("k.xlf --annotated --plugin plugins").stderr).toBe("k.xlf\nfill 2\nlid 0\ndescale 1\n");
  expect(spawnReview("k.xlf --unit lid --add-issue style -o new.xlf --plugin plugins").stderr).toBe("k.xlf\nnew.xlf\n");
  expect(spawnReview("k.xlf --plugin angry.mjs")).toMatchObject({
    status: 1,
    stderr: 'srxkit: The plugin "angry" failed in onFileOpen: No.\n',
  });
  expect(spawnReview("k.xlf --plugin empty.mjs")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("empty.mjs cannot be loaded"),
  });
});

test("warns of a state qualifier that can only be a typo, since a gate would pass on it", async () => {
  const { review } = setUp({ "odd.xlf": String(readExample("kettle-review.xlf")).replace("fuzzy-match", "fuzy") });
  expect((await review("k.xlf --state-qualifier fuzy --fail-on-match")).stderr).toContain(
    'has the state qualifier "fuzy"',
  );
  for (const args of [
    "k.xlf --state-qualifier rejected-length",
    "k.xlf --state-qualifier x-own",
    "odd.xlf --state-qualifier fuzy",
  ]) {
    expect((await review(args)).stderr).not.toContain("warning");
  }
});
