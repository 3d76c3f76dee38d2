// The segmenters that the flags of a command ask for. Their settings are plain data, which a worker thread can
// be sent.
import type { SRXDocument } from "../../srx/document/document.ts";
import type { Abbreviation, SRXSegmenterOptions } from "../../srx/model.ts";
import { isCompiledRules } from "../../srx/runtime/compiled-format.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { isLanguageCode, resolveLanguageCode } from "../../text/language-names.ts";
import type { RuleFile } from "../io/compiled-rules.ts";
import type { DialectFlags } from "./options.ts";

export interface SegmenterSettings extends DialectFlags {
  readonly options: SRXSegmenterOptions;
  readonly rules: RuleFile | undefined;
  readonly abbreviations: readonly Abbreviation[];
  // These change the built-in rules.
  readonly extraRules: RuleFile | undefined;
  readonly lineBreaks: "paragraph" | "always" | "auto" | undefined;
  readonly quotes: "split" | "keep" | undefined;
}

export interface SegmenterFactory<Result = SRXSegmenter> {
  (language: string): Result;
  /** The language of compiled rules, which replaces detection. */
  readonly language?: string | undefined;
}

export async function createDocumentSegmenterFactory(
  document: SRXDocument,
  options: SRXSegmenterOptions,
): Promise<SegmenterFactory> {
  const { findMaps } = await import("../../srx/document/language-map.ts");
  return (language) => {
    // A label that only the maps for all languages match is a mistake, unless it is a code or a name.
    if (!isLanguageCode(language) && findMaps(document, language, options).every(({ pattern }) => pattern === ".*"))
      resolveLanguageCode(language);
    return document.compileLanguageRules(language, options);
  };
}

/** Loads only the code that the settings need, since start-up is most of a short run. */
export async function loadSegmenters(
  settings: SegmenterSettings,
  { quiet }: { quiet: boolean },
): Promise<SegmenterFactory> {
  const { encoding, limits, dialect, rules, extraRules, abbreviations, lineBreaks, quotes } = settings;
  const parse = async ({ bytes, name }: RuleFile) =>
    (await import("../io/rule-file.ts")).parseRules(bytes, name, { encoding, limits, dialect, quiet });
  const options = { ...settings.options, limits, abbreviations };

  if (rules !== undefined && isCompiledRules(rules.bytes)) {
    const { checkCompiledLanguage, loadCompiledRules } = await import("../io/compiled-rules.ts");
    const segmenter = loadCompiledRules(rules, options, settings);
    const getSegmenter = (language: string): SRXSegmenter => {
      checkCompiledLanguage(segmenter, language, rules.name);
      return segmenter;
    };
    return Object.assign(getSegmenter, { language: segmenter.language });
  }
  if (rules !== undefined) return createDocumentSegmenterFactory(await parse(rules), options);
  const { getSharedSegmenter } = await import("../../sentences/create-segmenter.ts");
  const extra = extraRules && {
    document: await parse(extraRules),
    ...(await import("../../srx/document/language-map.ts")),
  };
  return (language) => {
    const rules = extra?.getLanguageRules(extra.document, language, options) ?? [];
    return getSharedSegmenter(language, { ...options, lineBreaks, quotes, rules });
  };
}
