// Reads the units of a TMX file, and records what becomes of each.
import { checkOptionNames } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { Reader } from "../markup/reader.ts";
import { SplitContext } from "../xliff/context.ts";
import { checkXliffOptions, type SegmentXliffOptions } from "../xliff/options.ts";
import { addProblem, Misalignment, Violation, type XliffProblem } from "../xliff/outcome.ts";
import type { Editor } from "../xliff/rewrite.ts";
import type { UnitFormat } from "../xliff/units.ts";
import { getAttribute } from "../xml/nodes.ts";
import { getUnitSeparator, splitUnit } from "./split.ts";

const OPTION_NAMES = ["rules", "abbreviations", "markup", "minScore", "file", "encoding", "limits"] as const;

/** How a memory is read and segmented. The options mean what they do for `segmentXliff`. */
export interface SegmentTmxOptions extends Pick<SegmentXliffOptions, (typeof OPTION_NAMES)[number]> {}

/** What became of the units of a memory. */
export interface TmxReport {
  /** All the units read: those split and those left alone. */
  units: number;
  split: number;
  /** The units that replace those that were split. */
  created: number;
  readonly leftAlone: {
    /** The source has at most one sentence. */
    oneSentence: number;
    /** The unit's own `segtype` is `sentence` or `phrase`. */
    alreadySegmented: number;
    /** No boundary between sentences is certain enough in every language. */
    unaligned: number;
    /** A `<tuv>`, its language or its `<seg>` is missing. */
    invalid: number;
  };
  /** What is wrong with each of the first 100 invalid units. `unit` is the `tuid`. */
  readonly problems: XliffProblem[];
  /** Why each of the first 100 unaligned units does not align. */
  readonly unaligned: XliffProblem[];
}

const TMX_FORMAT: UnitFormat = {
  name: "TMX",
  unitNames: ["tu"],
  containerNames: ["body"],
  inlineAliases: new Map([
    ["hi", "g"],
    ["ut", "ph"],
  ]),
  checkRoot({ local, name }, location) {
    if (local === "tmx") return;
    throw new SrxkitError("bad-tmx", `This is not TMX: the root element is <${name}>, not <tmx>.`, location);
  },
};

export function createTmxEditor(
  options: SegmentTmxOptions,
  readMarkdown: Reader | undefined,
  onLanguage?: (code: string) => void,
): Editor & { readonly report: TmxReport } {
  checkOptionNames(options, OPTION_NAMES);
  checkXliffOptions(options);
  const context = new SplitContext(options, readMarkdown, onLanguage);
  const leftAlone = { oneSentence: 0, alreadySegmented: 0, unaligned: 0, invalid: 0 };
  const report: TmxReport = { units: 0, split: 0, created: 0, leftAlone, problems: [], unaligned: [] };
  let headerLanguage: string | undefined;
  return {
    report,
    format: TMX_FORMAT,
    open(element): undefined {
      if (element.local === "header") headerLanguage = getAttribute(element, "srclang");
      if (element.local !== "tu") return;
      report.units++;
      leftAlone.invalid++;
      addProblem(
        report.problems,
        getAttribute(element, "tuid"),
        new Violation(element, "This <tu> is not a child of the <body>, in its namespace."),
      );
    },
    edit(unit) {
      const { element } = unit;
      const outcome = splitUnit(unit, getAttribute(element, "srclang") ?? headerLanguage, context);
      report.units++;
      if (typeof outcome === "string") leftAlone[outcome]++;
      else if (outcome instanceof Violation) {
        const isUnaligned = outcome instanceof Misalignment;
        leftAlone[isUnaligned ? "unaligned" : "invalid"]++;
        addProblem(isUnaligned ? report.unaligned : report.problems, getAttribute(element, "tuid"), outcome);
      } else {
        report.split++;
        report.created += outcome.length;
        return [{ start: element.start, end: element.end, text: outcome.join(getUnitSeparator(unit)) }];
      }
      return [];
    },
  };
}
