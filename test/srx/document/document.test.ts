import { chmodSync, createReadStream, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { INLINECODE_PATTERN, SRXDocument } from "../../../src/srx/index.ts";
import { createTempDirectory } from "../../support/cli.ts";
import { captureError } from "../../support/errors.ts";
import { EXAMPLE, FULL, STOP, wrapRules } from "../documents.ts";

const { parse, load } = SRXDocument;

describe("editing", () => {
  test.each([
    ["a pattern", (document) => Object.assign(document.getLanguageRules("main")[0], { after: "x" })],
    ["the order of rules", (document) => document.getLanguageRules("main").reverse()],
    ["an option", (document) => Object.assign(document.options, { trimCodes: false })],
    ["the sample", (document) => Object.assign(document.sample, { text: "" })],
    ["a new map", (document) => document.addLanguageMap({ pattern: "x", ruleName: "main" })],
    ["a removed group", (document) => document.languageRules.delete("main")],
    ["the flag itself", (document) => Object.assign(document, { modified: true })],
  ])("%s sets modified", (_, edit) => {
    const document = parse(FULL);
    expect(document.modified).toBe(false);
    edit(document);
    expect(document.modified).toBe(true);
    document.modified = false;
    expect(document.modified).toBe(false);
  });

  test("resetAll leaves a new document", () => {
    const document = parse("<srx/>", { file: "f.srx" });
    document.cascade = true;
    document.resetAll();
    expect(document).toEqual(new SRXDocument());
    expect([document.modified, document.warnings, document.file]).toEqual([false, [], undefined]);
  });

  test.each([
    (document) => document.addLanguageRule(1, []),
    (document) => document.addLanguageRule("a", {}),
    (document) => document.addLanguageRule("a", [{ before: /\./ }]),
    (document) => document.addLanguageRule("a", [{ break: "no" }]),
    (document) => document.addLanguageMap({ pattern: ".*" }),
    (document) => document.compileLanguageRules(),
    (document) => document.compileLanguageRules("en", { trim: true }),
    (document) => document.compileLanguageRules("en", { trimCodes: "no" }),
    (document) => document.toXML({ extension: false }),
    () => parse(null),
  ])("invalid arguments are rejected: %s", (call) => {
    expect(captureError(() => call(parse(EXAMPLE))).code).toBe("invalid-argument");
  });
});

describe("compiling", () => {
  const TEXT = "Dr. Ng kam am 3. Mai. Gut.";

  test.each([
    ["en", ["Dr. Ng kam am 3.", "Mai.", "Gut."]],
    ["EN_us", ["Dr. Ng kam am 3.", "Mai.", "Gut."]],
    ["de-CH", ["Dr.", "Ng kam am 3. Mai.", "Gut."]],
    ["eng", ["Dr.", "Ng kam am 3.", "Mai.", "Gut."]],
  ])("maps match the whole of %s", (language, sentences) => {
    expect(parse(EXAMPLE).compileLanguageRules(language).split(TEXT)).toEqual(sentences);
  });

  test("a segmenter is reused until an edit concerns it, and never changes", () => {
    const document = parse(EXAMPLE);
    const first = document.compileLanguageRules("en");
    document.getLanguageRules("German").pop();
    expect(document.compileLanguageRules("en")).toBe(first);
    document.getLanguageRules("English")[0].active = false;
    expect(document.compileLanguageRules("en").split("Dr. Ng")).toEqual(["Dr.", "Ng"]);
    expect(first.split("Dr. Ng")).toEqual(["Dr. Ng"]);
    document.languageMaps[0].pattern = "fr";
    expect(document.compileLanguageRules("en").split("p. 1")).toEqual(["p.", "1"]);
    document.cascade = false;
    expect(document.compileLanguageRules("fr").split(TEXT)).toEqual([TEXT]);
  });

  test("options override the document's, unless they are undefined", () => {
    const document = parse(EXAMPLE);
    document.options.trimLeadingWhitespaces = true;
    const start = (trimLeadingWhitespaces) =>
      document.compileLanguageRules("en", { trimLeadingWhitespaces }).getRanges("Go. Now.")[1].start;
    expect([start(undefined), start(false)]).toEqual([4, 3]);
  });

  test("one group can be compiled alone", () => {
    expect(parse(EXAMPLE).compileSingleLanguageRule("General").split("Dr. Ng")).toEqual(["Dr.", "Ng"]);
    expect(captureError(() => parse(EXAMPLE).compileSingleLanguageRule("Dutch")).message).toMatch(/"Dutch".*"English"/);
  });

  const map = (pattern, name) => `<languagemap languagepattern="${pattern}" languagerulename="${name}"/>`;
  test.each([
    [wrapRules(STOP, map("fr.*", "main")), "no-rules", /^f\.srx: The language "en" has no rules.*"fr\.\*" \(main\)/],
    [wrapRules(""), "no-rules", /no active rule/],
    [wrapRules(STOP, map("en", "mian")), "unknown-group", /^f\.srx:5: .*"mian".*"main"/],
    [wrapRules(STOP, map("(en", "main")), "bad-pattern", /^f\.srx:5: In the language map/],
    [
      wrapRules(`${STOP}\n<rule><beforebreak>a[b</beforebreak></rule>`),
      "bad-pattern",
      /^f\.srx:4.*2.*main.*\n.*a\[b\n +\^/is,
    ],
  ])("reports compile error %#", (xml, code, message) => {
    const error = captureError(() => parse(xml, { file: "f.srx" }).compileLanguageRules("en"));
    expect(error.code).toBe(code);
    expect(error.message).toMatch(message);
  });

  test.each([
    [{ before: "a|b", after: "\\s" }, "(?:a|b)(?:\\s)"],
    [{ after: "\\n" }, "(?:[\\s\\S])(?:\\n)"],
    [{ before: "\\\\Y\\Q\\Y" }, "(?:\\\\Y\\Q\\Y\\E)(?:)"],
    [{ before: "a", after: "\\Y" }, `(?:a)${INLINECODE_PATTERN}*(?:${INLINECODE_PATTERN})`],
    [{ before: "a[noauto]", after: "\\Y" }, `(?:a)(?:${INLINECODE_PATTERN})`],
    [{ before: "a\\[noauto]" }, "(?:a\\[noauto])(?:)"],
  ])("generateRuleRegex(%j)", (rule, pattern) => {
    expect(new SRXDocument().generateRuleRegex(rule)).toBe(pattern);
  });
});

describe("load and save", () => {
  test("loads a path, a URL, and any kind of stream", async () => {
    const path = join(createTempDirectory({ "a b.srx": FULL }), "a b.srx");
    const url = pathToFileURL(path);
    const streams = [createReadStream(path, { highWaterMark: 7 }), Readable.from([...FULL]), new Blob([FULL]).stream()];
    for (const source of [path, url, url.href, ...streams]) expect(await load(source)).toEqual(parse(FULL));
    expect((await load(url)).file).toBe(path);
  });

  test("loads from a server, and reports an HTTP error status", async () => {
    const server = createServer((request, response) => response.writeHead(request.url === "/a" ? 200 : 404).end(FULL));
    onTestFinished(() => server.close().closeAllConnections());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const origin = `http://127.0.0.1:${server.address().port}`;
    expect(await load(new URL("/a", origin))).toEqual(parse(FULL));
    await expect(load(`${origin}/b`)).rejects.toThrow(/404/);
    await expect(load(await fetch(`${origin}/b`))).rejects.toMatchObject({ code: "file-error", file: `${origin}/b` });
  });

  test("loads a File, a Blob and a Response, in the encoding that the bytes have", async () => {
    const bytes = Buffer.from(`\ufeff${FULL.replace(/UTF-8/i, "UTF-16")}`, "utf16le");
    for (const source of [new File([bytes], "a.srx"), new Blob([bytes]), new Response(bytes)]) {
      const document = await load(source);
      expect([document, document.file]).toEqual([parse(FULL), source.name]);
    }
    expect((await load(new File([FULL], "a.srx"), { file: "b.srx" })).file).toBe("b.srx");
    await expect(load(new File(["<srx>"], "a.srx"))).rejects.toThrow(/^a\.srx:1:/);
  });

  test("reports why a Response or a File cannot be loaded", async () => {
    const used = new Response(FULL);
    await used.text();
    const changed = Object.assign(new File([FULL], "a.srx"), { arrayBuffer: () => Promise.reject(new Error("Gone.")) });
    for (const [source, code, message] of [
      [new Response(FULL, { status: 404 }), "file-error", "This could not be fetched: the server answered 404."],
      [Response.error(), "file-error", expect.stringContaining("the request failed")],
      [used, "invalid-argument", "The response has already been read."],
      [changed, "file-error", "a.srx: This could not be read: Gone."],
      [Buffer.from(FULL), "invalid-argument", expect.stringContaining("use parse")],
    ]) {
      await expect(load(source)).rejects.toMatchObject({ code, message });
    }
    for (const source of [new Blob([FULL]), new Response(FULL)]) {
      await expect(load(source, { limits: { ruleFileSize: 9 } })).rejects.toMatchObject({ limit: "ruleFileSize" });
    }
  });

  test("stops reading an endless stream at the limit", async () => {
    async function* endless() {
      for (;;) yield new Uint8Array(1 << 20);
    }
    await expect(load(endless())).rejects.toMatchObject({ limit: "ruleFileSize" });
  });

  test("reports an invalid source", async () => {
    const missing = join(createTempDirectory(), "missing.srx");
    await expect(load(missing)).rejects.toMatchObject({ code: "file-error", file: missing });
    await expect(load(FULL)).rejects.toThrow(/use parse/);
    await expect(load(7)).rejects.toMatchObject({ code: "invalid-argument" });
  });

  test("saves over a file, keeps its mode, and clears modified only on success", async () => {
    const directory = createTempDirectory({ "a.srx": "old" });
    const path = join(directory, "a.srx");
    chmodSync(path, 0o640);
    const document = parse(FULL);
    document.cascade = false;
    await expect(document.save(join(directory, "missing/a.srx"))).rejects.toMatchObject({ code: "file-error" });
    expect(document.modified).toBe(true);
    await document.save(path);
    expect(await load(path)).toEqual(document);
    expect([document.modified, readdirSync(directory), statSync(path).mode & 0o777]).toEqual([false, ["a.srx"], 0o640]);
  });
});
