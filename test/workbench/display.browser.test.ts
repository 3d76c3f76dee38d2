import { expect, test } from "vitest";
import { useWorkbench, waitUntil } from "./browser.ts";
import { buildRulesXml } from "./files.ts";

const openWorkbench = useWorkbench();

test("shows the four kinds of boundary with their status, using the word lists", async () => {
  const { page, field, tab } = await openWorkbench();
  const getBoundarySegments = () =>
    page.locator(".piece").evaluateAll((all) => all.map((piece) => `${piece.textContent}:${piece.dataset.status}`));
  await tab("Boundaries");
  await field("Sample").fill("ภาษาไทย 4.5 <b>今日は</b>");
  await waitUntil(getBoundarySegments).toEqual(["ภาษา:200", "ไทย:200", " :0", "4.5:100", " :0", "今日:400", "は:400"]);

  await field("Sample").fill("Go! Ne\u0301\nx");
  await field("Sentence").check();
  await waitUntil(getBoundarySegments).toEqual(["Go! :0", "Ne\u0301↵:100", "x:100"]);
  await field("Line").check();
  expect(await getBoundarySegments()).toEqual(["Go! :0", "Ne\u0301↵:100", "x:0"]);
  await field("Grapheme").check();
  await page.locator(".piece").nth(4).click();
  await page.keyboard.press("ArrowRight");
  expect(await page.getByLabel("Selected piece").textContent()).toMatch(/5 to 7.*U\+0065 U\+0301/);
});

test("lays out right-to-left text from the right, where the left arrow moves on", async () => {
  const { page, field, segments } = await openWorkbench();
  await field("Sample").fill("<b>שלום</b>. Dr. Who בא. זהו.\nEnglish.");
  await waitUntil(segments).toHaveLength(4);
  const directions = await page
    .locator(".segments p")
    .evaluateAll((all) => all.map((p) => getComputedStyle(p).direction));
  expect(directions).toEqual(["rtl", "rtl", "rtl", "ltr"]);
  const [text, mark] = [page.locator(".segments .text").first(), page.locator(".mark").first()];
  expect((await mark.boundingBox()).x).toBeLessThan((await text.boundingBox()).x);
  await mark.click();
  await page.keyboard.press("ArrowLeft");
  expect(await page.locator(".mark[aria-current]").textContent()).toBe("×");
});

test.each(["light", "dark"])("is legible and fits a narrow window in %s", async (colorScheme) => {
  const { page, tab } = await openWorkbench(null, { colorScheme, viewport: { width: 360, height: 700 } });
  await page.locator(".mark").first().click();
  const { contrasts, surface } = await page.evaluate(() => {
    const getLuminance = (name) => {
      document.body.style.color = `var(--${name})`;
      const channels = getComputedStyle(document.body).color.match(/\d+/g);
      const [r, g, b] = channels.map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const pairs = ["accent", "hold", "error", "warning", "green"].map((tone) => [tone, `${tone}-wash`]);
    pairs.push(["ink", "text-wash"], ["muted", "sunken"], ["on-accent", "accent"]);
    const ratios = pairs.map(([a, b]) => getLuminance(a) / getLuminance(b));
    return { contrasts: ratios.map((ratio) => Math.max(ratio, 1 / ratio)), surface: getLuminance("surface") };
  });
  expect(surface > 0.5).toBe(colorScheme === "light");
  // WCAG's level AA.
  expect(Math.min(...contrasts)).toBeGreaterThan(4.5);
  for (const name of ["Rules", "Maps", "Options", "Boundaries"]) {
    await tab(name);
    const overflowing = await page
      .locator("html, .pane")
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
    expect([name, overflowing]).toEqual([name, 0]);
  }
});

test("draws a long sample a page at a time, and counts it all", async () => {
  const xml = buildRulesXml((document) => {
    document.sample.text = "Yes. ".repeat(1500).trim();
  });
  const { page, button, segments } = await openWorkbench(xml);
  expect(await segments()).toHaveLength(1000);
  expect(await page.locator("#panel-segments .count").textContent()).toBe("1,500 segments by 2 rules");
  await button("Show more of the sample").click();
  expect(await segments()).toHaveLength(1500);
  expect(await button("Show more of the sample").count()).toBe(0);
});

test.each([
  ["Text", "line<br/>second<x/>th<b>ird</b>"],
  ["HTML", "line<br/>second<img>th<b>ird</b>"],
])("does not join the words around a line break or placeholder in %s", async (format, text) => {
  const { page, field, tab } = await openWorkbench();
  await tab("Boundaries");
  await field("Read as").selectOption(format);
  await field("Sample").fill(text);
  await waitUntil(() => page.locator('.piece[data-status="200"]').allTextContents()).toEqual([
    "line",
    "second",
    "third",
  ]);
});
