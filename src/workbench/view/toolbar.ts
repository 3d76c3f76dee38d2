// The top of the page, and the keys that work everywhere.
import type { Workbench } from "../model/workbench.ts";
import { createButton, createCheckbox, createIconButton, setEnabled } from "./controls.ts";
import { createElement, type View } from "./dom.ts";
import { loadFile, saveFile, startNewFile } from "./file-actions.ts";
import { showHelp } from "./help.ts";
import { bindShortcuts } from "./keys.ts";

export function createToolbar(bench: Workbench): View {
  const picker = createElement("input", { type: "file", accept: ".srx,.xml,.conf", hidden: true });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    // Otherwise the same file could not be chosen twice.
    picker.value = "";
    if (file) loadFile(bench, file);
  });
  const open = (): void => picker.click();
  const save = (): void => void saveFile(bench);
  const undo = createIconButton("undo", "Undo", () => bench.undo(), "Ctrl+Z");
  const redo = createIconButton("redo", "Redo", () => bench.redo(), "Ctrl+Shift+Z");

  const skipIfDialogOpen = (action: () => void) => () => !document.querySelector("dialog") && action();
  // The search and position fields are no part of the file, and keep the browser's own undo.
  const skipInTransientFields = (action: () => void) => (event: KeyboardEvent) =>
    !(event.target as Element).matches("[type=search], .position input") && skipIfDialogOpen(action)();
  bindShortcuts(document.body, {
    "Ctrl+o": skipIfDialogOpen(open),
    "Ctrl+s": skipIfDialogOpen(save),
    "Ctrl+z": skipInTransientFields(() => bench.undo()),
    "Ctrl+Shift+z": skipInTransientFields(() => bench.redo()),
    "Ctrl+y": skipInTransientFields(() => bench.redo()),
  });

  const toggle = createButton("", () => bench.showFile(!bench.showsFile));
  const withSample = createCheckbox("Save the sample too", (isOn) => {
    bench.savesSample = isOn;
  });
  const name = createElement("bdi", { class: "file-name" });
  const unsaved = createElement("span", { class: "badge warning" }, "Unsaved");
  const element = createElement(
    "header",
    {},
    createElement(
      "h1",
      {},
      createElement("span", { class: "logo", "aria-hidden": "true" }, "÷"),
      "srxkit ",
      createElement("span", { class: "muted" }, "workbench"),
    ),
    createElement("div", { class: "file grow" }, name, unsaved),
    createElement(
      "div",
      { class: "tools" },
      createElement("div", { class: "buttons" }, undo, redo),
      toggle,
      createButton("New", () => startNewFile(bench)),
      createButton("Open…", open, "", "Open an SRX file (Ctrl+O)"),
      createButton("Save", save, "primary", "Download the rule file (Ctrl+S)"),
      withSample.element,
      createIconButton("help", "Help", showHelp),
      picker,
    ),
  );

  return {
    element,
    update() {
      const { isModified, fileName } = bench;
      toggle.textContent = bench.showsFile ? "Hide the rules" : "Show the rules";
      withSample.set(bench.savesSample);
      name.textContent = fileName;
      unsaved.hidden = !isModified;
      document.title = `${isModified ? "• " : ""}${fileName} – srxkit workbench`;
      setEnabled(undo, bench.canUndo);
      setEnabled(redo, bench.canRedo);
    },
  };
}
