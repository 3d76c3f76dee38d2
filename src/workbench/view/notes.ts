// Errors and findings, as they appear at a rule, a map, a group or the mask rule.
import type { Finding } from "../../tools/lint/finding.ts";
import { describeTarget, isError, type Target } from "../model/findings.ts";
import type { RuleError } from "../model/rule-errors.ts";
import type { Workbench } from "../model/workbench.ts";
import { createButton } from "./controls.ts";
import { type Child, createElement, setChildren, skipIfUnchanged } from "./dom.ts";
import { createIcon } from "./icons.ts";
import { renderExcerpt } from "./text.ts";

export type Severity = "error" | "warning";

export const getSeverity = (finding: Finding): Severity => (isError(finding) ? "error" : "warning");

export function renderNote(severity: Severity, ...children: Child[]): HTMLElement {
  return createElement(
    "div",
    { class: `note ${severity}` },
    createIcon(severity),
    createElement("div", {}, ...children),
  );
}

/** A message whose further lines, if it has any, show an offset in a pattern. */
export function renderMessage(message: string): Child[] {
  const [sentence, pattern, caretLine] = message.split("\n");
  if (caretLine === undefined) return [message];
  // Characters differ in width even in a monospace font, so an invisible copy of the text indents the caret.
  const prefix = [...pattern].slice(0, caretLine.indexOf("^")).join("");
  const indentation = createElement("span", { class: "indentation", "aria-hidden": "true" }, prefix);
  const caret = createElement("span", { class: "error-caret" }, "^");
  return [sentence, createElement("pre", { class: "picture", dir: "ltr" }, pattern, "\n", indentation, caret)];
}

export function createTargetLink(bench: Workbench, target: Target, label = describeTarget(target)): HTMLElement {
  return createButton(label, () => bench.reveal(target), "link");
}

/** The second line of a row in a list: the first problem if there is one, or else `comment`. */
export function renderRowNote(
  ruleError: RuleError | undefined,
  findings: readonly Finding[],
  comment = "",
): HTMLElement {
  const message = (ruleError ?? findings[0])?.message.split("\n")[0];
  if (message === undefined) return createElement("span", { class: "remark" }, createElement("bdi", {}, comment));
  const severity = ruleError ? "error" : getSeverity(findings[0]);
  return createElement("span", { class: `remark ${severity}` }, createIcon(severity), message);
}

export interface Notes {
  readonly element: HTMLElement;
  show(ruleError: RuleError | undefined, findings: readonly Finding[]): void;
}

export function createNotes(bench: Workbench): Notes {
  const element = createElement("div", { class: "notes", "aria-live": "polite" });
  const draw = skipIfUnchanged((error: string | undefined, ...findings: Finding[]) => {
    const others = findings
      // Lint repeats the error that the page has found by itself.
      .filter((finding) => error === undefined || !isError(finding))
      .map((finding) =>
        renderNote(getSeverity(finding), ...renderMessage(finding.message), renderEvidence(bench, finding)),
      );
    setChildren(element, [error !== undefined && renderNote("error", ...renderMessage(error)), ...others]);
  });
  return { element, show: (ruleError, findings) => draw(ruleError?.message, ...findings) };
}

function renderEvidence(bench: Workbench, { example, exampleOffset, causes = [] }: Finding): Child {
  const MAX_SHOWN_CAUSES = 5;
  const links = causes.slice(0, MAX_SHOWN_CAUSES).map((cause) => createTargetLink(bench, { kind: "rule", ...cause }));
  const text =
    example !== undefined &&
    exampleOffset !== undefined &&
    createElement(
      "span",
      {},
      "Example: ",
      renderExcerpt(example.slice(0, exampleOffset), example.slice(exampleOffset)),
    );
  return (text || links.length > 0) && createElement("div", { class: "evidence" }, text, ...links);
}
