// The language of the sample: which rules run, where a new rule goes, and what a saved file remembers.
import { expect, test } from "vitest";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { useWorkbench, waitUntil } from "./browser.ts";
import { buildRulesXml, STOP } from "./files.ts";

const openWorkbench = useWorkbench();
const closed = { showsRules: false };
const TEXT = "Zu Xyz. Fünf.";

/** Sets the language and adds an exception after "Xyz.". Returns the saved file. */
async function addException({ page, button, field, segments, save }, language) {
  await field("Language").fill(language);
  await field("Sample").fill(TEXT);
  await waitUntil(segments).toEqual(["Zu Xyz.÷", " Fünf."]);
  await page.locator(".mark.break").click();
  await button("Add an exception").click();
  await waitUntil(segments).toEqual(["Zu Xyz.× Fünf."]);
  return (await save()).xml;
}

function countSegments(xml, languages) {
  const document = SRXDocument.parse(xml);
  return languages.map((language) => document.compileLanguageRules(language).split(TEXT).length);
}

test("takes a language's name for its code, and lists the names", async () => {
  const driver = await openWorkbench(null, closed);
  const { page, field, segments } = driver;
  await field("Language").fill("German");
  await field("Sample").fill("Am 3. Mai bzw. Juni. Gut.");
  await waitUntil(segments).toEqual(["Am 3.× Mai bzw.× Juni.÷", " Gut."]);
  expect(await page.locator("#languages [value=de]").textContent()).toBe("German, Deutsch");
  expect(countSegments(await addException(driver, "Deutsch"), ["de", "de-AT", "nl"])).toEqual([1, 1, 2]);
});

test.each(["Finnish", "suomi", "fin"])("maps a new group for %s to its code", async (language) => {
  const xml = await addException(await openWorkbench(undefined, closed), language);
  expect(countSegments(xml, ["fi", "fi-FI", "en"])).toEqual([1, 1, 2]);
});

test("suggests no rule for a misspelt language", async () => {
  const { page, button, field } = await openWorkbench(undefined, closed);
  await field("Language").fill("Germn");
  await waitUntil(() => page.locator(".sample .notes").textContent()).toContain("“Germn” is not a language");
  await page.locator(".mark.break").first().click();
  expect(await button("Add an exception").count()).toBe(0);
});

test.each([
  ["two maps", ["(JA|ja).*", "(ZH|zh).*"], "zh", "ja"],
  ["one map for two languages", ["(ja|zh).*"], "zh", "ja"],
  ["a map for a three-letter code", ["(LT|lt).*", "(AST|ast).*"], "lt", "ast"],
  ["a map for a suffix", ["[a-z]{2}_one"], "de_one", "fr_one"],
])("leaves a group that is shared by %s unchanged", async (_, patterns, language, otherLanguage) => {
  const rules = buildRulesXml((document) => {
    document.addLanguageRule("Shared", [STOP]);
    document.languageMaps.unshift(...patterns.map((pattern) => ({ pattern, ruleName: "Shared" })));
  });
  const xml = await addException(await openWorkbench(rules, closed), language);
  expect(countSegments(xml, [language, otherLanguage])).toEqual([1, 2]);
});

test('follows the language, although the file or the user chose "This group only"', async () => {
  const rules = buildRulesXml((document) => {
    document.addLanguageRule("Polish", [STOP]);
    document.languageMaps.unshift({ pattern: "pl.*", ruleName: "Polish" });
    document.sample.useMappedRules = false;
  });
  const driver = await openWorkbench(rules);
  expect(await driver.field("Mapped rules").isChecked()).toBe(true);
  await driver.field("This group only").check();
  const xml = await addException(driver, "pl");
  expect(SRXDocument.parse(xml).getLanguageRules("Polish")).toHaveLength(2);
  expect(countSegments(xml, ["pl", "en"])).toEqual([1, 2]);
});

test("reopens a saved file in the language that was edited", async () => {
  const rules = buildRulesXml((document) => Object.assign(document.sample, { text: "" }));
  const xml = await addException(await openWorkbench(rules, closed), "German");
  expect(xml).not.toContain("Fünf");
  const { field, open } = await openWorkbench(rules, closed);
  await open("saved.srx", xml);
  await waitUntil(() => field("Language").inputValue()).toBe("de");
  expect(await (await openWorkbench(xml, closed)).field("Language").inputValue()).toBe("de");
});

test("tells headings from wrapped lines with the built-in rules, and not with a file's", async () => {
  const { page, button, field, open, segments } = await openWorkbench(null, closed);
  await field("Sample").fill(
    "Opening hours\nThe harbour office is open on every working day of the year. It closes at noon.",
  );
  await waitUntil(segments).toHaveLength(3);
  await page.locator(".mark.break").first().click();
  expect(await page.getByLabel("Selected break").textContent()).toContain("Break, by the layout of the lines");
  expect(await button("Add an exception").count()).toBe(0);
  await open("mine.srx", buildRulesXml());
  await waitUntil(segments).toHaveLength(2);
});
