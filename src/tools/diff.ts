import { checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { mergeSorted } from "../core/sorted-lists.ts";
import type { Explanation } from "../srx/model.ts";
import { SRXSegmenter } from "../srx/segmenter.ts";
import { createWhitespaceNormalizer, indexDecisions, type OffsetNormalizer, type Proposal } from "./decisions.ts";

/** How to compare two segmenters. */
export interface DiffOptions {
  /** Also counts a break that only moves within white space, or lies in the white space at an end of the text. */
  exact?: boolean;
}

/** A position where only one of two segmenters breaks. */
export interface Difference {
  offset: number;
  /** Whether it is the new rules that break there, or the old. */
  change: "added" | "removed";
  /** The old rules' explanation of the position. Null if they propose no break there. */
  old: Explanation | null;
  /** The same for the new rules. */
  new: Explanation | null;
}

/** How two segmenters differ on a text. */
export interface DiffReport {
  /** In the order of the text. */
  differences: Difference[];
  oldSegments: number;
  newSegments: number;
  /** The old segments that the new rules do not make. Each is a lost match in a translation memory. */
  changedSegments: number;
  /** `changedSegments` as a fraction of `oldSegments`, from 0 to 1. It is 0 for a text without segments. */
  changedShare: number;
}

/**
 * Where two segmenters split a plain text differently, and by which rules.
 *
 * @example
 * ```js
 * import { SRXDocument } from "srxkit";
 * import { diffRules } from "srxkit/tools";
 *
 * const older = (await SRXDocument.load("harbour/late.srx")).compileLanguageRules("en");
 * const newer = (await SRXDocument.load("harbour/new.srx")).compileLanguageRules("en");
 * const { differences } = diffRules(older, newer, "Capt. Reyes came.");
 * differences.map(({ change }) => change); // => ["removed"]
 * ```
 */
export function diffRules(
  older: SRXSegmenter,
  newer: SRXSegmenter,
  text: string,
  options: DiffOptions = {},
): DiffReport {
  for (const segmenter of [older, newer]) {
    if (!(segmenter instanceof SRXSegmenter))
      throw createArgumentError("Each set of rules", "an SRXSegmenter", segmenter);
  }
  checkString(text, "The text");
  checkOptionNames(options, ["exact"]);
  const segmenters = [older, newer];
  const comparison = new Comparison(options);
  const differences = comparison.add({
    source: { text, start: 0 },
    breaks: segmenters.map((segmenter) => segmenter.getSplitPositions(text)),
    explain: (index) => segmenters[index].explain(text),
  });
  const { oldSegments, newSegments, changedSegments } = comparison.getCounts();
  const changedShare = oldSegments === 0 ? 0 : changedSegments / oldSegments;
  return { differences, oldSegments, newSegments, changedSegments, changedShare };
}

/** A part of a text, which does not end inside or right after a run of white space unless the text does. */
export interface ComparedPart<Decision extends Proposal = Explanation> {
  /** Its text and any margins, and the offset where they start. */
  readonly source: { readonly text: string; readonly start: number };
  /** The break offsets of the old rules, then those of the new rules. */
  readonly breaks: readonly (readonly number[])[];
  explain(index: number): readonly Decision[];
}

export type DifferenceOf<Decision> = Omit<Difference, "old" | "new"> & Record<"old" | "new", Decision | null>;

/** Compares the breaks of one text, part by part. Only a part with a difference is explained. */
export class Comparison {
  readonly #isExact: boolean;
  #oldBreakCount = 0;
  #newBreakCount = 0;
  #unchangedCount = 0;
  /** Whether both segmenters have the most recent break. */
  #isLastBreakShared = true;
  #hasText = false;

  constructor({ exact }: DiffOptions) {
    this.#isExact = Boolean(exact);
  }

  add<Decision extends Proposal>({ source, breaks, explain }: ComparedPart<Decision>): DifferenceOf<Decision>[] {
    const normalizeOffset = this.#createNormalizer(source);
    this.#hasText ||= (this.#isExact ? source.text : source.text.trim()) !== "";
    const positions = breaks.map((offsets) => offsets.flatMap((offset) => normalizeOffset(offset) ?? []));
    const [older, newer] = positions.map((list) => new Set(list));
    this.#oldBreakCount += older.size;
    this.#newBreakCount += newer.size;

    const differing: number[] = [];
    for (const position of mergeSorted(positions[0], positions[1])) {
      const isShared = older.has(position) && newer.has(position);
      if (!isShared) differing.push(position);
      else if (this.#isLastBreakShared) this.#unchangedCount++;
      this.#isLastBreakShared = isShared;
    }
    if (differing.length === 0) return [];
    const [before, after] = [0, 1].map((index) => indexDecisions(explain(index), normalizeOffset));
    return differing.map((offset) => ({
      offset,
      change: newer.has(offset) ? "added" : "removed",
      old: before.get(offset) ?? null,
      new: after.get(offset) ?? null,
    }));
  }

  /** The counts, once the last part has been added. */
  getCounts(): Pick<DiffReport, "oldSegments" | "newSegments" | "changedSegments"> {
    const last = Number(this.#hasText);
    const oldSegments = this.#oldBreakCount + last;
    const changedSegments = oldSegments - this.#unchangedCount - (this.#isLastBreakShared ? last : 0);
    return { oldSegments, newSegments: this.#newBreakCount + last, changedSegments };
  }

  #createNormalizer({ text, start }: ComparedPart["source"]): OffsetNormalizer {
    if (this.#isExact) return (offset) => offset;
    const normalizeOffset = createWhitespaceNormalizer(text);
    return (offset) => {
      const position = normalizeOffset(offset - start);
      return position === undefined ? undefined : start + position;
    };
  }
}
