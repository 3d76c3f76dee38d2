import { describe, expect, test } from "vitest";
import { flattenContent } from "../../../src/srx/document/content.ts";
import {
  addGroup,
  changeGroup,
  getShownRules,
  mapEdits,
  moveRuleToGroup,
  removeGroup,
  ruleEdits,
  selectRule,
} from "../../../src/workbench/model/draft.ts";
import { listRules } from "../../../src/workbench/model/search.ts";
import { createDraft, STOP, TITLE } from "../files.ts";

const createAbcDraft = () => ({
  ...createDraft((document) =>
    document.addLanguageRule("English", [{ before: "a" }, { before: "b" }, { before: "c" }]),
  ),
  rule: 1,
});
const getBeforePatterns = (draft) => getShownRules(draft).map((rule) => rule.before);

describe("edits of a list", () => {
  test.each([
    ["add", ruleEdits.add({ ...STOP, before: "x" }, 1), "axbc", 1],
    ["change", ruleEdits.change({ before: "x" }), "axc", 1],
    ["move up", ruleEdits.moveTo(0), "bac", 0],
    ["move past the end", ruleEdits.moveTo(99), "acb", 2],
    ["duplicate", ruleEdits.duplicate, "abbc", 2],
    ["remove", ruleEdits.remove, "ac", 1],
  ])("%s selects its result, and leaves the old draft alone", (_, edit, expected, selected) => {
    const draft = createAbcDraft();
    const values = flattenContent(draft);
    const edited = edit(draft);
    expect([getBeforePatterns(edited).join(""), edited.rule]).toEqual([expected, selected]);
    expect(flattenContent(draft)).toEqual(values);
  });

  test("gives the same draft when there is nothing to do", () => {
    const draft = createAbcDraft();
    expect(ruleEdits.moveTo(1)(draft)).toBe(draft);
    const emptied = ruleEdits.remove(ruleEdits.remove(ruleEdits.remove(draft)));
    expect([getBeforePatterns(emptied), emptied.rule]).toEqual([[], -1]);
    expect(ruleEdits.remove(emptied)).toBe(emptied);
  });

  test("works on maps too", () => {
    const { languageMaps, map } = mapEdits.moveTo(1)(createDraft());
    expect([languageMaps.map((each) => each.ruleName), map]).toEqual([["General", "English"], 1]);
  });

  test("keeps a selection inside its group", () => {
    expect(selectRule({ group: "General", number: 9 })(createAbcDraft())).toMatchObject({ group: "General", rule: 0 });
    expect(selectRule({ group: "Gone", number: 1 })(createAbcDraft())).toMatchObject({ group: "English", rule: 1 });
  });
});

describe("edits of groups", () => {
  test("moves a rule to the top of another group", () => {
    const moved = moveRuleToGroup("General")(createDraft());
    expect(Object.fromEntries(moved.languageRules)).toEqual({ English: [], General: [TITLE, STOP] });
    expect(moved).toMatchObject({ group: "General", rule: 0 });
  });

  test("adds a group, with a map only if it has a pattern", () => {
    expect(addGroup("Dutch", "", "nl")(createDraft()).languageMaps[0]).toEqual({ pattern: "nl", ruleName: "Dutch" });
    expect(addGroup("Dutch", "", "")(createDraft()).languageMaps).toHaveLength(2);
  });

  test("renames a group at the same index and in its maps", () => {
    const renamed = changeGroup("British", "Ours.")(createDraft());
    expect([...renamed.languageRules.keys()]).toEqual(["British", "General"]);
    expect(renamed.languageMaps.map((map) => map.ruleName)).toEqual(["British", "General"]);
    expect([...renamed.groupComments]).toEqual([["British", "Ours."]]);
  });

  test("removes a group with its maps, down to none", () => {
    const removed = removeGroup(createDraft());
    expect(removed).toMatchObject({ group: "General", rule: 0, languageMaps: [{ ruleName: "General" }] });
    expect(removeGroup(removed)).toMatchObject({ group: undefined, rule: -1, map: -1, languageMaps: [] });
  });
});

test.each([
  ["", ["English 1"]],
  ["dr.", ["English 1"]],
  ["TITLE", ["English 1"]],
  ["\\s", ["English 1", "General 1"]],
  ["nothing", []],
])("a search for %j lists %j", (query, expected) => {
  expect(listRules(createDraft(), query).map(({ group, number }) => `${group} ${number}`)).toEqual(expected);
});
