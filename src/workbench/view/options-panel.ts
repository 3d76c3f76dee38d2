// The Options tab: the file's header.
import type { SRXOptions } from "../../srx/model.ts";
import { changeFile, changeOptions } from "../model/draft.ts";
import type { Workbench } from "../model/workbench.ts";
import {
  type Control,
  createCheckbox,
  createField,
  createPatternArea,
  createTextArea,
  setPattern,
  setValue,
} from "./controls.ts";
import { type Child, createElement, type View } from "./dom.ts";
import { createNotes } from "./notes.ts";

type Flag = Exclude<keyof SRXOptions, "maskRule">;

export function createOptionsPanel(bench: Workbench): View {
  const flags = new Map<Flag, Control<boolean>>();
  const createFlagCheckbox = (name: Flag, label: string): HTMLElement => {
    const control = createCheckbox(label, (isOn) => bench.edit(changeOptions({ [name]: isOn })));
    control.element.title = name;
    flags.set(name, control);
    return control.element;
  };
  const createSection = (title: string, ...children: Child[]): HTMLElement =>
    createElement("fieldset", {}, createElement("legend", {}, title), ...children);
  const createExtensionSection = (title: string, ...children: Child[]): HTMLElement =>
    createElement(
      "fieldset",
      {},
      createElement("legend", {}, title, createElement("small", {}, "Okapi extension")),
      ...children,
    );

  const mask = createPatternArea((maskRule) => bench.edit(changeOptions({ maskRule }), "mask"), "none");
  const problems = createNotes(bench);
  const comments = createTextArea((text) => bench.edit(changeFile({ comments: text }), "comments"));
  const headerComments = createTextArea((text) => bench.edit(changeFile({ headerComments: text }), "header comments"));

  const element = createElement(
    "div",
    { class: "panel options" },
    createSection(
      "Codes that stay with the segment before a break",
      createFlagCheckbox("includeStartCodes", "Opening codes, such as <b>"),
      createFlagCheckbox("includeEndCodes", "Closing codes, such as </b>"),
      createFlagCheckbox("includeIsolatedCodes", "Standalone codes, such as <br/>"),
    ),
    createSection(
      "Sub-flows",
      createFlagCheckbox("segmentSubFlows", "Segment sub-flows too, such as a footnote in a paragraph"),
    ),
    createExtensionSection(
      "Trimming",
      createFlagCheckbox("trimLeadingWhitespaces", "Trim leading white space"),
      createFlagCheckbox("trimTrailingWhitespaces", "Trim trailing white space"),
      createFlagCheckbox("trimCodes", "Also trim codes of a kind that does not stay"),
      createFlagCheckbox("oneSegmentIncludesAll", "A lone segment covers the whole text"),
    ),
    createExtensionSection(
      "Matching",
      createFlagCheckbox("treatIsolatedCodesAsWhitespace", "Rules see a standalone code as a space"),
      createFlagCheckbox("useIcu4JBreakRules", "Break at Unicode's sentence boundaries, unless a rule says no"),
      createField("Mask rule: each match is one segment", mask),
      problems.element,
    ),
    createSection("Comments", createField("On the file", comments), createField("On the header", headerComments)),
  );

  return {
    element,
    update() {
      const { draft } = bench;
      const error = bench.ruleErrors.getMaskError(draft.options.maskRule);
      for (const [name, control] of flags) control.set(draft.options[name]);
      setPattern(mask, draft.options.maskRule, error !== undefined);
      problems.show(error, bench.findings.getForItem(draft.options));
      setValue(comments, draft.comments);
      setValue(headerComments, draft.headerComments);
    },
  };
}
