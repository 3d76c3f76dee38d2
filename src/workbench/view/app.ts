// Puts the page together.
import type { Panel, Workbench } from "../model/workbench.ts";
import { createElement } from "./dom.ts";
import { watchWindow } from "./file-actions.ts";
import { createFindingsBadge, createFindingsPanel } from "./findings-panel.ts";
import { bindShortcuts } from "./keys.ts";
import { createMapsPanel } from "./maps-panel.ts";
import { createOptionsPanel } from "./options-panel.ts";
import { createRulesPanel } from "./rules-panel.ts";
import { createSamplePane } from "./sample-pane.ts";
import { createTabs } from "./tabs.ts";
import { createToolbar } from "./toolbar.ts";

export function mountApp(bench: Workbench): void {
  const header = createToolbar(bench);
  const badge = createFindingsBadge(bench);
  const file = createTabs<Panel>(
    "Parts of the file",
    [
      { name: "rules", label: "Rules", view: createRulesPanel(bench) },
      { name: "maps", label: "Maps", view: createMapsPanel(bench) },
      { name: "options", label: "Options", view: createOptionsPanel(bench) },
      { name: "findings", label: ["Findings ", badge.element], view: createFindingsPanel(bench) },
    ],
    () => bench.panel,
    (panel) => bench.showPanel(panel),
  );
  const filePane = createElement("section", { class: "pane", "aria-label": "Rule file" }, file.element);
  const sample = createSamplePane(bench);
  document.body.prepend(header.element, createElement("main", {}, sample.element, filePane));

  bindShortcuts(document.body, {
    F6() {
      bench.showFile(true);
      const [pane, preferredSelector, fallback] = filePane.contains(document.activeElement)
        ? [sample.element, ".mark[aria-current]", "textarea"]
        : [filePane, ".list", "[role=tab][aria-selected=true]"];
      (
        pane.querySelector<HTMLElement>(`.panel:not([hidden]) ${preferredSelector}`) ??
        pane.querySelector<HTMLElement>(fallback)
      )?.focus();
    },
  });
  watchWindow(bench);

  const update = (): void => {
    filePane.hidden = !bench.showsFile;
    // A hidden list has no height, so it could not scroll to its selected row.
    for (const view of bench.showsFile ? [header, badge, file, sample] : [header, sample]) view.update();
  };
  bench.subscribe(update);
  update();
}
