// The fields of the selected rule.
import type { Rule } from "../../srx/model.ts";
import { getShownRules, moveRuleToGroup, ruleEdits } from "../model/draft.ts";
import type { Workbench } from "../model/workbench.ts";
import {
  createCheckbox,
  createField,
  createPatternArea,
  createRadioGroup,
  createTextArea,
  setPattern,
  setSelectOptions,
  setValue,
} from "./controls.ts";
import { createElement, type View } from "./dom.ts";
import type { ListActions } from "./list-actions.ts";
import { createNotes } from "./notes.ts";
import { getBreakLabel, getBreakSign } from "./text.ts";

export function createRuleEditor(bench: Workbench, actions: ListActions): View & { focus(): void } {
  const change = (changes: Partial<Rule>): void => bench.edit(ruleEdits.change(changes));
  const createInputHandler = (key: "before" | "after" | "comment") => (text: string) =>
    bench.edit(ruleEdits.change({ [key]: text }), `rule ${key}`);

  const kinds = [true, false].map(
    (isBreak) => [isBreak, `${getBreakSign(isBreak)} ${getBreakLabel(isBreak)}`] as const,
  );
  const kind = createRadioGroup("Kind of rule", kinds, (isBreak) => change({ break: isBreak }));
  const active = createCheckbox("Active", (isOn) => change({ active: isOn }));
  const before = createPatternArea(createInputHandler("before"), "any character");
  const after = createPatternArea(createInputHandler("after"), "anything");
  const comment = createTextArea(createInputHandler("comment"));
  const group = createElement("select");
  group.addEventListener("change", () => bench.edit(moveRuleToGroup(group.value), "rule group"));
  const problems = createNotes(bench);

  const element = createElement(
    "section",
    { class: "editor", "aria-label": "Selected rule" },
    createElement("div", { class: "bar" }, actions.position, kind.element, active.element, actions.buttons),
    createElement(
      "div",
      { class: "fields" },
      createField("Before", before),
      createField("After", after),
      problems.element,
      createField("Comment", comment),
      createField("In group", group),
    ),
  );

  return {
    element,
    focus: () => before.focus(),
    update() {
      const { draft } = bench;
      const rules = getShownRules(draft);
      const rule = rules[draft.rule];
      element.hidden = rule === undefined;
      if (rule === undefined) return;
      const error = bench.ruleErrors.getRuleError(rule);
      actions.show(draft.rule, rules.length);
      kind.set(rule.break);
      active.set(rule.active !== false);
      setPattern(before, rule.before, error?.side === "before");
      setPattern(after, rule.after, error?.side === "after");
      setValue(comment, rule.comment ?? "");
      setSelectOptions(group, [["", [...draft.languageRules.keys()]]], draft.group);
      problems.show(error, bench.findings.getForItem(rule));
    },
  };
}
