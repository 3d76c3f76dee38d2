// Chooses, adds, renames and deletes groups.
import { addGroup, changeGroup, removeGroup } from "../model/draft.ts";
import { getActiveMaps, getGroupNames } from "../model/preview.ts";
import type { Workbench } from "../model/workbench.ts";
import {
  createField,
  createIconButton,
  createTextArea,
  createTextInput,
  setEnabled,
  setSelectOptions,
} from "./controls.ts";
import { showDialog } from "./dialogs.ts";
import { createElement, type View } from "./dom.ts";
import { createNotes } from "./notes.ts";

export function createGroupBar(bench: Workbench): View {
  const select = createElement("select");
  select.addEventListener("change", () => bench.reveal({ kind: "group", group: select.value }));
  const edit = createIconButton("edit", "Rename group, or edit its comment", () => editGroup(bench));
  const remove = createIconButton("remove", "Delete group and its maps", () => {
    if (bench.draft.group !== undefined) bench.edit(removeGroup);
  });
  const add = createIconButton("add", "Add group", () => createGroup(bench));
  const remark = createElement("p", { class: "group-remark muted" });
  const problems = createNotes(bench);
  const bar = createElement(
    "div",
    { class: "bar" },
    createField("Group", select, "inline grow"),
    createElement("div", { class: "buttons" }, add, edit, remove),
  );

  return {
    element: createElement("div", { class: "group" }, bar, remark, problems.element),
    update() {
      const { draft } = bench;
      const { group, sample } = draft;
      const mapped = getGroupNames(getActiveMaps(draft, bench.ruleErrors));
      const others = [...draft.languageRules.keys()].filter((name) => !mapped.includes(name));
      const sections: [string, string[]][] = [
        [`Mapped to “${sample.language}”, in order`, mapped],
        ["Other groups", others],
      ];
      setSelectOptions(select, sections, group);
      setEnabled(edit, group !== undefined);
      setEnabled(remove, group !== undefined);
      remark.textContent = remark.title = group === undefined ? "" : describeGroup(group);
      problems.show(undefined, bench.findings.getForItem(group));

      function describeGroup(name: string): string {
        const rank = mapped.indexOf(name) + 1;
        const use = rank > 0 ? `Group ${rank} of ${mapped.length} for` : "Not mapped to";
        return `${use} “${sample.language}”. ${draft.groupComments.get(name) ?? ""}`;
      }
    },
  };
}

/** A field that refuses an empty name, and that of any group but `own`. */
function createNameInput(bench: Workbench, currentName?: string): HTMLInputElement {
  const check = (text: string): void => {
    const name = text.trim();
    const isTaken = name !== currentName && bench.draft.languageRules.has(name);
    input.setCustomValidity(name === "" ? "Give a name." : isTaken ? "Another group has this name." : "");
  };
  const input = createTextInput(check, { dir: "auto", value: currentName });
  check(input.value);
  return input;
}

async function createGroup(bench: Workbench): Promise<void> {
  const name = createNameInput(bench);
  const pattern = createTextInput(undefined, { class: "code", placeholder: "en(-.*)?" });
  const comment = createTextArea();
  const hint = createElement("p", { class: "muted" }, "With a pattern, the group gets a map, ahead of the other maps.");
  const body = [
    createField("Name", name),
    createField("Comment", comment),
    createField("Language pattern", pattern),
    hint,
  ];
  if (await showDialog("Add a group", body, [{ answer: "add", label: "Add" }])) {
    bench.edit(addGroup(name.value.trim(), comment.value, pattern.value));
    bench.search("");
  }
}

async function editGroup(bench: Workbench): Promise<void> {
  const { group, groupComments } = bench.draft;
  if (group === undefined) return;
  const name = createNameInput(bench, group);
  const comment = createTextArea();
  comment.value = groupComments.get(group) ?? "";
  const hint = createElement("p", { class: "muted" }, "The group's maps follow it to a new name.");
  const body = [createField("Name", name), createField("Comment", comment), hint];
  if (await showDialog("Edit the group", body, [{ answer: "apply", label: "Apply" }])) {
    bench.edit(changeGroup(name.value.trim(), comment.value));
  }
}
