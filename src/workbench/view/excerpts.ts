// A position of the sample, with a few words of its line, or some characters if there are no spaces.
import type { Explanation } from "../../srx/model.ts";
import { type CodedSample, getTextAround } from "../model/sample.ts";
import { renderExcerpt } from "./text.ts";

const CONTEXT_LENGTH = 24;
const LEAD = new RegExp(`(?<!\\S).{1,${CONTEXT_LENGTH}}$|.{0,${CONTEXT_LENGTH / 2}}$`, "u");
const TRAIL = new RegExp(`^.{0,${CONTEXT_LENGTH}}(?!\\S)|^.{0,${CONTEXT_LENGTH / 2}}`, "u");

export function renderExcerptAt(sample: CodedSample, offset: number, matched?: Explanation["matched"]): HTMLElement {
  const { before = "", after = "" } = matched ?? {};
  const [left, right] = getTextAround(sample, offset);
  // A rule that sees codes, or spaces in their place, matched another text than this.
  if (!left.endsWith(before) || !right.startsWith(after)) return renderExcerpt(before, after);
  const lead = LEAD.exec(left.slice(0, left.length - before.length).slice(-2 * CONTEXT_LENGTH));
  const trail = TRAIL.exec(right.slice(after.length));
  return renderExcerpt(before, after, lead?.[0], trail?.[0]);
}
