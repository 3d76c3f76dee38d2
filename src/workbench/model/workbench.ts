// The page's state. Views read it, change it through its methods, and redraw when it notifies them. The preview and
// lint are debounced, so that neither delays typing.

import type { Limits } from "../../core/limits.ts";
import { type Content, flattenContent, hasValues } from "../../srx/document/content.ts";
import { getEditedFile } from "../../srx/document/source-file.ts";
import { writeSRX } from "../../srx/document/write-xml.ts";
import type { Sample, SRXWarning } from "../../srx/model.ts";
import type { Finding } from "../../tools/lint/finding.ts";
import type { InitialState } from "../page.ts";
import { changeSample, type Draft, type Edit, selectMap, selectRule } from "./draft.ts";
import { DEFAULT_SAMPLE, type OpenedFile, openFile } from "./files.ts";
import { Findings, hasSameLintInput, type Target } from "./findings.ts";
import { History } from "./history.ts";
import { getSampleLanguage, hasKnownLanguage } from "./language.ts";
import { getActiveMaps, getGroupNames, type Preview, Previewer, type ProposedBreak } from "./preview.ts";
import { RuleErrors } from "./rule-errors.ts";
import { addSuggestedRule, findNearestGap, isInSameGap, type Placement, type Suggestion } from "./suggestions.ts";

export type Lint = (content: Content, limits: Limits) => Promise<Finding[]>;

export type Panel = "rules" | "maps" | "options" | "findings";

const PANELS: Record<Target["kind"], Panel> = { rule: "rules", group: "rules", map: "maps", mask: "options" };

// In milliseconds. A preview that takes more than two frames waits for a pause that is twice as long as itself.
const LINT_DELAY_MS = 400;
const SLOW_PREVIEW_MS = 32;
const MAX_PREVIEW_DELAY_MS = 300;

export class Workbench {
  readonly limits: Limits;
  readonly ruleErrors: RuleErrors;
  fileName = "";
  /** The parser's warnings from opening the file. */
  warnings: readonly SRXWarning[] = [];
  preview!: Preview;
  findings!: Findings;
  /** Whether `findings` is up to date, or else why lint failed. */
  lintState: "running" | "done" | Error = "running";
  /** Whether the rule file is shown beside the sample. */
  showsFile = false;
  panel: Panel = "rules";
  /** The position that is selected in the sample. */
  offset: number | undefined;
  /** The suggested rule that was added, until the next edit or selection. No other rule is suggested meanwhile. */
  addedRule: { readonly isBreak: boolean; readonly group: string } | undefined;
  /** What the list of rules is searched for. */
  query = "";

  readonly #lint: Lint;
  readonly #previewer: Previewer;
  readonly #listeners: (() => void)[] = [];
  #history!: History<Draft>;
  #savedValues: unknown[] = [];
  #opened!: OpenedFile;
  #savesSample = false;
  /** The sample that a file or the page supplied. A text or language that differs from it is the user's. */
  #suppliedSample = DEFAULT_SAMPLE;
  /** The sample texts that a reload would not lose, because they are in the page's source or in a file. */
  readonly #storedTexts = new Set(["", DEFAULT_SAMPLE.text]);
  /**
   * The durations of the last two previews after an edit of the rules, and of the text. The shorter one predicts the
   * next, because the first edit of a rule also recompiles the rules around it.
   */
  readonly #previewDurationsMs = { rules: [0, 0], text: [0, 0] };
  #previewTimer: ReturnType<typeof setTimeout> | undefined;
  #lintTimer: ReturnType<typeof setTimeout> | undefined;

  constructor({ file, xml, dialect, isBuiltIn, limits, language, sample, markup }: InitialState, lint: Lint) {
    this.limits = limits;
    this.ruleErrors = new RuleErrors(limits);
    this.#lint = lint;
    this.#previewer = new Previewer(limits, this.ruleErrors);
    const { base64, encoding } = typeof xml === "string" ? { base64: "", encoding: undefined } : xml;
    const input = typeof xml === "string" ? xml : Uint8Array.fromBase64(base64);
    const opened = openFile(file, input, DEFAULT_SAMPLE, limits, { encoding, dialect });
    const openedSample = opened.draft.sample;
    const draft = changeSample({ language: language ?? openedSample.language, text: sample ?? openedSample.text })(
      opened.draft,
    );
    this.#suppliedSample = openedSample;
    this.#storedTexts.add(draft.sample.text);
    this.#load({ ...opened, draft: { ...draft, markup, isBuiltIn } });
  }

