import { expect, test } from "vitest";
import { ReviewPlugins } from "../../src/review/index.ts";
import { captureError } from "../support/errors.ts";
import { createSegment } from "./samples.ts";

test("calls the hooks that a plugin has, as its methods, and waits for each", async () => {
  const plugin = { name: "log", calls: [] };
  for (const hook of [
    "onFileOpen",
    "onSegmentEnter",
    "onSegmentExit",
    "exportIssues",
    "exportProvenance",
    "onFileSave",
  ]) {
    plugin[hook] = async function (...args) {
      await new Promise((resolve) => setTimeout(resolve));
      this.calls.push([hook, ...args]);
    };
  }
  const plugins = new ReviewPlugins([{ name: "idle" }, plugin]);
  const segment = createSegment({ issues: [{ type: "style" }] });
  await plugins.fileOpened("a");
  await plugins.segmentEntered(segment);
  await plugins.segmentExited(segment);
  await plugins.exportSegments([segment]);
  await plugins.fileSaved("b");
  expect(plugin.calls).toEqual([
    ["onFileOpen", "a"],
    ["onSegmentEnter", segment],
    ["onSegmentExit", segment],
    ["exportIssues", segment, segment.issues],
    ["exportProvenance", segment, []],
    ["onFileSave", "b"],
  ]);
});

test("names a plugin that fails", async () => {
  const cause = new Error("Disk full.");
  await expect(
    new ReviewPlugins([{ name: "store", onFileSave: () => Promise.reject(cause) }]).fileSaved("a"),
  ).rejects.toMatchObject({
    code: "plugin-failed",
    message: 'The plugin "store" failed in onFileSave: Disk full.',
    cause,
  });
});

test.each([null, {}, { name: "a", onFileOpen: true }])("%j is rejected as a plugin", (plugin) => {
  expect(captureError(() => new ReviewPlugins([plugin])).code).toBe("invalid-argument");
});
