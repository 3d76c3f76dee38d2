import { createButton } from "./controls.ts";
import { type Child, createElement, type View } from "./dom.ts";
import { enableRovingFocus } from "./keys.ts";

export interface Tab<Name> {
  readonly name: Name;
  readonly label: Child[] | string;
  readonly view: View;
}

/** Tabs over their panels. Only the panel that is shown is updated. */
export function createTabs<Name extends string>(
  label: string,
  list: readonly Tab<Name>[],
  getActiveName: () => Name,
  onSelect: (name: Name) => void,
): View {
  const buttons = list.map(({ name, label: text, view }) => {
    const tab = createButton(text, () => onSelect(name));
    Object.assign(tab, { id: `tab-${name}`, role: "tab" });
    Object.assign(view.element, { id: `panel-${name}`, role: "tabpanel" });
    tab.setAttribute("aria-controls", view.element.id);
    view.element.setAttribute("aria-labelledby", tab.id);
    return tab;
  });
  const bar = createElement("div", { role: "tablist", "aria-label": label }, ...buttons);
  const setTabStop = enableRovingFocus(bar, "[role=tab]", (index) => onSelect(list[index].name));
  return {
    element: createElement("div", { class: "tabs" }, bar, ...list.map(({ view }) => view.element)),
    update() {
      const activeIndex = list.findIndex(({ name }) => name === getActiveName());
      for (const [index, { view }] of list.entries()) {
        buttons[index].ariaSelected = String(index === activeIndex);
        view.element.hidden = index !== activeIndex;
      }
      setTabStop(activeIndex);
      list[activeIndex].view.update();
    },
  };
}
