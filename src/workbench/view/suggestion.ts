// Suggests a rule at the selected position, and shows what else it would change in the sample.
import {
  addSuggestedRule,
  choosePlacement,
  findChangedBreaks,
  isInSameGap,
  type Placement,
  type Suggestion,
  suggestRules,
} from "../model/suggestions.ts";
import type { Workbench } from "../model/workbench.ts";
import { createButton } from "./controls.ts";
import { type Child, createElement, formatCount, setChildren } from "./dom.ts";
import { renderExcerptAt } from "./excerpts.ts";
import { renderBreakSign } from "./text.ts";

const MAX_SHOWN_CHANGES = 8;

const LAYOUT_MESSAGE =
  "With the built-in rules, the lengths of the lines tell a heading from a wrapped line. No rule changes that.";

const PLACEMENT_MESSAGES: Record<Placement["kind"], (group: string) => string> = {
  own: (group) => `It goes into “${group}”.`,
  new: (group) => `It goes into a new group, “${group}”, for this language alone.`,
  shared: (group) => `It goes into “${group}”, which other languages use too.`,
};

export function renderSuggestion(bench: Workbench, offset: number): Child {
  const { proposedBreak, preview, draft, addedRule } = bench;
  const { sample } = preview;
  // A button for the opposite rule in the same position would receive the second click of a double click.
  if (addedRule) {
    const added = `The ${addedRule.isBreak ? "rule" : "exception"} was added to “${addedRule.group}”.`;
    return createElement("p", { class: "offer added" }, `${added} Press Save to download the file.`);
  }
  if (proposedBreak?.decidedBy === "lineBreaks") return createElement("p", { class: "muted" }, LAYOUT_MESSAGE);
  const isBreak = !proposedBreak?.break;
  const suggestions = proposedBreak?.decidedBy === "markup" ? [] : suggestRules(sample, offset, isBreak);
  const placement = choosePlacement(draft, bench.ruleErrors, proposedBreak);
  if (suggestions.length === 0 || !placement) return undefined;

  const options = suggestions.map(({ label }) => new Option(`${isBreak ? "Break" : "No break"} ${label}`));
  const select = createElement("select", { "aria-label": "New rule" }, ...options);
  const getSelectedSuggestion = (): Suggestion => suggestions[select.selectedIndex];
  const effect = createElement("div", { class: "effect" });
  const showEffect = (): void => {
    const changes = findChangedBreaks(preview, bench.previewEdit(addSuggestedRule(getSelectedSuggestion(), placement)));
    const others = changes.filter((change) => !isInSameGap(sample, change.offset, offset));
    const verdict =
      others.length === changes.length
        ? "It would change nothing here."
        : others.length === 0
          ? "Nothing else in the sample changes."
          : `It also changes ${formatCount(others.length, "other position")}:`;
    const items = others
      .slice(0, MAX_SHOWN_CHANGES)
      .map((change) =>
        createElement("li", {}, renderBreakSign(change.isAdded), " ", renderExcerptAt(sample, change.offset)),
      );
    setChildren(effect, [
      createElement("p", { class: "muted" }, `${PLACEMENT_MESSAGES[placement.kind](placement.group)} ${verdict}`),
      items.length > 0 && createElement("ul", { "aria-label": "Other changes" }, ...items),
    ]);
  };
  select.addEventListener("change", showEffect);
  showEffect();
  const add = (): void => {
    bench.addSuggestion(getSelectedSuggestion(), placement);
    document.querySelector<HTMLElement>(".mark[tabindex='0']")?.focus({ preventScroll: true });
  };
  const action = createButton(isBreak ? "Add a rule" : "Add an exception", add, "primary");
  return createElement("div", { class: "offer" }, createElement("div", { class: "spread" }, select, action), effect);
}
