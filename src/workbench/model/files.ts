// From a file to a draft.

import type { Limits } from "../../core/limits.ts";
import { createEmptyContent } from "../../srx/document/content.ts";
import { type ParseOptions, SRXDocument } from "../../srx/document/document.ts";
import type { SourceFile } from "../../srx/document/source-file.ts";
import type { Sample, SRXWarning } from "../../srx/model.ts";
import type { Draft } from "./draft.ts";

export interface OpenedFile {
  readonly name: string;
  readonly draft: Draft;
  readonly warnings: readonly SRXWarning[];
  /** The sample that the file itself holds. */
  readonly fileSample: Sample;
  readonly source?: SourceFile;
}

/** The sample of a first file that has none. */
export const DEFAULT_SAMPLE: Sample = {
  text:
    "Dr. Okafor reached the harbour at 6.45 a.m. on Monday. <b>The ferry had not come in.</b> " +
    '"Is it the fog again?" she asked.<br/> The timetable (see p. 12) lists approx. 30 crossings. Nobody knew more!',
  language: "en",
  useMappedRules: true,
};

/** Reads an SRX file. One without a sample text gets that of `sample`, and its language unless it names its own. */
export function openFile(
  name: string,
  input: string | Uint8Array,
  sample: Sample,
  limits: Limits,
  options: ParseOptions = {},
): OpenedFile {
  const document = SRXDocument.parse(input, { ...options, file: name, limits });
  const [group] = document.languageRules.keys();
  // A file does not store which group "This group only" ran, so it always opens with the mapped rules.
  let effectiveSample = { ...document.sample, useMappedRules: true };
  if (effectiveSample.text === "") {
    const hasLanguage = effectiveSample.language !== createEmptyContent().sample.language;
    effectiveSample = {
      ...effectiveSample,
      text: sample.text,
      language: hasLanguage ? effectiveSample.language : sample.language,
    };
  }
  return {
    // OmegaT's own format is saved as SRX.
    name: name.replace(/\.conf$/i, ".srx"),
    draft: { ...document, sample: effectiveSample, group, rule: 0, map: 0 },
    warnings: document.warnings,
    fileSample: document.sample,
    source: { input, file: name, encoding: options.encoding, limits },
  };
}

/** A file to start from: one break rule, for every language. */
export function createNewFile(sample: Sample): OpenedFile {
  const group = "Default";
  const draft: Draft = {
    ...createEmptyContent(),
    cascade: true,
    languageRules: new Map([[group, [{ break: true, before: "[.?!]+", after: "\\s" }]]]),
    languageMaps: [{ pattern: ".*", ruleName: group }],
    sample,
    group,
    rule: 0,
    map: 0,
  };
  return { name: "rules.srx", draft, warnings: [], fileSample: createEmptyContent().sample };
}

/** Whether a dropped file holds rules, and not a sample. */
export function isRuleFile(name: string, start: string): boolean {
  return /\.(srx|conf)$/i.test(name) || (/^\W*<[?!\w]/.test(start) && /<(\w+:)?srx[\s>]|org\.omegat\./.test(start));
}