  get draft(): Draft {
    return this.#history.present;
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  /** Whether saving would write something other than what was opened or last saved. */
  get isModified(): boolean {
    return !hasValues(this.#contentToSave, this.#savedValues);
  }

  /** Whether saving writes the sample into the file. If not, the file keeps the one that it had. */
  get savesSample(): boolean {
    return this.#savesSample;
  }

  set savesSample(isOn: boolean) {
    this.#savesSample = isOn;
    this.#notify();
  }

  get #contentToSave(): Content {
    const { draft, fileSample } = this;
    const sample = this.#savesSample
      ? { ...draft.sample, language: getSampleLanguage(draft) }
      : { ...fileSample, language: draft.editedLanguage ?? fileSample.language };
    return { ...draft, sample };
  }

  /** The sample that the open file holds. */
  get fileSample(): Sample {
    return this.#opened.fileSample;
  }

  /** Whether leaving the page would lose the sample's text. */
  get hasUnsavedSample(): boolean {
    return !this.#storedTexts.has(this.draft.sample.text);
  }

  /** The proposed break that is selected in the sample. */
  get proposedBreak(): ProposedBreak | undefined {
    const breaksAtOffset = this.preview.proposedBreaks.filter((proposedBreak) => proposedBreak.offset === this.offset);
    return breaksAtOffset.find((proposedBreak) => proposedBreak.break) ?? breaksAtOffset[0];
  }

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Replaces the rule file. A sample text or language that the user gave stays, in preference to the file's. */
  open(opened: OpenedFile): void {
    const { sample: current, markup } = this.draft;
    const supplied = this.#suppliedSample;
    const hasFileText = opened.fileSample.text !== "";
    const hasUserText = current.text !== supplied.text && current.text !== "";
    const hasUserLanguage = current.language !== supplied.language;
    const keepsLanguage = hasUserText && (hasUserLanguage || hasFileText);
    const keepsText = hasUserText || !hasFileText;
    const sample = {
      text: keepsText ? current.text : opened.fileSample.text,
      language: keepsLanguage ? current.language : opened.draft.sample.language,
      useMappedRules: true,
    };
    this.#suppliedSample = {
      ...sample,
      text: hasUserText ? supplied.text : sample.text,
      language: keepsLanguage ? supplied.language : sample.language,
    };
    // Otherwise the next save would replace the file's own sample with the user's.
    if (hasUserText && hasFileText) this.#savesSample = false;
    this.#load({ ...opened, draft: { ...opened.draft, sample, markup: keepsText ? markup : undefined } });
  }

