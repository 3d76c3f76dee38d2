import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGES, ROOT } from "./docs/pages.ts";
import { runInScriptTag } from "./support/script-tag.ts";

const run = (script) =>
  runInScriptTag(
    ROOT,
    `import * as srxkit from "/srxkit/dist/browser.js";
    const failure = (work) => Promise.resolve().then(work).then(() => "none", (error) => error.code + ": " + error.message);
    ${script}`,
  );

test("one file gives what the other import paths give", async () => {
  const calls = `[
    ["en", "de", "ja", "ru"].map((code) => srxkit.splitSentences("Dr. Ng kam am 3. Mai. 晴れ。См. г. Тверь. 🇳🇴", code)),
    ["grapheme", "word", "sentence", "line"].map((granularity) =>
      [...new srxkit.Segmenter("ja-u-lb-loose", { granularity, dictionaries: false }).segment("It's 人々。é 🇳🇴")]),
    [srxkit.countGraphemes("🇳🇴!"), srxkit.wordBoundaries("It's 4.5"), srxkit.lineBoundaries("well-read")],
    srxkit.chunkText("We ran. We sat, and ate.", { maxSize: 12 }),
    srxkit.defaultRules().toXML(),
  ]`;
  const paths = ["index", "break/index", "break/grapheme", "break/word", "break/line", "chunk/index"];
  const modules = await Promise.all(paths.map((path) => import(`${ROOT}/src/${path}.ts`)));
  const expected = new Function("srxkit", `return ${calls}`)(Object.assign({}, ...modules));
  expect(await run(`done(${calls});`)).toEqual({ value: expected, requests: ["dist/browser.js"] });
});

test("loads rules from a Response, a File and a URL", async () => {
  const { value } = await run(`
    const { load } = srxkit.SRXDocument;
    const url = new URL("/srxkit/examples/rules.srx", location);
    const file = new File([await (await fetch(url)).blob()], "mine.srx");
    const documents = await Promise.all([await fetch(url), file, url].map((source) => load(source)));
    const missing = await failure(async () => load(await fetch("/srxkit/none.srx")));
    done([documents.map((each) => [each.file.split("/").pop(), each.toXML({ keepLayout: true })]), missing]);`);
  const xml = readFileSync(`${ROOT}/examples/rules.srx`, "utf8");
  expect(value).toEqual([
    ["rules.srx", "mine.srx", "rules.srx"].map((name) => [name, xml]),
    expect.stringMatching(/^file-error: http.*none\.srx: .*404/),
  ]);
});

test("says how to add a word list, and uses one that was added", async () => {
  const { value } = await run(`
    const words = () => srxkit.wordBoundaries("ภาษาไทย 今日は晴れ");
    const before = await failure(words);
    const read = (name) => fetch("/srxkit/data/generated/on-demand/" + name + ".json");
    const unparsed = await failure(async () => srxkit.addData("thai", await read("thai")));
    for (const name of ["thai", "lao", "khmer", "burmese", "cj", "names", "properties"]) {
      srxkit.addData(name, await (await read(name)).json());
    }
    done([before, unparsed, await failure(() => srxkit.addData("th", {})), words()]);`);
  expect(value).toEqual([
    expect.stringMatching(/^data-missing: .*addData\("thai", json\).*data\/generated\/on-demand\/thai\.json/),
    expect.stringMatching(/^invalid-argument: .*the parsed content/),
    expect.stringMatching(/^invalid-argument: .*"thai"/),
    [0, 4, 7, 8, 10, 11, 13],
  ]);
});

test("the guide's script tag runs", async () => {
  const { blocks } = PAGES.find(({ path }) => path === "docs/guides/split.md");
  const [script] = blocks.flatMap(({ code }) => /<script type="module">(.*)<\/script>/s.exec(code)?.[1] ?? []);
  const { value } = await runInScriptTag(ROOT, `console.log = done; ${script.replace("./", "/srxkit/dist/")}`);
  expect(value).toEqual(["Dr. Ng left.", "We stayed."]);
});
