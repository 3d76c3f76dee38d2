// The Maps tab: which languages get which groups.
import type { LanguageMap } from "../../srx/model.ts";
import { changeFile, mapEdits, selectMap } from "../model/draft.ts";
import { getActiveMaps } from "../model/preview.ts";
import type { Workbench } from "../model/workbench.ts";
import {
  createButton,
  createCheckbox,
  createField,
  createPatternArea,
  createTextArea,
  setEnabled,
  setPattern,
  setSelectOptions,
  setValue,
} from "./controls.ts";
import { createElement, type View } from "./dom.ts";
import { createIcon } from "./icons.ts";
import { ItemList } from "./item-list.ts";
import { bindShortcuts } from "./keys.ts";
import { createListActions, type ListActions } from "./list-actions.ts";
import { createNotes, renderRowNote } from "./notes.ts";
import { renderPattern } from "./text.ts";

export function createMapsPanel(bench: Workbench): View {
  let activeMaps = new Set<LanguageMap>();
  const actions = createListActions(bench, "Map", mapEdits);
  const editor = createMapEditor(bench, actions);
  const empty = createElement("p", { class: "empty" }, "There are no maps, so no language has rules.");

  const addMap = (): void => {
    const { group, map } = bench.draft;
    if (group === undefined) return;
    bench.edit(mapEdits.add({ pattern: "", ruleName: group }, Math.max(map, 0)));
    editor.focus();
  };
  const add = createButton([createIcon("add"), "Add map"], addMap, "", "Add a map above the selected one (Insert)");
  const cascade = createCheckbox(
    "Cascade",
    (isOn) => bench.edit(changeFile({ cascade: isOn })),
    "A language gets the groups of every map that matches it, not only of the first.",
  );

  const list = new ItemList({
    id: "map",
    label: "Maps",
    draw(index) {
      const { draft } = bench;
      const map = draft.languageMaps[index];
      const arrow = createElement("span", { class: "muted" }, "→");
      const name = createElement("bdi", { class: "group-name" }, map.ruleName);
      const remark = renderRowNote(
        bench.ruleErrors.getMapError(map, draft),
        bench.findings.getForItem(map),
        map.comment,
      );
      const children = [
        createElement("span", { class: "number" }, String(index + 1)),
        createElement(
          "span",
          { class: "lines" },
          createElement("span", { class: "patterns" }, renderPattern(map.pattern), arrow, name),
          remark,
        ),
        activeMaps.has(map) && createElement("span", { class: "badge" }, `applies to “${draft.sample.language}”`),
      ];
      return { className: "", children };
    },
    onSelect: (index) => bench.select(selectMap(index)),
  });
  actions.bindKeys(list.element);
  bindShortcuts(list.element, { Enter: editor.focus, Insert: addMap });
  bindShortcuts(editor.element, { Escape: () => list.element.focus() });

  return {
    element: createElement(
      "div",
      { class: "panel" },
      createElement("div", { class: "bar spread" }, cascade.element, add),
      createElement("div", { class: "list-frame" }, list.element, empty),
      editor.element,
    ),
    update() {
      const { draft } = bench;
      const hadFocus = editor.element.contains(document.activeElement);
      activeMaps = new Set(getActiveMaps(draft, bench.ruleErrors));
      cascade.set(draft.cascade);
      setEnabled(add, draft.group !== undefined);
      empty.hidden = draft.languageMaps.length > 0;
      editor.update();
      list.update("maps", draft.languageMaps.length, draft.map);
      if (hadFocus && draft.languageMaps.length === 0) list.element.focus();
    },
  };
}

function createMapEditor(bench: Workbench, actions: ListActions): View & { focus(): void } {
  const createInputHandler = (key: "pattern" | "ruleName" | "comment") => (text: string) =>
    bench.edit(mapEdits.change({ [key]: text }), `map ${key}`);
  const pattern = createPatternArea(createInputHandler("pattern"), "a pattern for whole codes, such as en(-.*)?");
  const comment = createTextArea(createInputHandler("comment"));
  const group = createElement("select");
  group.addEventListener("change", () => createInputHandler("ruleName")(group.value));
  const problems = createNotes(bench);
  const element = createElement(
    "section",
    { class: "editor", "aria-label": "Selected map" },
    createElement("div", { class: "bar" }, actions.position, actions.buttons),
    createElement(
      "div",
      { class: "fields" },
      createField("Languages", pattern),
      createField("Group", group),
      problems.element,
      createField("Comment", comment),
    ),
  );

  return {
    element,
    focus: () => pattern.focus(),
    update() {
      const { draft } = bench;
      const map = draft.languageMaps[draft.map];
      element.hidden = map === undefined;
      if (map === undefined) return;
      const error = bench.ruleErrors.getMapError(map, draft);
      const hasGroup = draft.languageRules.has(map.ruleName);
      actions.show(draft.map, draft.languageMaps.length);
      setPattern(pattern, map.pattern, error !== undefined && hasGroup);
      setValue(comment, map.comment ?? "");
      const sections: [string, string[]][] = [
        ["", [...draft.languageRules.keys()]],
        ["Missing", hasGroup ? [] : [map.ruleName]],
      ];
      setSelectOptions(group, sections, map.ruleName);
      problems.show(error, bench.findings.getForItem(map));
    },
  };
}
