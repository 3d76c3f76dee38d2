// The Boundaries tab: the sample as Unicode's rules split it, whatever the file says.
import {
  BOUNDARY_KINDS,
  type BoundaryKind,
  type BoundarySegment,
  getStatusName,
  splitAtBoundaries,
} from "../model/boundaries.ts";
import { getSampleLanguage } from "../model/language.ts";
import type { Workbench } from "../model/workbench.ts";
import { createRadioGroup } from "./controls.ts";
import { type Child, createElement, formatCount, setChildren, skipIfUnchanged, type View } from "./dom.ts";
import { enableRovingFocus } from "./keys.ts";
import { Paging } from "./paging.ts";
import { formatCodePoint, renderVisibleText } from "./text.ts";

const MAX_SHOWN_CODE_POINTS = 24;

export function createBoundariesPanel(bench: Workbench): View {
  let kind: BoundaryKind = "word";
  let segments: BoundarySegment[] = [];
  let elements: HTMLElement[] = [];
  const labels = BOUNDARY_KINDS.map((each) => [each, each[0].toUpperCase() + each.slice(1)] as const);
  const kinds = createRadioGroup("Kind of boundary", labels, (chosen) => {
    kind = chosen;
    update();
  });
  const summary = createElement("span", { class: "muted count", role: "status" });
  const text = createElement("div", { class: "pieces", role: "listbox", "aria-label": "Text between boundaries" });
  const empty = createElement("p", { class: "empty" }, "Type or paste a sample above.");
  const legend = createElement("p", { class: "legend" });
  const chosen = createElement("div", { "aria-live": "polite" });
  const paging = new Paging(update);

  const select = (index: number): void => {
    for (const [elementIndex, element] of elements.entries()) element.ariaSelected = String(elementIndex === index);
    setTabStop(index);
    const hint = createElement(
      "p",
      { class: "muted" },
      "Choose a piece of the text to see its offsets and characters.",
    );
    setChildren(chosen, [
      index < 0 ? hint : renderSegmentDetails(bench.preview.sample.plainText, kind, segments[index]),
    ]);
  };
  const setTabStop = enableRovingFocus(text, ".piece", select);
  text.addEventListener("click", ({ target }) => {
    select(elements.indexOf((target as Element).closest(".piece") as HTMLElement));
    chosen.scrollIntoView({ block: "nearest" });
  });

  const draw = skipIfUnchanged((sample: string, language: string, _kind: BoundaryKind, _pages: number) => {
    segments = splitAtBoundaries(sample, kind, language);
    const limit = paging.limit(sample, (index) => segments[index]?.end);
    const lines = [createElement("p", { dir: "auto", role: "presentation" })];
    elements = [];
    for (const { start, end, status } of segments) {
      if (start >= limit) break;
      const content = sample.slice(start, Math.min(end, limit));
      const attributes = { class: "piece", role: "option", "data-status": status, title: formatStatus(kind, status) };
      elements.push(
        lines[lines.length - 1].appendChild(createElement("span", attributes, ...renderVisibleText(content))),
      );
      if (/[\n\r]$/.test(content)) lines.push(createElement("p", { dir: "auto", role: "presentation" }));
    }
    setChildren(text, lines);
    text.lang = language;
    text.hidden = sample === "";
    empty.hidden = sample !== "";
    summary.textContent = formatCount(segments.length, "piece");
    setChildren(legend, renderLegend(kind, segments));
    select(-1);
  });

  function update(): void {
    kinds.set(kind);
    draw(bench.preview.sample.plainText, getSampleLanguage(bench.draft), kind, paging.pageCount);
  }

  const element = createElement(
    "div",
    { class: "panel" },
    createElement("div", { class: "bar spread" }, kinds.element, summary),
    createElement("div", { class: "output" }, text, empty, paging.more),
    createElement("section", { class: "detail", "aria-label": "Selected piece" }, legend, chosen),
  );
  return { element, update };
}

const formatStatus = (kind: BoundaryKind, status: number): string => `${status}: ${getStatusName(kind, status)}`;

function renderLegend(kind: BoundaryKind, segments: readonly BoundarySegment[]): Child[] {
  const statuses = [...new Set(segments.map(({ status }) => status))].sort((a, b) => a - b);
  return statuses.map((status) =>
    createElement(
      "span",
      {},
      createElement("span", { class: "swatch", "data-status": status }, String(status)),
      " ",
      getStatusName(kind, status),
    ),
  );
}

function renderSegmentDetails(
  sample: string,
  kind: BoundaryKind,
  { start, end, status }: BoundarySegment,
): HTMLElement {
  const characters = [...sample.slice(start, end)];
  const codePoints = characters.slice(0, MAX_SHOWN_CODE_POINTS).map(formatCodePoint).join(" ");
  return createElement(
    "dl",
    {},
    createElement("dt", {}, "Offsets"),
    createElement("dd", {}, `${start} to ${end}`),
    createElement("dt", {}, "Status"),
    createElement("dd", {}, formatStatus(kind, status)),
    createElement("dt", {}, "Characters"),
    createElement("dd", {}, createElement("code", {}, codePoints, characters.length > MAX_SHOWN_CODE_POINTS && " …")),
  );
}
