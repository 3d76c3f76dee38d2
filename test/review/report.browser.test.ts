import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { parseReviewRules, readReviewSegments, renderReviewReport } from "../../src/review/index.ts";
import { launchChromium } from "../support/chromium.ts";
import { createTempDirectory } from "../support/cli.ts";
import { createSegment, MARKED_XLIFF, readExample } from "./samples.ts";

const rules = parseReviewRules(readExample("rules.properties"));
const report = renderReviewReport(readReviewSegments(readExample("kettle-review.xlf")), { rules });

const browser = await launchChromium();
afterAll(() => browser.close());

/** The test fails if the page reports an error or asks for anything but itself. */
async function openReport(html, options = {}) {
  const url = pathToFileURL(join(createTempDirectory({ "report.html": html }), "report.html")).href;
  const page = await browser.newPage({ offline: true, ...options });
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(events).toEqual([url]);
  });
  await page.goto(url);
  return page;
}

const getVisibleUnitIds = async (page) =>
  (await page.locator(".file small:visible").allTextContents()).map((id) => id.split(" ")[0]);
const getCountRows = (page) =>
  page.$$eval("#counts :is(tbody, tfoot) tr", (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(" ")),
  );
const getStyle = (locator, name) => locator.first().evaluate((element, each) => getComputedStyle(element)[each], name);

test("shows segments, flags, colours and counts, also without scripts", async () => {
  const page = await openReport(report, { javaScriptEnabled: false });
  expect(await getVisibleUnitIds(page)).toEqual(["title", "fill", "lid", "descale", "store"]);
  expect(await getCountRows(page)).toEqual([
    "omission · · · 1 · 1",
    "terminology · 1 · · · 1",
    "mistranslation · · 1 · · 1",
    "Total · 1 1 1 · 3",
  ]);
  expect(await page.locator(".file .flag").allTextContents()).toEqual(["!", "W", "M", "?", "M", "W"]);
  expect(await getStyle(page.locator(".file .flag"), "backgroundColor")).toBe("rgb(217, 45, 32)");
  expect(await getStyle(page.locator(".file .flag"), "borderColor")).toBe("rgb(145, 32, 24)");
  expect(await getStyle(page.locator(".file .state"), "backgroundColor")).toBe("rgb(171, 239, 198)");
});

test("filters as the command does, and counts again", async () => {
  const page = await openReport(report);
  await page.getByLabel("With ITS metadata").check();
  expect(await getVisibleUnitIds(page)).toEqual(["fill", "lid", "descale"]);
  await page.check("[value=wording]");
  expect(await getVisibleUnitIds(page)).toEqual(["fill", "descale"]);
  await page.check("[value=fuzzy-match]");
  expect(await getVisibleUnitIds(page)).toEqual(["descale"]);
  expect((await getCountRows(page)).at(-1)).toBe("Total · · 1 · · 1");
  await page.check("[value=critical]");
  await page.uncheck("[value=wording]");
  expect([await page.textContent("#shown"), await page.isVisible("#none")]).toEqual(["0", true]);
  await page.uncheck("[value=fuzzy-match]");
  await page.getByLabel("All segments").check();
  expect(await getVisibleUnitIds(page)).toHaveLength(5);
});

test("text from the files stays text", async () => {
  const text = `"'></title></script><img src><script>throw 1</script><!--&amp;`;
  const segment = createSegment({
    file: text,
    unit: text,
    segment: text,
    source: text,
    target: `${text}\x01`,
    stateQualifier: text,
    issues: [{ type: text, comment: text }],
    provenance: [{ org: text }],
  });
  const page = await openReport(
    renderReviewReport([segment], {
      title: text,
      rules: parseReviewRules(`${text}.org = .*\n${text}.flag.text = ${text}`),
    }),
  );
  expect([await page.locator("img").count(), await page.locator("script").count(), await page.title()]).toEqual([
    0,
    1,
    text,
  ]);
  expect(await page.locator(".file :is(h2, .flag, .state, .text, b, bdi)").allTextContents()).toEqual([
    ...Array(4).fill(text),
    `${text}␁`,
    ...Array(3).fill(text),
  ]);
  await page.check("[name=rule]");
  await page.check("[name=state]");
  expect(await page.textContent("#shown")).toBe("1");
});

test("has a dark theme, and fits a phone", async () => {
  const page = await openReport(report, { colorScheme: "dark", viewport: { width: 360, height: 700 } });
  expect(await getStyle(page.locator("body"), "backgroundColor")).toBe("rgb(15, 18, 23)");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test.each([1280, 390])("ties each mark to its issue, at a width of %i", async (width) => {
  const page = await openReport(renderReviewReport(readReviewSegments(MARKED_XLIFF)), {
    viewport: { width, height: 720 },
  });
  expect(await page.locator(".file [data-type]").allTextContents()).toEqual([
    "(no type) Whole segment unit",
    "2 (no type) In the source: monthly source",
    "3 (no type) In the target: Ent first",
    "4 (no type) In the target: kalken second",
    "5 (no type) Empty mark in the target empty",
    "6 (no type) In the target: jede Woche einmal phrase",
    "7 (no type) In the target: Woche word",
  ]);
  expect(await page.locator(".text").allTextContents()).toEqual([
    "Descale it monthly2.",
    "Ent3kalken4 Sie5 jede Woche7 einmal6.",
  ]);
  expect((await page.locator("mark:empty").boundingBox()).width).toBeGreaterThan(4);
  const getBackground = (text) => getStyle(page.locator("mark", { hasText: text }), "backgroundColor");
  expect(await getBackground("Woche")).not.toBe(await getBackground("jede"));
});
