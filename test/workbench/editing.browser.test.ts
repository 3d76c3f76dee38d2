import { expect, test } from "vitest";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { useWorkbench, waitUntil } from "./browser.ts";
import { buildRulesXml, STOP, TITLE } from "./files.ts";

const openWorkbench = useWorkbench();

const WRONG = ["Dr.× Ng had approx.÷", " 30 cats.÷", " We stayed."];
const FIXED = ["Dr.× Ng had approx.× 30 cats.÷", " We stayed."];

test("opens a file, edits a rule, shows the change, saves, and loads what it saved", async () => {
  const { page, button, field, tab, segments, open, save } = await openWorkbench(null);
  await waitUntil(async () => (await segments())[0]).toMatch(/^Dr\.× Okafor .* on Monday\.÷$/);
  await open("mine.srx", buildRulesXml());
  await waitUntil(segments).toEqual(WRONG);

  await field("Before").fill("\\b(Dr|approx)\\.");
  await waitUntil(segments).toEqual(FIXED);
  await field("Language").fill("en-GB");
  await field("Sample").fill("It is approx. noon. <b>Go.</b> Now.");
  await tab("Options");
  await field("Closing codes, such as </b>").uncheck();
  const final = ["It is approx.× noon.÷", " <b>Go.÷", "</b> Now."];
  await waitUntil(segments).toEqual(final);
  expect(await page.title()).toBe("• mine.srx – srxkit workbench");

  await field("Save the sample too").check();
  const { name, xml } = await save();
  expect([name, await page.title()]).toEqual(["mine.srx", "mine.srx – srxkit workbench"]);
  const saved = SRXDocument.parse(xml);
  expect(saved.compileLanguageRules("en").split("At approx. one. Yes.")).toEqual(["At approx. one.", "Yes."]);
  expect(saved.warnings).toEqual([]);

  await page.reload();
  await button("Show the rules").click();
  await open(name, xml);
  await waitUntil(segments).toEqual(final);
  expect(await field("Language").inputValue()).toBe("en-GB");
  expect(await field("Before").inputValue()).toBe("\\b(Dr|approx)\\.");
});

test("shows the rule of a break and of a suppressed one, and adds an exception", async () => {
  const { page, button, field, segments, rows, selectedRow } = await openWorkbench();
  const getDetailText = () => page.getByLabel("Selected break").textContent();
  await page.locator(".mark.break").first().click();
  expect([await field("Group").inputValue(), await field("Before").inputValue()]).toEqual(["General", STOP.before]);
  expect(await getDetailText()).toContain("Break, by rule 1 of “General”");

  await page.locator(".mark.no-break").click();
  expect(await selectedRow().textContent()).toContain("A title.");
  expect(await getDetailText()).toMatch(/No break, by rule 1 of “English”.*Overrules÷ Rule 1 of “General”/);

  await page.locator(".mark.break").first().click();
  await button("Add an exception").click();
  await waitUntil(segments).toEqual(FIXED);
  expect(await rows()).toEqual(["\\bapprox\\.×", "\\bDr\\.×\\s"]);
  expect(await getDetailText()).toContain("No break, by rule 1 of “English”");
});

test("edits groups and maps, and runs one group alone", async () => {
  const { page, button, field, tab, segments, save } = await openWorkbench();
  await field("Group").selectOption("General");
  await field("This group only").check();
  await waitUntil(segments).toEqual(["Dr.÷", " Ng had approx.÷", " 30 cats.÷", " We stayed."]);
  await field("Mapped rules").check();

  await button("Add group").click();
  await field("Name").fill("English");
  await button("Add").click();
  expect(await field("Name").evaluate((input) => input.validationMessage)).toBe("Another group has this name.");
  await field("Name").fill("Units");
  await field("Language pattern").fill("de");
  await page.keyboard.press("Enter");
  await waitUntil(() => field("Group").inputValue()).toBe("Units");
  await button("Add rule").click();
  await field("Before").fill("approx\\.");
  await tab("Maps");
  await field("Languages").fill("de|en");
  await waitUntil(segments).toEqual(FIXED);
  await field("Position of the map").fill("3");
  await page.keyboard.press("Enter");
  await waitUntil(segments).toEqual(WRONG);

  await tab("Rules");
  await button("Rename group, or edit its comment").click();
  await field("Name").fill("Measures");
  await button("Apply").click();
  await waitUntil(() => field("Group").inputValue()).toBe("Measures");
  await field("Group").selectOption("English");
  await button("Delete group and its maps").click();
  expect(SRXDocument.parse((await save()).xml).languageMaps).toEqual([
    { pattern: ".*", ruleName: "General" },
    { pattern: "de|en", ruleName: "Measures" },
  ]);
});

