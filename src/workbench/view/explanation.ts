// Explains why the selected position has a break, or has none, and suggests a rule to change that.
import type { AppliedRule } from "../../srx/model.ts";
import type { Preview, ProposedBreak } from "../model/preview.ts";
import type { Workbench } from "../model/workbench.ts";
import { type Child, createElement, setChildren, skipIfUnchanged, type View } from "./dom.ts";
import { renderExcerptAt } from "./excerpts.ts";
import { createTargetLink } from "./notes.ts";
import { describeDecider } from "./segment-rows.ts";
import { renderSuggestion } from "./suggestion.ts";
import { getBreakLabel, renderBreakSign } from "./text.ts";

const MAX_SHOWN_RULES = 6;

export function createExplanationView(bench: Workbench): View {
  const element = createElement("section", { class: "detail", "aria-label": "Selected break", "aria-live": "polite" });
  const renderHint = (): Child[] => [
    createElement(
      "p",
      {},
      renderBreakSign(true),
      " is a break. ",
      renderBreakSign(false),
      " is a proposed break that was suppressed.",
    ),
    createElement(
      "p",
      { class: "muted" },
      "Click a wrong break to take it away, or click the text where a break is missing.",
    ),
  ];
  const draw = skipIfUnchanged(({ sample }: Preview, offset: number | undefined, _addedRule: unknown) => {
    if (offset === undefined) return setChildren(element, renderHint());
    const [heading, ...rest] = bench.proposedBreak
      ? renderDecision(bench, bench.proposedBreak)
      : [createElement("h2", {}, "No rule breaks here: ", renderExcerptAt(sample, offset))];
    setChildren(element, [heading, renderSuggestion(bench, offset), ...rest]);
  });
  return { element, update: () => draw(bench.preview, bench.offset, bench.addedRule) };
}

function renderDecision(bench: Workbench, proposedBreak: ProposedBreak): Child[] {
  const { rule, matched, decidedBy } = proposedBreak;
  const createRuleLink = ({ group, number }: AppliedRule, label?: string): HTMLElement =>
    createTargetLink(bench, { kind: "rule", group, number }, label);
  const isByRule = rule !== null && decidedBy === "rule";
  const decider = isByRule ? createRuleLink(rule, describeDecider(proposedBreak)) : describeDecider(proposedBreak);
  const heading = createElement(
    "h2",
    {},
    renderBreakSign(proposedBreak.break),
    ` ${getBreakLabel(proposedBreak.break)}, by `,
    decider,
  );

  const overruledRules = rule && !isByRule ? [rule, ...proposedBreak.overruled] : proposedBreak.overruled;
  const links = overruledRules
    .slice(0, MAX_SHOWN_RULES)
    .map((each) => createElement("span", {}, renderBreakSign(each.break), " ", createRuleLink(each)));
  const rest = overruledRules.length > MAX_SHOWN_RULES && `and ${overruledRules.length - MAX_SHOWN_RULES} more`;
  const renderEntry = (term: string, ...children: Child[]): Child[] => [
    createElement("dt", {}, term),
    createElement("dd", {}, ...children),
  ];
  const entries = [
    isByRule && matched && renderEntry("Matched", renderExcerptAt(bench.preview.sample, proposedBreak.offset, matched)),
    isByRule && rule.comment !== undefined && renderEntry("Comment", createElement("bdi", {}, rule.comment)),
    overruledRules.length > 0 && renderEntry("Overrules", ...links, rest),
  ];
  return [heading, createElement("dl", {}, ...entries.flatMap((each) => each || []))];
}
