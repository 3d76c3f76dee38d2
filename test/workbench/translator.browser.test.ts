// The workflows of a translator who does not edit patterns.
import { expect, test } from "vitest";
import { SRXDocument } from "../../src/srx/document/document.ts";
import { useWorkbench, waitUntil } from "./browser.ts";
import { buildRulesXml } from "./files.ts";

const openWorkbench = useWorkbench();
const closed = { showsRules: false };
const XML_WITHOUT_SAMPLE = buildRulesXml((document) => Object.assign(document.sample, { text: "" })).replaceAll(
  "  ",
  "\t",
);

/** Clicks at the end of the first `text` in the segments. */
async function clickAfter(page, text) {
  const { x, y } = await page.locator(".segments").evaluate((list, searchText) => {
    const walker = document.createTreeWalker(list, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(searchText));
    const range = new Range();
    range.setStart(walker.currentNode, walker.currentNode.data.indexOf(searchText) + searchText.length);
    const box = range.getBoundingClientRect();
    return { x: box.x, y: box.y + box.height / 2 };
  }, text);
  await page.mouse.click(x, y);
}

test("opens on the sample, and shows a rule only when asked", async () => {
  const { page, button, field } = await openWorkbench(null, closed);
  await page.locator(".mark.break").first().click();
  expect(await page.locator(".pattern:visible").count()).toBe(0);
  await page.getByLabel("Selected break").locator("h2 .link").click();
  expect(await field("Before").isVisible()).toBe(true);
  await button("Hide the rules").click();
  expect(await field("Before").count()).toBe(0);
});

test("takes a dropped text, fixes a wrong break, and saves only the new rule", async () => {
  const { page, button, field, drop, segments, save } = await openWorkbench(XML_WITHOUT_SAMPLE, closed);
  await drop("notes.txt", "See para. 5 and para. 6. It is a long para. We stop.");
  await waitUntil(segments).toHaveLength(5);
  expect(await page.title()).not.toContain("•");
  await page.locator(".mark.break").first().click();
  const getOtherChanges = () => page.getByLabel("Other changes").getByRole("listitem").allTextContents();
  expect(await getOtherChanges()).toHaveLength(2);
  await field("New rule").selectOption("No break after “para.” before a number");
  expect(await getOtherChanges()).toEqual([expect.stringContaining("and para. 6")]);
  await button("Add an exception").click();
  await waitUntil(segments).toEqual(["See para.× 5 and para.× 6.÷", " It is a long para.÷", " We stop."]);

  const { xml } = await save();
  expect(SRXDocument.parse(xml).getLanguageRules("English")[0].before).toBe("\\bpara\\.");
  expect(xml.replace(/\t+<!-- No break after.*?<\/rule>\n/s, "")).toBe(XML_WITHOUT_SAMPLE);
  await field("Save the sample too").check();
  expect((await save()).xml).toContain("It is a long para.");
});

test("adds a missing break, by a click or from the caret", async () => {
  const { page, button, field, segments } = await openWorkbench(XML_WITHOUT_SAMPLE, closed);
  await field("Language").fill("fi");
  await field("Sample").fill("<b>Yksi;</b> kaksi; kolme: neljä");
  await waitUntil(segments).toEqual(["<b>Yksi;</b> kaksi; kolme: neljä"]);
  await clickAfter(page, "Yksi;");
  expect(await page.locator(".effect").textContent()).toMatch(/new group, “Own rules: fi”.*1 other position/);
  await button("Add a rule").click();
  await waitUntil(segments).toEqual(["<b>Yksi;</b>÷", " kaksi;÷", " kolme: neljä"]);

  await field("Sample").focus();
  for (const key of ["End", "Control+ArrowLeft", "Control+Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await waitUntil(segments).toEqual(["<b>Yksi;</b>÷", " kaksi;÷", " kolme:÷", " neljä"]);
});

test("takes a sample as markup", async () => {
  const { page, button, field, drop } = await openWorkbench(XML_WITHOUT_SAMPLE, closed);
  const getSegmentTexts = () =>
    page
      .locator(".segments .segment")
      .evaluateAll((rows) =>
        rows.map((row) => Array.from(row.querySelectorAll(".text"), (each) => each.textContent).join("")),
      );
  await drop("page.html", '<h1>Hours</h1><p>See <i>para.</i> 5. <img alt="A. B">Go.</p>');
  await waitUntil(getSegmentTexts).toEqual(["Hours", "See <i>para.</i>", "5.", '<img alt="A. B">Go.']);
  await page.locator(".mark.break").nth(1).click();
  await button("Add an exception").click();
  await waitUntil(getSegmentTexts).toEqual(["Hours", "See <i>para.</i> 5.", '<img alt="A. B">Go.']);
  await field("Read as").selectOption("Markdown");
  await field("Sample").fill("# Hours\n\n- One. Two.");
  await waitUntil(getSegmentTexts).toEqual(["Hours", "One.", "Two."]);
});

test("adds one exception for a double click", async () => {
  const { page, button, segments, save } = await openWorkbench(undefined, closed);
  await page.locator(".mark.break").first().click();
  const { x, y, width, height } = await button("Add an exception").boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await waitUntil(segments).toHaveLength(2);
  await page.mouse.click(x + width / 2, y + height / 2);
  expect(await page.locator(".offer").textContent()).toContain("The exception was added to “English”");
  expect(
    SRXDocument.parse((await save()).xml)
      .getLanguageRules("English")
      .map((rule) => rule.break),
  ).toEqual([false, false]);
});

test.each(["eins", "eins;"])("offers a break at a semicolon without a space, for a click after %j", async (text) => {
  const { page, button, field, segments } = await openWorkbench(undefined, closed);
  await field("Sample").fill("eins;zwei drei");
  await waitUntil(segments).toEqual(["eins;zwei drei"]);
  await clickAfter(page, text);
  await button("Add a rule").click();
  await waitUntil(segments).toEqual(["eins;÷", "zwei drei"]);
});

test("shows the suggestion after a tap on a phone", async () => {
  const viewport = { width: 390, height: 720 };
  const { page, button } = await openWorkbench(undefined, { ...closed, viewport, hasTouch: true, isMobile: true });
  const mark = page.locator(".mark.break").first();
  await mark.tap();
  for (const target of [mark, button("Add an exception")]) {
    const { y, width, height } = await target.boundingBox();
    expect(y).toBeGreaterThanOrEqual(0);
    expect(y + height).toBeLessThanOrEqual(viewport.height);
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(24);
  }
});

test("reads a dropped .mdx file as Markdown, and says so", async () => {
  const { page, field, drop } = await openWorkbench(undefined, closed);
  await drop("page.mdx", "<A>\n\nOne &amp; all. Two.\n\n</A>\n");
  await waitUntil(() => page.locator(".segments .text").allTextContents()).toEqual(["One &amp; all.", "Two."]);
  expect(await field("Read as").locator("option:checked").textContent()).toBe("MDX, read as Markdown");
});
