// The Findings tab: lint's findings and the parser's warnings.
import type { SRXWarning } from "../../srx/model.ts";
import type { Finding } from "../../tools/lint/finding.ts";
import { describeTarget, type Findings, getFindingTarget, isError } from "../model/findings.ts";
import type { Workbench } from "../model/workbench.ts";
import { createButton } from "./controls.ts";
import { createElement, formatCount, setChildren, skipIfUnchanged, type View } from "./dom.ts";
import { createIcon } from "./icons.ts";
import { enableRovingFocus } from "./keys.ts";
import { getSeverity, renderMessage, renderNote } from "./notes.ts";

/** The parser's warnings that lint does not repeat, since they are about the file's text and not its content. */
const filterParserWarnings = (all: readonly SRXWarning[]): SRXWarning[] =>
  all.filter(({ code }) => code !== "unknown-group");

/** The count on the tab. */
export function createFindingsBadge(bench: Workbench): View {
  const element = createElement("span");
  return {
    element,
    update() {
      const { findings, lintState } = bench;
      const count = findings.all.length + filterParserWarnings(bench.warnings).length;
      const severity = findings.all.some(isError) || lintState instanceof Error ? "error" : count > 0 && "warning";
      element.className = ["badge", severity, lintState === "running" && "stale"].filter(Boolean).join(" ");
      element.textContent =
        lintState instanceof Error ? "!" : lintState === "running" && count === 0 ? "…" : `${count}`;
    },
  };
}

export function createFindingsPanel(bench: Workbench): View {
  const status = createElement("p", { class: "bar muted", role: "status" });
  const list = createElement("div", { class: "findings" });
  const setTabStop = enableRovingFocus(list, "button");

  const draw = skipIfUnchanged((findings: Findings, allWarnings: readonly SRXWarning[]) => {
    const warnings = filterParserWarnings(allWarnings);
    setChildren(list, [
      ...findings.all.toSorted((a, b) => +isError(b) - +isError(a)).map((finding) => renderFindingRow(bench, finding)),
      warnings.length > 0 && createElement("h2", {}, "In the file as it was opened"),
      warnings.length > 0 &&
        createElement("p", { class: "muted" }, "Save writes the file as it was read, without what was ignored."),
      ...warnings.map(({ line, reason }) => renderNote("warning", `Line ${line}: ${reason}`)),
    ]);
    setTabStop(0);
  });

  return {
    element: createElement("div", { class: "panel" }, status, list),
    update() {
      const { lintState, findings } = bench;
      const { length } = findings.all;
      if (lintState instanceof Error) status.textContent = `Lint could not run: ${lintState.message}`;
      else if (lintState === "running") status.textContent = "Checking the rules…";
      else if (length === 0) status.textContent = "Lint finds nothing wrong in the rules and maps.";
      else status.textContent = `Lint has ${formatCount(length, "finding")}. Choose one to go to its location.`;
      list.inert = lintState === "running";
      draw(findings, bench.warnings);
    },
  };
}

function renderFindingRow(bench: Workbench, finding: Finding): HTMLElement {
  const target = getFindingTarget(finding);
  const severity = getSeverity(finding);
  const heading = createElement(
    "span",
    {},
    createElement("strong", {}, target ? describeTarget(target) : "The file"),
    createElement("code", {}, finding.code),
  );
  const show = (): void => {
    if (!target) return;
    bench.reveal(target);
    // This row is hidden now, and would take the focus with it.
    document.querySelector<HTMLElement>(`#panel-${bench.panel} :is(.list, textarea)`)?.focus();
  };
  return createButton(
    [createIcon(severity), createElement("span", { class: "lines" }, heading, ...renderMessage(finding.message))],
    show,
    `finding ${severity}`,
  );
}
