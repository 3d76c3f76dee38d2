import { readBlock } from "../blocks.ts";
import { showMessage } from "./dialogs.ts";
import { createElement } from "./dom.ts";

const KEYS = [
  ["Ctrl+O, Ctrl+S", "Open, save"],
  ["Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"],
  ["F6", "Go to the other side"],
  ["Ctrl+Enter", "In the sample: choose the position at the caret"],
  ["Arrows, Home, End", "Move in a list, or among the breaks"],
  ["Enter, Escape", "From a list to the fields, and back"],
  ["Space", "Switch a rule off or on"],
  ["Alt+↑, Alt+↓", "Move a rule or map"],
  ["Insert, Delete", "Add or delete one"],
];

export function showHelp(): void {
  const entries = KEYS.flatMap(([keys, action]) => [
    createElement("dt", {}, createElement("kbd", {}, keys)),
    createElement("dd", {}, action),
  ]);
  showMessage(
    "How it works",
    createElement(
      "p",
      {},
      "Maps give each language its groups of rules. A rule matches at a position between two patterns, Before and " +
        "After. At each position the first rule that matches decides, so an exception goes above its break rule.",
    ),
    createElement("p", {}, "Nothing leaves this page. Save downloads the rule file, with only your edits changed."),
    createElement("dl", {}, ...entries),
    createElement(
      "details",
      {},
      createElement("summary", {}, "Licences"),
      createElement("pre", { tabindex: 0 }, readBlock<string>("notices")),
    ),
  );
}