test("works by keyboard alone", async () => {
  const { page, segments, rows, save } = await openWorkbench();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const getFocusedLabel = () => page.evaluate(() => document.activeElement.ariaLabel);
  // To the rules, to the sample, past its tabs and its choice of rules, and on to the second mark.
  await press("F6", "F6", "Tab", "Tab", "Tab", "ArrowRight");
  expect(await getFocusedLabel()).toBe("Break, by rule 1 of “General”");
  await press("F6", "Insert", "Control+a");
  await page.keyboard.type("approx\\.\n");
  await waitUntil(segments).toEqual(FIXED);

  await press("Escape", "Alt+ArrowDown");
  expect([await getFocusedLabel(), await rows()]).toEqual(["Rules", ["[.?!]÷\\s", "approx\\.×\\s"]]);
  await waitUntil(segments).toEqual(WRONG);
  await press("Control+z");
  await waitUntil(segments).toEqual(FIXED);
  await press("Space");
  await waitUntil(segments).toEqual(WRONG);
  await press("End", "Delete");
  const saved = SRXDocument.parse((await save(() => press("Control+s"))).xml);
  expect(saved.getLanguageRules("General")).toEqual([
    { break: false, before: "approx\\.", after: "\\s", active: false },
  ]);
});

test("undoes typing in the middle of the sample, and keeps the caret there", async () => {
  const { page, field } = await openWorkbench();
  await field("Sample").focus();
  for (const key of ["Control+Home", "ArrowRight", "ArrowRight", "x", "Control+z", "s"]) await page.keyboard.press(key);
  expect(await field("Sample").inputValue()).toMatch(/^Drs\. Ng /);
});

test("shows a bad pattern's error at its rule, and continues without the rule", async () => {
  const { page, field, segments, selectedRow } = await openWorkbench();
  await field("After").fill("(\\s");
  expect(await page.locator(".editor .note.error").textContent()).toMatch(/^This parenthesis is never closed/);
  expect(await field("After").getAttribute("aria-invalid")).toBe("true");
  expect(await selectedRow().textContent()).toContain("This parenthesis is never closed.");
  await waitUntil(segments).toEqual(["Dr.÷", " Ng had approx.÷", " 30 cats.÷", " We stayed."]);
  expect(await page.locator(".sample .note").textContent()).toContain("Rule 1 of “English” has an error");
  await field("After").fill("(\\s)");
  await waitUntil(segments).toEqual(WRONG);
});

test("shows lint's findings at their rules, with rare properties known to the worker", async () => {
  const rare = { ...TITLE, before: "\\p{Age=15.0}\\N{FULL STOP}" };
  const xml = buildRulesXml((document) => document.addLanguageRule("English", [rare, rare]));
  const { page, button, tab, selectedRow } = await openWorkbench(xml);
  await tab("Findings");
  await waitUntil(() => page.locator(".finding code").allTextContents()).toEqual(["duplicate-rule"]);
  await page.locator(".finding").click();
  expect(await selectedRow().getAttribute("aria-posinset")).toBe("2");
  expect(await selectedRow().locator(".warning").textContent()).toMatch(/rule 1/);
  expect(await page.locator(".editor .note.warning").count()).toBe(1);
  await button("Delete rule").click();
  await waitUntil(() => page.getByRole("tab", { name: "Findings" }).textContent()).toBe("Findings 0");
});

test("draws only the visible rows of thousands, and finds any of them", async () => {
  const many = Array.from({ length: 3000 }, (_, index) => ({
    break: false,
    before: `\\bw${index + 1}\\.`,
    after: "\\s",
  }));
  const xml = buildRulesXml((document) => {
    document.addLanguageRule("English", many);
    document.sample.text = "See w2500. And w900. Then stop.";
  });
  const { page, field, rows, selectedRow } = await openWorkbench(xml);
  // Both boxes are read in one go, since a redraw replaces the row.
  const isRowVisible = () =>
    page.locator(".list:visible").evaluate((list) => {
      const [row, frame] = [list.querySelector("[aria-selected=true]"), list].map((each) =>
        each.getBoundingClientRect(),
      );
      return row.top >= frame.top && row.bottom <= frame.bottom;
    });
  expect([await selectedRow().textContent(), await isRowVisible()]).toEqual([expect.stringContaining("w2500"), true]);
  await page.locator(".mark").last().click();
  expect([await selectedRow().textContent(), await isRowVisible()]).toEqual([expect.stringContaining("w900"), true]);
  expect((await rows()).length).toBeLessThan(40);
  await field("Search all groups").fill("w777.");
  expect(await rows()).toEqual(["\\bw777\\.×\\s"]);
});

test.each([
  ["Rules", "Before", "Rule 1 of “English”"],
  ["Options", "Mask rule: each match is one segment", "The mask rule"],
])("leaves out a pattern that exceeds its step limit, under %s", async (panel, label, subject) => {
  const { page, field, tab, segments } = await openWorkbench();
  const word = `${"a".repeat(40)}b`;
  await field("Sample").fill(`It is ${word}. Go.`);
  await page.getByRole("radio", { name: "÷ Break" }).check();
  await tab(panel);
  await field(label).fill("(a*)*(a*)*\\1\\2c");
  await waitUntil(() => page.locator(".sample .notes").textContent()).toContain(`${subject} takes too many steps`);
  expect(await segments()).toEqual([`It is ${word}.÷`, " Go."]);
});

test("puts the caret of an error under its character, also after wide characters", async () => {
  const { page, field } = await openWorkbench();
  await field("Before").fill("日本語😀です(a");
  const distance = await page.locator(".editor .picture").evaluate((picture) => {
    const range = new Range();
    range.setStart(picture.firstChild, picture.firstChild.data.indexOf("("));
    return range.getBoundingClientRect().x - picture.querySelector(".error-caret").getBoundingClientRect().x;
  });
  expect(Math.abs(distance)).toBeLessThan(1);
});
