import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { EXAMPLE, STOP, wrapRules } from "../../../srx/documents.ts";
import { createTempDirectory, runCli } from "../../../support/cli.ts";

const RULES = ["--rules", fileURLToPath(new URL("../../../../examples/rules.srx", import.meta.url))];
const split = (args, input, options) => runCli(["split", ...args], { input, ...options });
const jsonLines = (text) => text.split("\n").filter(Boolean).map(JSON.parse);
const success = (stdout) => ({ status: 0, stdout, stderr: "" });

describe("the command", () => {
  test("gives its version and lists its subcommands", async () => {
    const { version } = JSON.parse(readFileSync(new URL("../../../../package.json", import.meta.url), "utf8"));
    expect(await runCli(["--version"])).toEqual(success(`${version}\n`));
    expect(await runCli(["--help"])).toEqual(success(expect.stringMatching(/split .*sentences/)));
  });

  test.each([
    [[], /Usage/],
    [["splt"], /Did you mean split/],
    [["split", "--format", "csv"], /text, jsonl/],
    [["split", "--encoding", "klingon"], /not supported/],
    [["split", "--limit", "depth=1"], /xmlDepth/],
    [["split", "--option", "trim=yes"], /trimCodes/],
    [["split", "--field", "body"], /--input jsonl/],
    [["split", "--jobs", "0"], /from 1 up/],
    [["split", "--out-dir", "out"], /standard input/],
    [["split", "--rules", "-"], /only once/],
    [["split", "--rules", "a.srx", "--quotes", "keep"], /cannot be used with/],
  ])("%j is a usage error", async (args, message) => {
    expect(await runCli(args, { input: "" })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describe("text", () => {
  test("gives trimmed sentences, one a line", async () => {
    expect(await split([], " Dr. Ng\nleft.  We stayed.\n\n")).toEqual(success("Dr. Ng left.\nWe stayed.\n"));
    expect(await split(RULES, "")).toEqual(success(""));
  });

  test("gives the file's own offsets and line ends in JSON", async () => {
    const input = "🙂 a\r\nb.\r\nGo.";
    expect(jsonLines((await split([...RULES, "--format", "jsonl"], input)).stdout)).toEqual([
      { start: 0, end: 8, text: "🙂 a\r\nb." },
      { start: 8, end: 13, text: "\r\nGo." },
    ]);
    const trimmed = (await split([...RULES, "--format", "jsonl", "--trim"], input)).stdout;
    expect(jsonLines(trimmed)[1]).toEqual({ start: 10, end: 13, text: "Go." });
  });

  const TEXT = "A “café”\nopened. It shut\n\nLater";
  test.each([
    ["a byte order mark", Buffer.from(`\uFEFF${TEXT}`), []],
    ["UTF-16", iconv.encode(TEXT, "utf-16be", { addBOM: true }), []],
    ["UTF-16 without a byte order mark", iconv.encode(TEXT, "utf-16be"), ["--encoding", "utf-16be"]],
    ["windows-1252", iconv.encode(TEXT, "windows-1252"), ["--encoding", "windows-1252"]],
    ["CR LF", TEXT.replaceAll("\n", "\r\n"), []],
    ["CR", TEXT.replaceAll("\n", "\r"), []],
  ])("%s gives the same sentences", async (_, input, args) => {
    expect(await split([...RULES, ...args], input)).toEqual(success("A “café” opened.\nIt shut\nLater\n"));
  });

  test("bad files are named, and do not stop the others", async () => {
    const cwd = createTempDirectory({
      "a.txt": Buffer.from("\ncafé x", "latin1"),
      "b.docx": "PK\x03\x04",
      "c.txt": "Fine.",
    });
    const { status, stdout, stderr } = await split([...RULES, "--format", "jsonl", "no\x1b.txt", "."], "", { cwd });
    expect([status, jsonLines(stdout)]).toEqual([1, [{ file: "c.txt", start: 0, end: 5, text: "Fine." }]]);
    expect(stderr.split("\n")).toEqual([
      "srxkit: no\\u001B.txt: There is no such file or directory.",
      expect.stringMatching(/^srxkit: a\.txt:2:4: .*--encoding/),
      "srxkit: b.docx: This is a Word document (.docx), not a text file.",
      "",
    ]);
  });
});

describe("rules", () => {
  test("--encoding applies to the text, and not to its rule file", async () => {
    const xml = wrapRules("<rule><beforebreak>é</beforebreak></rule>");
    const cwd = createTempDirectory({ "utf8.srx": xml, "latin1.srx": Buffer.from(xml, "latin1") });
    const run = (file) => split(["-r", file, "--encoding", "latin1"], Buffer.from("aéb", "latin1"), { cwd });
    expect((await run("utf8.srx")).stdout).toBe("aé\nb\n");
    expect((await run("latin1.srx")).stderr).toMatch(/latin1\.srx:\d+:\d+: The byte 0xE9 .* Save this file as UTF-8/);
  });

  test("warnings go to standard error, unless --quiet", async () => {
    const cwd = createTempDirectory({ "a.srx": EXAMPLE.replace('segmentsubflows="yes"', "") });
    const stderr = expect.stringMatching(/^srxkit: warning: a\.srx:4:3: /);
    expect(await split(["-r", "a.srx"], "Go.", { cwd })).toEqual({ status: 0, stdout: "Go.\n", stderr });
    expect(await split(["-r", "a.srx", "--quiet"], "Go.", { cwd })).toEqual(success("Go.\n"));
  });

  test("a bad pattern is shown with a caret, and no stack trace", async () => {
    const cwd = createTempDirectory({ "a.srx": wrapRules(STOP.replace("\\.", "a[b")) });
    const stderr = expect.stringMatching(/^srxkit: a\.srx:3.*\n +a\[b\n +\^\n$/);
    expect(await split(["-r", "a.srx"], "Go.", { cwd })).toEqual({ status: 1, stdout: "", stderr });
  });

  test.each([
    [["--abbreviations", "Qwert.,Zuiop."], "See Zuiop. Then go.", "See Zuiop. Then go.\n"],
    [["--abbreviations-file", "words.txt"], "See Zuiop. Then go.", "See Zuiop. Then go.\n"],
    [["--extra-rules", "extra.srx"], "One; two. Three.", "One;\ntwo.\nThree.\n"],
    [["--line-breaks", "always"], "One\ntwo", "One\ntwo\n"],
    [["--quotes", "keep"], "He said “Go. Now.” We went.", "He said “Go. Now.”\nWe went.\n"],
    [["--option", "maskRule=\\d+"], "a 12 b", "a\n12\nb\n"],
  ])("%j changes the built-in rules", async (args, input, output) => {
    const cwd = createTempDirectory({
      "words.txt": "# Mine\r\nZuiop.\r\n",
      "extra.srx": wrapRules(STOP.replace("\\.", ";")),
    });
    expect(await split(args, input, { cwd })).toEqual(success(output));
  });
});

describe("JSON records", () => {
  const JSONL = [...RULES, "--input", "jsonl"];

  test("each keeps its own text, and gains its sentences", async () => {
    const input = '{"id": 12345678901234567890, "text": "Caf\\u00e9. Go.\\ud800" }\r\n\n{"text":""}';
    expect(await split([...JSONL, "--field", "text"], input)).toEqual(
      success(
        '{"id": 12345678901234567890, "text": "Caf\\u00e9. Go.\\ud800" ,"sentences":["Café.","Go.\\ud800"]}\n' +
          '{"text":"","sentences":[]}\n',
      ),
    );
  });

  test("a field picks the language, and --lang stands in for it", async () => {
    const records = [{ lang: "de" }, { lang: "en" }, {}].map((meta) => JSON.stringify({ meta, body: "Am 3. Mai" }));
    const args = ["--field", "body", "--lang-field", "meta.lang", "--lang", "de", "--output-field", "s", "-f", "jsonl"];
    const ends = jsonLines((await split([...JSONL, ...args], records.join("\n"))).stdout).map(({ s }) =>
      s.map(({ end }) => end),
    );
    expect(ends).toEqual([[9], [5, 9], [9]]);
  });

  test("bad records are reported by line, and the rest go on", async () => {
    const bad = ["{", "[]", "{}", '{"text":1}', '{"text":"a"}', '{"text":"a","sentences":1}'];
    const { status, stdout, stderr } = await split(
      [...JSONL, "--lang-field", "l"],
      `${bad.join("\n")}\n{"text":"a","l":"en"}`,
    );
    expect([status, stdout]).toEqual([1, '{"text":"a","l":"en","sentences":["a"]}\n']);
    const reasons = ["valid JSON", "JSON object", "--field", "not a string", "--lang", "--output-field"];
    expect(stderr.trimEnd().split("\n")).toEqual(
      reasons.map((reason, at) => expect.stringMatching(`^srxkit: <stdin>:${at + 1}: .*${reason}`)),
    );
  });
});
