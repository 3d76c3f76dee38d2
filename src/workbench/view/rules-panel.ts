// The Rules tab: the rules of one group or of a search, above the editor of the selected one.
import { getShownRules, ruleEdits, selectRule } from "../model/draft.ts";
import { type ListedRule, listRules } from "../model/search.ts";
import type { Workbench } from "../model/workbench.ts";
import { createButton, createTextInput, setEnabled, setValue } from "./controls.ts";
import { type Child, createElement, formatCount, type View } from "./dom.ts";
import { createGroupBar } from "./group-bar.ts";
import { createIcon } from "./icons.ts";
import { ItemList } from "./item-list.ts";
import { bindShortcuts } from "./keys.ts";
import { createListActions } from "./list-actions.ts";
import { renderRowNote } from "./notes.ts";
import { createRuleEditor } from "./rule-editor.ts";
import { renderBreakSign, renderPattern } from "./text.ts";

export function createRulesPanel(bench: Workbench): View {
  let listed: ListedRule[] = [];
  let selected = -1;
  const groups = createGroupBar(bench);
  const actions = createListActions(bench, "Rule", ruleEdits);
  const editor = createRuleEditor(bench, actions);
  const empty = createElement("p", { class: "empty" });

  const toggle = (): void => {
    if (selected >= 0) bench.edit(ruleEdits.change({ active: listed[selected].rule.active === false }));
  };
  // It goes above the selected rule, since the first rule that matches decides. Empty patterns would match everywhere.
  const addRule = (): void => {
    if (bench.draft.group === undefined) return;
    bench.search("");
    bench.edit(ruleEdits.add({ break: false, before: "\\bword\\.", after: "\\s" }, Math.max(bench.draft.rule, 0)));
    editor.focus();
  };

  const list = new ItemList({
    id: "rule",
    label: "Rules",
    draw: (index) => renderRuleRow(bench, listed[index]),
    onSelect(index, clicked) {
      bench.select(selectRule(listed[index]));
      if (clicked?.closest(".switch")) toggle();
    },
  });
  actions.bindKeys(list.element, () => selected >= 0);
  bindShortcuts(list.element, { " ": toggle, Enter: editor.focus, Insert: addRule });
  bindShortcuts(editor.element, { Escape: () => list.element.focus() });

  const search = createTextInput((query) => bench.search(query), {
    type: "search",
    class: "grow",
    dir: "auto",
    placeholder: "Search all groups",
    "aria-label": "Search all groups",
  });
  const enterList = (): void => {
    if (selected < 0 && listed.length > 0) bench.select(selectRule(listed[0]));
    list.element.focus();
  };
  bindShortcuts(search, { ArrowDown: enterList, Enter: enterList });
  const count = createElement("span", { class: "muted count", role: "status" });
  const add = createButton([createIcon("add"), "Add rule"], addRule, "", "Add a rule above the selected one (Insert)");

  return {
    element: createElement(
      "div",
      { class: "panel" },
      groups.element,
      createElement("div", { class: "bar" }, search, count, add),
      createElement("div", { class: "list-frame" }, list.element, empty),
      editor.element,
    ),
    update() {
      const { draft, query } = bench;
      const hadFocus = editor.element.contains(document.activeElement);
      listed = listRules(draft, query);
      selected = listed.findIndex(({ group, number }) => group === draft.group && number === draft.rule + 1);
      groups.update();
      editor.update();
      setValue(search, query);
      setEnabled(add, draft.group !== undefined);
      count.textContent = formatCount(listed.length, "rule");
      empty.hidden = listed.length > 0;
      if (query !== "") empty.textContent = "No rule has this in its patterns or comment.";
      else empty.textContent = draft.group === undefined ? "Add a group to begin." : "This group has no rules yet.";
      list.update(JSON.stringify([query, draft.group]), listed.length, selected);
      if (hadFocus && getShownRules(draft).length === 0) list.element.focus();
    },
  };
}

function renderRuleRow(
  bench: Workbench,
  { rule, group, number }: ListedRule,
): { className: string; children: Child[] } {
  const isActive = rule.active !== false;
  const decisions = bench.preview.decisions.get(rule);
  const state = isActive ? "Active" : "Switched off";
  const comment = bench.query === "" ? rule.comment : [group, rule.comment].filter(Boolean).join(" · ");
  const patterns = createElement(
    "span",
    { class: "patterns" },
    renderPattern(rule.before),
    renderBreakSign(rule.break),
    renderPattern(rule.after),
  );
  const decisionsLabel = decisions !== undefined && `Decides ${formatCount(decisions, "position")} in the sample`;
  return {
    className: isActive ? "" : "off",
    children: [
      createElement("span", { class: "number" }, String(number)),
      createElement(
        "span",
        { class: "lines" },
        patterns,
        renderRowNote(bench.ruleErrors.getRuleError(rule), bench.findings.getForItem(rule), comment),
      ),
      decisionsLabel &&
        createElement(
          "span",
          { class: "badge", role: "img", title: decisionsLabel, "aria-label": decisionsLabel },
          String(decisions),
        ),
      createElement("span", { class: "switch", role: "img", "aria-label": state, title: `${state} (Space)` }),
    ],
  };
}