  /** Shows the rule that decides the sample's first proposed break, or else its language's first group. */
  #load(opened: OpenedFile): void {
    const { name, draft, warnings } = opened;
    this.#storedTexts.add(opened.fileSample.text);
    this.addedRule = undefined;
    this.#opened = opened;
    const [mapped] = getGroupNames(getActiveMaps(draft, this.ruleErrors));
    const group = mapped ?? draft.group;
    this.#history = new History(selectMap(0)(group === undefined ? draft : selectRule({ group, number: 1 })(draft)));
    this.#savedValues = flattenContent({ ...draft, sample: opened.fileSample });
    this.offset = undefined;
    this.fileName = name;
    this.warnings = warnings;
    this.query = "";
    this.findings = new Findings([], draft);
    this.#scheduleLint(0);
    this.#runPreview("rules");
    // Compiling a whole file does not predict the duration of an edit.
    this.#previewDurationsMs.rules = [0, 0];
    const decidingRule = this.preview.proposedBreaks.find((proposedBreak) => proposedBreak.rule)?.rule;
    if (decidingRule) this.select(selectRule({ group: decidingRule.group, number: decidingRule.number }));
  }

  /** Calls `write` with the file, changed only by its edits, and marks it as saved unless `write` throws. */
  save(write: (file: string | Uint8Array) => void): void {
    const { source } = this.#opened;
    const content = this.#contentToSave;
    write((source && getEditedFile(source, content)) ?? writeSRX(content, {}));
    this.#savedValues = flattenContent(content);
    this.#storedTexts.add(content.sample.text);
    this.#notify();
  }

  /** Makes a change that can be undone. See `History.push` for `run`. */
  edit(edit: Edit, run?: string): void {
    const edited = edit(this.draft);
    if (edited === this.draft) return;
    const storesLanguage = edited.languageRules !== this.draft.languageRules && hasKnownLanguage(edited);
    const draft = storesLanguage ? { ...edited, editedLanguage: getSampleLanguage(edited) } : edited;
    this.#applyChange(() => this.#history.push(draft, run));
  }

  addSuggestion(suggestion: Suggestion, placement: Placement): void {
    this.edit(addSuggestedRule(suggestion, placement));
    this.addedRule = { isBreak: suggestion.rule.break, group: placement.group };
    this.#notify();
  }

  /** Changes only what is selected. */
  select(selection: Edit): void {
    this.#applyChange(() => this.#history.replace(selection(this.draft)));
  }

  undo(): void {
    this.#applyChange(() => this.#history.undo());
  }

  redo(): void {
    this.#applyChange(() => this.#history.redo());
  }

  showFile(isShown: boolean): void {
    this.showsFile = isShown;
    this.#notify();
  }

  /** The preview that an edit would give. */
  previewEdit(edit: Edit): Preview {
    return this.#previewer.run(edit(this.draft));
  }

  showPanel(panel: Panel): void {
    this.panel = panel;
    this.#notify();
  }

  search(query: string): void {
    this.query = query;
    this.#notify();
  }

  /** Shows and selects a part of the file. */
  reveal(target: Target): void {
    this.showsFile = true;
    this.#selectTarget(target);
  }

  #selectTarget(target: Target): void {
    this.panel = PANELS[target.kind];
    this.query = "";
    if (target.kind === "mask") this.#notify();
    else this.select(target.kind === "map" ? selectMap(target.number - 1) : selectRule({ number: 1, ...target }));
  }

  /** Selects a proposed break, and the rule that decided it. */
  selectProposedBreak(proposedBreak: ProposedBreak): void {
    this.offset = proposedBreak.offset;
    this.addedRule = undefined;
    if (proposedBreak.decidedBy === "mask") this.#selectTarget({ kind: "mask" });
    else if (proposedBreak.rule)
      this.#selectTarget({ kind: "rule", group: proposedBreak.rule.group, number: proposedBreak.rule.number });
    else this.#notify();
  }

  /** Selects the position nearest to `offset` where a sentence could end, or the proposed break there. */
  selectNear(offset: number): void {
    const { sample, proposedBreaks } = this.preview;
    const gap = findNearestGap(sample, offset);
    const proposedBreak =
      gap === undefined ? undefined : proposedBreaks.find((each) => isInSameGap(sample, each.offset, gap));
    this.offset = gap;
    this.addedRule = undefined;
    if (proposedBreak) this.selectProposedBreak(proposedBreak);
    else this.#notify();
  }

  #applyChange(change: () => void): void {
    const before = this.draft;
    change();
    const { draft } = this;
    const hasNewRules = !hasSameLintInput(before, draft);
    const hasOtherGroup = !draft.sample.useMappedRules && draft.group !== before.group;
    const hasNewText = draft.sample.text !== before.sample.text || draft.markup !== before.markup;
    if (hasNewText) this.offset = undefined;
    if (hasNewRules || draft.sample !== before.sample) this.addedRule = undefined;
    if (hasNewRules) this.#scheduleLint(LINT_DELAY_MS);
    if (hasNewRules || hasOtherGroup || hasNewText || draft.sample !== before.sample) {
      clearTimeout(this.#previewTimer);
      const cause = hasNewText && !hasNewRules ? "text" : "rules";
      const durationMs = Math.min(...this.#previewDurationsMs[cause]);
      const delay = durationMs > SLOW_PREVIEW_MS ? Math.min(2 * durationMs, MAX_PREVIEW_DELAY_MS) : 0;
      this.#previewTimer = setTimeout(() => this.#runPreview(cause), delay);
    }
    this.#notify();
  }

  #runPreview(cause: "rules" | "text"): void {
    clearTimeout(this.#previewTimer);
    const start = performance.now();
    this.preview = this.#previewer.run(this.draft);
    // A new break may lie past the closing codes that follow the selected position.
    const { offset, preview } = this;
    if (offset !== undefined && !this.proposedBreak) {
      this.offset =
        preview.proposedBreaks.find((each) => isInSameGap(preview.sample, each.offset, offset))?.offset ?? offset;
    }
    this.#notify();
    this.#previewDurationsMs[cause] = [this.#previewDurationsMs[cause][1], performance.now() - start];
  }

  #scheduleLint(delay: number): void {
    this.lintState = "running";
    clearTimeout(this.#lintTimer);
    this.#lintTimer = setTimeout(async () => {
      const { draft } = this;
      const result = await this.#lint(draft, this.limits).catch((error: Error) => error);
      if (!hasSameLintInput(draft, this.draft)) return;
      this.findings = new Findings(result instanceof Error ? [] : result, draft);
      this.lintState = result instanceof Error ? result : "done";
      this.#notify();
    }, delay);
  }

  #notify(): void {
    for (const listener of this.#listeners) listener();
  }
}
