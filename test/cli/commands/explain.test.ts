import { expect, test } from "vitest";
import { createTempDirectory, runCli } from "../../support/cli.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../../tools/documents.ts";

const rules = createDocument({
  Titles: [{ ...createExceptionRule("Dr\\.", "\\s"), comment: "A title." }],
  Ends: [createBreakRule("[.!]", "\\s")],
});
const run = (args, files = {}, input?) =>
  runCli(["explain", ...args], { cwd: createTempDirectory({ "my.srx": rules.toXML(), ...files }), input });
const records = ({ stdout }) => stdout.trimEnd().split("\n").map(JSON.parse);

test("shows each position with its rule, what that matched and what it overruled", async () => {
  const { status, stdout, stderr } = await run(["--rules", "my.srx"], {}, "Dr. Ng left!\nSo");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout.replace(/my\.srx:\d+/g, "my.srx:N")).toBe(
    `<stdin>:1:4: no break: Dr.| Ng left!\\nSo
  decided by rule 1 of "Titles" at my.srx:N (no break)
  comment    A title.
  before     Dr\\.  matched "Dr."
  after      \\s  matched " "
  overruled  rule 1 of "Ends" at my.srx:N (break)
<stdin>:1:13: break: Dr. Ng left!|\\nSo
  decided by rule 1 of "Ends" at my.srx:N (break)
  before     [.!]  matched "!"
  after      \\s  matched "\\n"
`,
  );
});

test("JSON lines have the offsets that split gives, whatever the line ends", async () => {
  const files = { "my.srx": rules.toXML(), "a.txt": "\uFEFFOne\r\ntwo.\r\nDr. Ng.\rEnd" };
  const positions = records(await run(["-r", "my.srx", "-f", "jsonl", "a.txt"], files));
  expect(positions).toMatchObject([
    { file: "a.txt", line: 2, column: 5, break: true, context: { before: "One\ntwo." } },
    { line: 3, column: 4, break: false, rule: { group: "Titles" }, overruled: [{ group: "Ends" }] },
    { line: 3, column: 8, break: true, matched: { before: ".", after: "\n" } },
  ]);
  const segments = records(
    await runCli(["split", "-r", "my.srx", "-f", "jsonl", "a.txt"], { cwd: createTempDirectory(files) }),
  );
  expect([positions[0].offset, positions[2].offset]).toEqual(segments.slice(1).map(({ start }) => start));
});

test("the built-in rules, for a language", async () => {
  expect(records(await run(["-l", "de", "-f", "jsonl", "-t", "Am 3. Mai"]))).toMatchObject([
    { break: false, rule: { group: expect.stringContaining("German") } },
  ]);
});

test.each([
  ["--abbreviations Xyz.", "See Xyz. Four of them. We left."],
  ["--abbreviations-file words.txt", "See Xyz. Four of them. We left."],
  ["--extra-rules my.srx", "So! it is"],
  ["--line-breaks always", "A title\nThe text."],
  ["--quotes keep", 'She said "Go home. Stay there." We left.'],
  ["--option maskRule=\\[.*\\]", "One [Two. Three] four"],
  ["-r my.srx --option useIcu4JBreakRules=yes", "Who? Me. Yes"],
])("with %s, the breaks are those of split", async (flags, text) => {
  const files = { "my.srx": rules.toXML(), "words.txt": "Xyz.\n", "a.txt": text };
  const args = [...flags.split(" "), "-f", "jsonl", "a.txt"];
  const breaks = async (list) => records(await run([...list, "--only", "breaks"], files)).map(({ offset }) => offset);
  const segments = records(await runCli(["split", ...args], { cwd: createTempDirectory(files) }));
  const [, ...starts] = segments.map(({ start }) => start);
  expect(await breaks(args)).toEqual(starts);
});

test("names the quotation, the abbreviation or the line of an extra rule that decides", async () => {
  expect((await run(["--quotes", "keep", "-t", '"Go home. Stay there."'])).stdout).toContain(
    "by the quotation around it",
  );
  expect((await run(["--abbreviations", "Xyz.", "-t", "See Xyz. Four"])).stdout).toContain(
    'of "abbreviations" (no break)',
  );
  const { stdout } = await run(["--extra-rules", "my.srx", "-t", "Dr. Ng"]);
  expect(stdout).toMatch(/decided by rule 1 of "rules" at my\.srx:\d+ /);
  expect(stdout).toMatch(/overruled {2}rule \d+ of "Any language[^"]*" \(/);
});

test("one group, and one kind of position", async () => {
  const offsets = async (...args) =>
    records(await run(["-r", "my.srx", "-f", "jsonl", "-t", "Dr. A. B", ...args])).map(({ offset }) => offset);
  expect(await offsets("--only", "exceptions")).toEqual([3]);
  expect(await offsets("--only", "breaks")).toEqual([6]);
  expect(await offsets("--only", "breaks", "--group", "Ends")).toEqual([3, 6]);
});

test("names the mask rule and Unicode where they decide", async () => {
  const document = createDocument({ Ends: [createBreakRule("!")] });
  Object.assign(document.options, { maskRule: "\\(.*\\)", useIcu4JBreakRules: true });
  const { stdout } = await run(["-r", "my.srx", "-t", "One. Two (a!b)"], { "my.srx": document.toXML() });
  expect(stdout).toContain("One.| Two (a!b)\n  decided by Unicode's sentence boundaries\n");
  expect(stdout).toContain('(a!|b)\n  decided by the mask rule\n  overruled  rule 1 of "Ends"');
});

test("control characters cannot control the terminal", async () => {
  expect((await run(["-r", "my.srx", "-t", "\x1b[2J. A"])).stdout).toContain("\\u001B[2J.| A");
});

test("says so if there is nothing to explain, and continues after a bad file", async () => {
  const { status, stdout, stderr } = await run(["-r", "my.srx", "none.txt", "a.txt"], { "a.txt": "Nothing" });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/none\.txt.*\na\.txt: No rule proposes a break in this text\.\n$/);
});

test.each([
  [["-t", "A", "a.txt"]],
  [["-r", "-", "-"]],
  [["-g", "Ends", "-l", "de"]],
  [["-g", "Ends", "--quotes", "keep"]],
  [["-r", "my.srx", "--quotes", "keep"]],
  [["--extra-rules", "-", "-"]],
])("%j is a usage error", async (args) => {
  expect((await run(args)).status).toBe(2);
});
