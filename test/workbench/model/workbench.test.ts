import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/core/limits.ts";
import { SRXDocument } from "../../../src/srx/document/document.ts";
import { changeSample, getShownRules, ruleEdits, selectRule } from "../../../src/workbench/model/draft.ts";
import { DEFAULT_SAMPLE, openFile } from "../../../src/workbench/model/files.ts";
import { lintContent } from "../../../src/workbench/model/findings.ts";
import { Workbench } from "../../../src/workbench/model/workbench.ts";
import { buildRulesXml, SAMPLE, TITLE } from "../files.ts";

function createWorkbench(changes = {}, lint = async (content, limits) => lintContent(content, limits)) {
  return new Workbench({ file: "rules.srx", xml: buildRulesXml(), limits: DEFAULT_LIMITS, ...changes }, lint);
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe("opening", () => {
  test("shows the rule that decides the sample's first proposed break", () => {
    expect(createWorkbench({ sample: "Dr. Ng left. So" }).draft.group).toBe("English");
    expect(createWorkbench({ sample: "Ng left. Dr. Li too." }).draft.group).toBe("General");
  });

  test("shows the first group of the sample's language if no rule decides a break", () => {
    expect(createWorkbench({ sample: "None" }).draft.group).toBe("English");
    expect(createWorkbench({ sample: "None", language: "fr" }).draft.group).toBe("General");
  });

  test("takes a sample from the command, else the file, else the one in use", () => {
    expect(createWorkbench({ sample: "Given." }).draft.sample.text).toBe("Given.");
    expect(createWorkbench().draft.sample.text).toBe(SAMPLE);
    const inUse = { ...DEFAULT_SAMPLE, language: "nl" };
    const getSample = (language) => {
      const xml = buildRulesXml((document) => Object.assign(document.sample, { text: "", language }));
      return openFile("a.srx", xml, inUse, DEFAULT_LIMITS).draft.sample;
    };
    expect(getSample("en")).toEqual(inUse);
    expect(getSample("de")).toEqual({ ...inUse, language: "de" });
  });
});

describe("undo", () => {
  test("reverts consecutive typing in one step, up to a pause", () => {
    const bench = createWorkbench();
    for (const before of ["a", "ab", "pause", "abc"]) {
      if (before === "pause") vi.advanceTimersByTime(5000);
      else bench.edit(ruleEdits.change({ before }), "before");
    }
    const seen = ["undo", "undo", "undo", "redo"].map((step) => {
      bench[step]();
      return getShownRules(bench.draft)[0].before;
    });
    expect(seen).toEqual(["ab", TITLE.before, TITLE.before, "ab"]);
  });

  test("makes no step of a selection, and goes back to the rule that was edited", () => {
    const bench = createWorkbench();
    bench.edit(ruleEdits.remove);
    bench.select(selectRule({ group: "General", number: 1 }));
    bench.undo();
    expect([getShownRules(bench.draft), bench.canUndo, bench.isModified]).toEqual([[TITLE], false, false]);
  });
});

describe("saving", () => {
  test("writes the edits, which are then no longer unsaved", () => {
    const bench = createWorkbench();
    bench.edit(ruleEdits.change({ active: false }));
    expect(bench.isModified).toBe(true);
    const write = vi.fn();
    bench.save(write);
    expect(SRXDocument.parse(write.mock.calls[0][0]).getLanguageRules("English")).toEqual([
      { ...TITLE, active: false },
    ]);
    expect(bench.isModified).toBe(false);
    bench.undo();
    expect(bench.isModified).toBe(true);
  });

  test("leaves edits unsaved if they cannot be written", () => {
    const bench = createWorkbench();
    bench.savesSample = true;
    bench.edit(changeSample({ text: "\f" }));
    expect(() => bench.save(vi.fn())).toThrow(/U\+000C/);
    expect(bench.isModified).toBe(true);
  });
});

describe("lint", () => {
  test("runs once after a burst of edits, and not for the sample", async () => {
    const lint = vi.fn(async () => []);
    const bench = createWorkbench({}, lint);
    await vi.runAllTimersAsync();
    for (const before of ["a", "ab"]) bench.edit(ruleEdits.change({ before }));
    await vi.runAllTimersAsync();
    bench.edit(changeSample({ text: "Other." }));
    await vi.runAllTimersAsync();
    expect([lint.mock.calls.length, bench.lintState]).toEqual([2, "done"]);
  });

  test("keeps a finding with its rule when the rule moves", async () => {
    const bench = createWorkbench();
    bench.edit(ruleEdits.duplicate);
    await vi.runAllTimersAsync();
    bench.edit(ruleEdits.moveTo(0));
    const codes = getShownRules(bench.draft).map((rule) =>
      bench.findings.getForItem(rule).map((finding) => finding.code),
    );
    expect(codes).toEqual([["duplicate-rule"], []]);
  });

  test("lists findings in the order of the file, and points at an offset in a pattern", async () => {
    const xml = buildRulesXml((document) => {
      document.getLanguageRules("English").push(TITLE, { ...TITLE, before: "\\be.g\\." });
      document.addLanguageMap({ pattern: "fr", ruleName: "Gone" });
    });
    const bench = createWorkbench({ xml });
    await vi.runAllTimersAsync();
    expect(bench.findings.all.map(({ code }) => code)).toEqual(["duplicate-rule", "unescaped-dot", "unknown-group"]);
    expect(bench.findings.all[1].message.split("\n").slice(1)).toEqual(["  \\be.g\\.", "     ^"]);
  });

  test("discards a result for rules that have changed since", async () => {
    const resolvers = [];
    const bench = createWorkbench({}, () => new Promise((resolve) => resolvers.push(resolve)));
    await vi.runAllTimersAsync();
    bench.edit(ruleEdits.remove);
    resolvers[0]([{ code: "duplicate-rule", message: "Old.", group: "English", number: 1 }]);
    await vi.runAllTimersAsync();
    expect([bench.findings.all, bench.lintState]).toEqual([[], "running"]);
  });

  test("reports its own failure", async () => {
    const bench = createWorkbench({}, () => Promise.reject(new Error("No worker.")));
    await vi.runAllTimersAsync();
    expect(bench.lintState.message).toBe("No worker.");
  });
});
