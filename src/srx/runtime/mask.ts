// Okapi's mask rule: a pattern whose every match is one segment. It is the first half of step 8 in docs/srx-rules.md.
import type { Limits } from "../../core/limits.ts";
import { isReference } from "../../fragment/coded-text.ts";
import type { BreakAdjuster } from "../../text/layout/break-adjuster.ts";
import type { Range } from "../model.ts";
import type { Scan, Scanner } from "./matcher.ts";
import { applyMasks } from "./ranges.ts";
import type { Input } from "./views.ts";

/** Past this much unsettled text, a scan waits until that has grown by a quarter, which keeps the time linear. */
const MAX_EAGER_LENGTH = 4096;

/** The matches in a whole text. In coded text, one that starts or ends inside a tag reference grows to include it. */
export function findMasks(mask: Scanner, { text, coded }: Input, limits: Limits): Range[] {
  const scan = mask.startSearch(limits);
  scan.append(text, true);
  const getOverhang = (offset: number): number => (coded && isReference(text, offset - 1) ? 1 : 0);
  let previousEnd = 0;
  return scan.scan().map(({ start, end }) => {
    const range = { start: Math.max(previousEnd, start - getOverhang(start)), end: end + getOverhang(end) };
    previousEnd = range.end;
    return range;
  });
}

/** Applies the mask rule to the breaks of a stream. */
export class MaskAdjuster implements BreakAdjuster {
  settled = -1;
  readonly #scan: Scan;
  #breaks: number[] = [];
  #masks: Range[] = [];
  #length = 0;
  #dueLength = 0;

  constructor(mask: Scanner, limits: Limits) {
    this.#scan = mask.startSearch(limits);
  }

  get keptLength(): number {
    return this.#scan.window.keptLength;
  }

  push(chunk: string, ruleBreaks: readonly number[], decided: number, isLast: boolean): readonly number[] {
    const scan = this.#scan;
    scan.append(chunk, isLast);
    this.#length += chunk.length;
    for (const offset of ruleBreaks) this.#breaks.push(offset);
    if (!isLast && this.#length < this.#dueLength) return [];

    const masks = this.#masks.concat(scan.scan());
    scan.release(Math.min(scan.nextAttempt, this.#length));
    const settled = isLast ? this.#length : Math.min(decided, scan.nextAttempt);
    const unsettledLength = this.#length - settled;
    this.#dueLength = unsettledLength > MAX_EAGER_LENGTH ? this.#length + unsettledLength / 4 : 0;
    const breaks = applyMasks(this.#breaks, masks).filter((offset) => offset >= this.settled && offset <= settled);
    this.#breaks = this.#breaks.filter((offset) => offset > settled);
    this.#masks = masks.filter(({ end }) => end >= settled);
    this.settled = settled;
    return breaks;
  }
}
