// Moving, copying and deleting the selected item, which are the same for rules and maps.
import type { ListEdits } from "../model/draft.ts";
import type { Workbench } from "../model/workbench.ts";
import { createIconButton, setEnabled, setValue } from "./controls.ts";
import { createElement } from "./dom.ts";
import { bindShortcuts } from "./keys.ts";

export interface ListActions {
  /** Such as "Rule [3] of 12". */
  readonly position: HTMLElement;
  readonly buttons: HTMLElement;
  /** Gives a list the keys for the buttons. They act only while `isReady`. */
  bindKeys(list: HTMLElement, isReady?: () => boolean): void;
  show(index: number, count: number): void;
}

export function createListActions<Item>(bench: Workbench, noun: "Rule" | "Map", edits: ListEdits<Item>): ListActions {
  let selected = -1;
  const name = noun.toLowerCase();
  const moveBy = (step: number) => () => bench.edit(edits.moveTo(selected + step));
  const remove = (): void => bench.edit(edits.remove);
  const up = createIconButton("up", `Move ${name} up`, moveBy(-1), "Alt+↑");
  const down = createIconButton("down", `Move ${name} down`, moveBy(1), "Alt+↓");

  const number = createElement("input", {
    type: "text",
    inputmode: "numeric",
    "aria-label": `Position of the ${name}`,
  });
  number.title = "Type a number to move it there";
  number.addEventListener("change", () => {
    if (/^\s*\d+\s*$/.test(number.value)) bench.edit(edits.moveTo(Number(number.value) - 1));
    number.value = String(selected + 1);
  });
  const total = createElement("span", { class: "muted" });

  return {
    position: createElement("div", { class: "position" }, createElement("h2", {}, noun), number, total),
    buttons: createElement(
      "div",
      { class: "buttons" },
      up,
      down,
      createIconButton("copy", `Duplicate ${name}`, () => bench.edit(edits.duplicate)),
      createIconButton("remove", `Delete ${name}`, remove, "Delete"),
    ),
    bindKeys(list, isReady = () => true) {
      const guardAction = (action: () => void) => () => isReady() && action();
      bindShortcuts(list, {
        "Alt+ArrowUp": guardAction(moveBy(-1)),
        "Alt+ArrowDown": guardAction(moveBy(1)),
        Delete: guardAction(remove),
      });
    },
    show(index, count) {
      if (index !== selected) setValue(number, String(index + 1));
      selected = index;
      total.textContent = `of ${count}`;
      setEnabled(up, index > 0);
      setEnabled(down, index < count - 1);
    },
  };
}
