// The Segments tab: the sample as the rules split it.

import { changeSample } from "../model/draft.ts";
import { getSampleLanguage } from "../model/language.ts";
import type { Notice, Preview } from "../model/preview.ts";
import type { Workbench } from "../model/workbench.ts";
import { createRadioGroup } from "./controls.ts";
import { createElement, formatCount, setChildren, skipIfUnchanged, type View } from "./dom.ts";
import { createExplanationView } from "./explanation.ts";
import { enableRovingFocus } from "./keys.ts";
import { createTargetLink, renderMessage, renderNote } from "./notes.ts";
import { Paging } from "./paging.ts";
import { getClickOffset, renderSegmentRow } from "./segment-rows.ts";

const MAX_SHOWN_NOTICES = 3;

export function createSegmentsPanel(bench: Workbench): View {
  const scopes = [
    [true, "Mapped rules"],
    [false, "This group only"],
  ] as const;
  const scope = createRadioGroup("Rules to run", scopes, (useMappedRules) =>
    bench.edit(changeSample({ useMappedRules })),
  );
  const summary = createElement("span", { class: "muted count", role: "status" });
  const notices = createElement("div", { class: "notes" });
  const rows = createElement("ol", { class: "segments", "aria-label": "Segments" });
  const empty = createElement(
    "p",
    { class: "empty" },
    "Type or paste a sample above, or drop a text file on the page.",
  );
  const paging = new Paging(update);
  const detail = createExplanationView(bench);

  // The marks are in the order of `preview.proposedBreaks`.
  let marks: HTMLElement[] = [];
  // In a small window the page scrolls, and the explanation can be below the visible part.
  const revealDetail = (): void => detail.element.scrollIntoView({ block: "nearest" });
  const selectMark = (index: number): void => {
    bench.selectProposedBreak(bench.preview.proposedBreaks[index]);
    revealDetail();
  };
  const setTabStop = enableRovingFocus(rows, ".mark", selectMark);
  rows.addEventListener("click", (event) => {
    const index = marks.indexOf(event.target as HTMLElement);
    if (index >= 0) return selectMark(index);
    // A drag selects text to copy.
    const offset = getSelection()?.isCollapsed === false ? undefined : getClickOffset(event);
    if (offset === undefined) return;
    bench.selectNear(offset);
    revealDetail();
  });

  const draw = skipIfUnchanged((preview: Preview, _pages: number) => {
    const { sample, proposedBreaks } = preview;
    const limit = paging.limit(sample.codedText, (index) => proposedBreaks[index]?.offset);
    const segmentCount = preview.rows.findLast((row) => row.segment)?.segment?.number ?? 0;
    summary.textContent = `${formatCount(segmentCount, "segment")} by ${formatCount(preview.ruleCount, "rule")}`;
    empty.hidden = sample.codedText !== "";
    const hiddenCount = preview.notices.length - MAX_SHOWN_NOTICES;
    setChildren(notices, [
      ...preview.notices.slice(0, MAX_SHOWN_NOTICES).map((notice) => renderNotice(bench, notice)),
      hiddenCount > 0 && renderNote("error", `Errors leave out ${hiddenCount} more.`),
    ]);
    const hadFocus = rows.contains(document.activeElement);
    setChildren(
      rows,
      preview.rows.filter((row) => row.start < limit).map((row) => renderSegmentRow(sample, row, limit)),
    );
    marks = [...rows.querySelectorAll<HTMLElement>(".mark")];
    if (hadFocus) setTabStop(getSelectedIndex())?.focus();
  });
  const highlight = skipIfUnchanged((_marks: HTMLElement[], index: number) => {
    for (const [markIndex, mark] of marks.entries()) mark.ariaCurrent = markIndex === index ? "true" : null;
    setTabStop(index);
  });

  function getSelectedIndex(): number {
    const { proposedBreak, preview } = bench;
    return proposedBreak ? preview.proposedBreaks.indexOf(proposedBreak) : -1;
  }

  function update(): void {
    const { useMappedRules } = bench.draft.sample;
    scope.set(useMappedRules);
    scope.element.hidden = useMappedRules && !bench.showsFile;
    rows.lang = getSampleLanguage(bench.draft);
    draw(bench.preview, paging.pageCount);
    highlight(marks, getSelectedIndex());
    detail.update();
  }

  const output = createElement("div", { class: "output" }, rows, empty, paging.more);
  const bar = createElement("div", { class: "bar spread" }, scope.element, summary);
  return { element: createElement("div", { class: "panel" }, bar, notices, output, detail.element), update };
}

function renderNotice(bench: Workbench, { message, target }: Notice): HTMLElement {
  return renderNote("error", ...renderMessage(message), " ", target && createTargetLink(bench, target, "Show"));
}
