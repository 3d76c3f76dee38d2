// Opens pages that the built command wrote, as files, in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../support/chromium.ts";
import { createTempDirectory, spawnCli } from "../support/cli.ts";
import { buildRulesXml } from "./files.ts";

/** Polls `read` until the chained matcher passes. */
export const waitUntil = (read) => expect.poll(read, { timeout: 30_000 });

/** Starts Chromium for a test file. A test fails if its page logs an error or asks for anything outside itself. */
export function useWorkbench() {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** `xml` is null for the built-in rules. `initScript` runs before the page's script. The other options are those of Playwright's contexts. */
  return async (xml = buildRulesXml(), { showsRules = true, initScript, ...options } = {}) => {
    const cwd = createTempDirectory({ "rules.srx": xml ?? "" });
    expect(spawnCli(["workbench", ...(xml ? ["--rules", "rules.srx"] : []), "-o", "page.html"], { cwd }).status).toBe(
      0,
    );
    const url = pathToFileURL(join(cwd, "page.html")).href;
    const context = await browser.newContext({ offline: true, ...options });
    const page = await context.newPage();
    const unexpectedEvents = [];
    page.on("pageerror", (error) => unexpectedEvents.push(error.stack));
    page.on("console", (message) => unexpectedEvents.push(message.text()));
    context.on("request", (request) => {
      if (request.url() !== url && !request.url().startsWith("blob:")) unexpectedEvents.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(unexpectedEvents).toEqual([]);
    });
    if (initScript) await page.addInitScript(initScript);
    await page.goto(url);
    const driver = createDriver(page);
    if (showsRules) await driver.button("Show the rules").evaluate((button) => button.click());
    return driver;
  };
}

function createDriver(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  return {
    page,
    button,
    field: (label) => page.getByLabel(label, { exact: true }).filter({ visible: true }),
    tab: (name) => page.getByRole("tab", { name }).click(),
    /** The rows of the result, each with ÷ at its break and × at a suppressed one. */
    segments: () => page.locator(".segments p").allTextContents(),
    /** The patterns of the visible rows. */
    rows: () => page.locator(".item:visible .patterns").allTextContents(),
    selectedRow: () => page.locator(".item[aria-selected=true]:visible"),
    async open(name, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Open…").click()]);
      await chooser.setFiles({ name, mimeType: "application/xml", buffer: Buffer.from(content) });
    },
    async drop(name, content) {
      const dataTransfer = await page.evaluateHandle(
        ([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        },
        [name, [...Buffer.from(content)]],
      );
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    async save(action = () => button("Save").click()) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      const bytes = readFileSync(await download.path());
      return { name: download.suggestedFilename(), bytes, xml: String(bytes) };
    },
  };
}
