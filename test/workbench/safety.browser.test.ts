import { expect, test } from "vitest";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { useWorkbench, waitUntil } from "./browser.ts";
import { buildRulesXml, MARKUP, SAMPLE, TITLE } from "./files.ts";

const openWorkbench = useWorkbench();

test("keeps markup in rules, names and samples as text, and saves it unchanged", async () => {
  const xml = buildRulesXml((document) => {
    const rule = { break: true, before: `\\Q${MARKUP}\\E`, after: "", comment: "</script><img src=x>" };
    document.addLanguageRule(MARKUP, [rule, rule]);
    document.languageMaps.unshift({ pattern: ".*", ruleName: MARKUP });
    document.sample.text = `${MARKUP}. Next`;
  });
  const { page, field, tab, segments, save } = await openWorkbench(xml);
  expect(await segments()).toEqual([`${MARKUP}.÷`, " Next"]);
  await field("Group").selectOption(MARKUP);
  expect(await field("Group").inputValue()).toBe(MARKUP);
  expect(await field("Before").inputValue()).toBe(`\\Q${MARKUP}\\E`);
  for (const name of ["Maps", "Boundaries", "Findings"]) await tab(name);
  await waitUntil(() => page.locator(".finding").first().textContent()).toContain(MARKUP);
  expect(await page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0]);
  expect((await save()).xml).toBe(xml);
});

test("asks before opening over unsaved changes", async () => {
  const { page, button, field, open, save } = await openWorkbench();
  const clickDialogButton = (name) => page.getByRole("dialog").getByRole("button", { name }).click();
  await field("Before").fill("mine");
  await open("other.srx", buildRulesXml());
  await clickDialogButton("Cancel");
  expect(await field("Before").inputValue()).toBe("mine");

  await open("other.srx", buildRulesXml());
  const { name, xml } = await save(() => clickDialogButton("Save"));
  expect([name, SRXDocument.parse(xml).getLanguageRules("English")[0].before]).toEqual(["rules.srx", "mine"]);
  await waitUntil(() => field("Before").inputValue()).toBe(TITLE.before);

  await field("Before").fill("mine");
  await button("New").click();
  await clickDialogButton("Discard changes");
  await waitUntil(() => field("Before").inputValue()).toBe("[.?!]+");
});

test("asks before leaving with unsaved changes, and only then", async () => {
  const { page, field, save } = await openWorkbench();
  const dialogTypes = [];
  await field("Save the sample too").check();
  page.on("dialog", (dialog) => dialogTypes.push(dialog.type()) && dialog.accept());
  await field("Sample").pressSequentially("x");
  await save();
  await page.locator(".mark").first().click();
  await page.reload();
  expect(dialogTypes).toEqual([]);
  await field("Save the sample too").check();
  await field("Sample").pressSequentially("x");
  await page.reload();
  expect(dialogTypes).toEqual(["beforeunload"]);
});

test("says why a file cannot be opened or saved, and keeps the work", async () => {
  const { page, button, field, open } = await openWorkbench();
  const dialog = () => page.getByRole("dialog").textContent();
  await field("Save the sample too").check();
  await field("Sample").fill("A form feed: \f");
  await open("broken.srx", "<srx>\n<body></srx>");
  expect(await dialog()).toMatch(/not opened.*broken\.srx:2:/);
  await button("Close").click();
  await open("legacy.srx", Buffer.from("<srx>é</srx>", "latin1"));
  await waitUntil(dialog).toMatch(/legacy\.srx:1:6: The byte 0xE9.*save it as UTF-8/);
  await button("Cancel").click();

  await button("New").click();
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await waitUntil(dialog).toMatch(/not saved.*U\+000C/);
  await button("Close").click();
  expect([await field("Before").inputValue(), await page.title()]).toEqual([TITLE.before, expect.stringMatching(/^•/)]);
});

test("opens a dropped file in UTF-16, and saves the same bytes", async () => {
  const { field, drop, save } = await openWorkbench(null);
  const bytes = Buffer.from(`\uFEFF${buildRulesXml().replace("UTF-8", "UTF-16")}`, "utf16le");
  await drop("dropped.xml", bytes);
  await waitUntil(() => field("Sample").inputValue()).toBe(SAMPLE);
  expect((await save()).bytes).toEqual(bytes);
});

