// Draws the sample as segments, with a mark at each proposed break.
import type { ProposedBreak, Row } from "../model/preview.ts";
import { type CodedSample, getTextDirection } from "../model/sample.ts";
import { type Child, createElement } from "./dom.ts";
import { getBreakClassName, getBreakLabel, getBreakSign, renderVisibleText } from "./text.ts";

/** A row, up to the offset `limit`. Its marks are buttons, one for each of its proposed breaks up to there. */
export function renderSegmentRow(sample: CodedSample, row: Row, limit: number): HTMLElement {
  const { segment } = row;
  const parts: Child[] = [];
  let offset = row.start;
  const drawTo = (end: number): void => {
    for (const [stop, className] of [
      [segment?.start ?? end, "trimmed"],
      [segment?.end ?? end, "text"],
      [end, "trimmed"],
    ] as const) {
      const to = Math.min(stop, end);
      if (to <= offset) continue;
      parts.push(
        createElement(
          "span",
          { class: className, title: className === "trimmed" && "Trimmed" },
          ...renderCodedText(sample, offset, to),
        ),
      );
      offset = to;
    }
  };
  for (const proposedBreak of row.proposedBreaks) {
    if (proposedBreak.offset > limit) break;
    drawTo(proposedBreak.offset);
    parts.push(renderBreakMark(proposedBreak));
  }
  drawTo(Math.min(row.end, limit));
  const number = createElement("span", { class: "number" }, segment && String(segment.number));
  return createElement(
    "li",
    { class: segment && "segment", dir: getTextDirection(sample, row.start) },
    number,
    createElement("p", {}, ...parts),
  );
}

function renderCodedText({ codedText: text, sources }: CodedSample, start: number, end: number): Child[] {
  const parts: Child[][] = [];
  let from = start;
  for (let offset = start; offset < end; offset++) {
    const source = sources.get(offset);
    if (source === undefined) continue;
    parts.push(renderLocatedText(text, from, offset), [createElement("bdi", { class: "tag", dir: "ltr" }, source)]);
    from = offset + 2;
  }
  return [...parts.flat(), ...renderLocatedText(text, from, end)];
}

/** Where each text node of a row starts in the sample. */
const offsetByNode = new WeakMap<Node, number>();

function renderLocatedText(text: string, start: number, end: number): Child[] {
  let offset = start;
  return renderVisibleText(text.slice(start, end)).map((part) => {
    const node = typeof part === "string" ? document.createTextNode(part) : (part as Node);
    offsetByNode.set(node, offset);
    offset += typeof part === "string" ? part.length : text.startsWith("\r\n", offset) ? 2 : 1;
    return node;
  });
}

/** The offset of the sample that a click fell on. */
export function getClickOffset({ clientX, clientY }: MouseEvent): number | undefined {
  const caret = document.caretPositionFromPoint?.(clientX, clientY);
  const range = caret ? undefined : document.caretRangeFromPoint?.(clientX, clientY);
  const node = caret?.offsetNode ?? range?.startContainer;
  if (!node) return undefined;
  const start = offsetByNode.get(node);
  if (start === undefined) return offsetByNode.get(node.parentNode as Node);
  return start + (caret?.offset ?? range?.startOffset ?? 0);
}

export function describeDecider({ rule, decidedBy }: ProposedBreak): string {
  if (decidedBy === "markup") return "the markup";
  if (decidedBy === "lineBreaks") return "the layout of the lines";
  if (decidedBy === "mask") return "the mask rule";
  return rule ? `rule ${rule.number} of “${rule.group}”` : "Unicode's sentence boundaries";
}

function renderBreakMark(proposedBreak: ProposedBreak): HTMLElement {
  const label = `${getBreakLabel(proposedBreak.break)}, by ${describeDecider(proposedBreak)}`;
  const attributes = {
    type: "button",
    class: `mark sign ${getBreakClassName(proposedBreak.break)}`,
    title: label,
    "aria-label": label,
  };
  return createElement("button", attributes, getBreakSign(proposedBreak.break));
}
