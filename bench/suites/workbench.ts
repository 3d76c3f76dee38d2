// The workbench in Chromium: the 2,772 rules of omegat.srx and the built-in rules, against a file of six rules.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchChromium } from "../../test/support/chromium.ts";
import { CLI, getDataPath, Measurement, printTable, readCorpus } from "../measure.ts";

const resolvePath = (relative: string): string => fileURLToPath(new URL(`../../${relative}`, import.meta.url));

// Polish has the largest group of omegat.srx, with 591 rules.
const FILES = {
  "6 rules": ["--rules", resolvePath("examples/rules.srx")],
  "built-in": [],
  "omegat.srx": ["--rules", getDataPath("srx/rules/omegat.srx"), "--lang", "pl"],
};

/** Runs in the page. Each action gives its times from an event until the frame that shows its result. */
async function timeActions() {
  const find = <Found = HTMLInputElement>(selector: string) => document.querySelector(selector) as Found;
  const waitForPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const waitForMutation = (selector: string, observerOptions: MutationObserverInit) =>
    new Promise((resolve) => new MutationObserver(resolve).observe(find(selector), observerOptions));
  const waitForSegments = () => waitForMutation(".segments", { childList: true });
  const type = (selector: string, value: string) => {
    find(selector).value = value;
    find(selector).dispatchEvent(new Event("input"));
  };
  const repeat = async (action: (round: number) => unknown) => {
    const times = [];
    for (let round = 0; round < 7; round++) {
      await waitForPaint();
      const start = performance.now();
      await action(round);
      await waitForPaint();
      times.push(performance.now() - start);
    }
    return times;
  };
  const waitForLint = async () => {
    while (find(".badge.stale")) await waitForMutation("#tab-findings", { subtree: true, attributes: true });
    return performance.now();
  };

  await waitForPaint();
  const times: Record<string, number | number[]> = { "load the page": performance.now() };
  const button = [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Show the rules");
  (button as HTMLButtonElement).click();
  times["load, and lint it all"] = await waitForLint();
  const [sample, before] = [find("#sample").value, find(".editor textarea").value];
  times["key in the sample, to new segments"] = await repeat((round) => {
    type("#sample", `${sample} ${round}`);
    return waitForSegments();
  });
  times["click a break"] = await repeat((round) => document.querySelectorAll<HTMLElement>(".mark")[round].click());
  times["key in the search"] = await repeat((round) => type("[type=search]", "aeiostn"[round]));
  type("[type=search]", "");
  const group = find<HTMLSelectElement>(".group select");
  group.selectedIndex = 0;
  group.dispatchEvent(new Event("change"));
  times["key in a pattern, to new segments"] = await repeat((round) => {
    type(".editor textarea", `${before}${round}`);
    return waitForSegments();
  });
  return times;
}

const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
const browser = await launchChromium();
try {
  const sample = join(directory, "sample.txt");
  writeFileSync(sample, readCorpus("en").join("\n").slice(0, 2000));
  const columns: Record<string, number | number[]>[] = [];
  const sizes = [];
  for (const args of Object.values(FILES)) {
    const file = join(directory, "page.html");
    execFileSync(process.execPath, [CLI, "workbench", ...args, "--sample", sample, "-o", file], {
      stdio: "ignore",
    });
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    columns.push(await page.evaluate(timeActions));
    sizes.push(statSync(file).size / 1e6);
    await page.close();
  }
  const rows = Object.keys(columns[0]).map((action) => {
    const times = columns.map(({ [action]: time }) => (Array.isArray(time) ? Measurement.of(time) : time));
    return [action, ...times, Number(times.at(-1)) / Number(times[0])];
  });
  const header = ["", ...Object.keys(FILES), "omegat.srx / 6 rules"];
  printTable("The workbench, with a sample of 2,000 characters (ms)", header, [...rows, ["size (MB)", ...sizes, ""]]);
} finally {
  await browser.close();
  rmSync(directory, { recursive: true });
}