test("starts from a file with nothing in it", async () => {
  const { page, button, field, tab, segments } = await openWorkbench(new SRXDocument().toXML());
  await field("Sample").fill("A word. Two.");
  await waitUntil(segments).toEqual(["A word. Two."]);
  for (const name of ["Maps", "Options", "Findings", "Rules"]) await tab(name);
  await button("Add group").click();
  await field("Name").fill("First");
  await field("Language pattern").fill(".*");
  await button("Add").click();
  await button("Add rule").click();
  await page.getByRole("radio", { name: "÷ Break" }).check();
  await waitUntil(segments).toEqual(["A word.÷", " Two."]);
});

test("keeps the user's sample when a file with its own sample is opened, and offers that one", async () => {
  const { page, button, field, open, save } = await openWorkbench();
  const xml = buildRulesXml((document) => Object.assign(document.sample, { text: "Van de file.", language: "nl" }));
  const getSample = async () => [await field("Sample").inputValue(), await field("Language").inputValue()];
  await field("Sample").fill("My text.");
  for (const name of ["first.srx", "second.srx"]) {
    await open(name, xml);
    await waitUntil(() => page.title()).toContain(name);
    expect(await getSample()).toEqual(["My text.", "en"]);
  }
  expect((await save()).xml).toBe(xml);
  await button("Use the file's sample").click();
  expect(await getSample()).toEqual(["Van de file.", "nl"]);
  await button("Undo").click();
  expect(await getSample()).toEqual(["My text.", "en"]);
});

test("asks before a reload loses the sample", async () => {
  const { page, field } = await openWorkbench();
  const dialogTypes = [];
  page.on("dialog", (dialog) => dialogTypes.push(dialog.type()) && dialog.accept());
  await field("Sample").pressSequentially("x");
  await page.reload();
  expect(dialogTypes).toEqual(["beforeunload"]);
});

test("asks before saving a file with a bad pattern in any group", async () => {
  const { page, button, field, save } = await openWorkbench();
  await field("Before").fill("\\b(Dr\\.");
  await field("Language").fill("fr");
  await field("Group").selectOption("General");
  await button("Save").click();
  expect(await page.getByRole("dialog").textContent()).toContain("Rule 1 of “English” has an error");
  await button("Show the error").click();
  await waitUntil(() => field("Before").inputValue()).toBe("\\b(Dr\\.");
  expect(await page.title()).toMatch(/^•/);
  await button("Save").click();
  expect((await save(() => button("Save anyway").click())).xml).toContain("\\b(Dr\\.");
});

test("asks for the encoding of a dropped text that is not UTF-8", async () => {
  const { page, button, field, drop } = await openWorkbench();
  await drop("notes.txt", Buffer.from("Caf\xe9 \x80 5.", "latin1"));
  expect(await page.getByRole("dialog").textContent()).toMatch(/^(?!.*--encoding).*The byte 0xE9/);
  await button("Open").click();
  await waitUntil(() => field("Sample").inputValue()).toBe("Café € 5.");
});

test("runs the kernel as WebAssembly in the page and in the lint worker, and still forbids eval", async () => {
  const initScript = () => {
    const instrument = () => {
      const { Instance } = WebAssembly;
      WebAssembly.Instance = new Proxy(Instance, {
        construct(_, args) {
          globalThis.wasmInstance = new Instance(...args);
          return globalThis.wasmInstance;
        },
      });
    };
    instrument();
    globalThis.Blob = new Proxy(Blob, {
      construct: (Target, [parts, options]) => new Target([`(${instrument})();`, ...parts], options),
    });
  };
  const { page } = await openWorkbench(undefined, { initScript });
  await waitUntil(() => page.getByRole("tab", { name: "Findings" }).textContent()).toBe("Findings 0");
  await waitUntil(() => page.locator(".badge.stale").count()).toBe(0);
  const hasInstance = (scope) => scope.evaluate(() => globalThis.wasmInstance !== undefined);
  expect(await Promise.all([page, ...page.workers()].map(hasInstance))).toEqual([true, true]);
  expect(await page.locator("meta[http-equiv]").getAttribute("content")).not.toMatch(/'unsafe-/);
});
