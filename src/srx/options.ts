import { SrxkitError } from "../core/errors.ts";
import { DEFAULT_OPTIONS, type SRXOptions, type SRXSegmenterOptions } from "./model.ts";

const SRX_OPTION_NAMES = Object.keys(DEFAULT_OPTIONS) as (keyof SRXOptions)[];

/** The names in {@link SRXSegmenterOptions}. */
export const SEGMENTER_OPTION_NAMES: readonly string[] = [
  ...SRX_OPTION_NAMES,
  "normalizeLineEnds",
  "abbreviations",
  "limits",
];

/** The default options with the validated `overrides` applied. */
export function resolveOptions(overrides: SRXSegmenterOptions): SRXOptions {
  const options: SRXOptions = { ...DEFAULT_OPTIONS };
  const apply = <Name extends keyof SRXOptions>(name: Name, from: Partial<SRXOptions>): void => {
    options[name] = resolveOption<SRXOptions[Name]>(name, from[name], options[name]);
  };
  for (const name of SRX_OPTION_NAMES) apply(name, overrides);
  return options;
}

/** `value`, which must have the type of `fallback`, or `fallback` if there is none. */
export function resolveOption<Value>(name: string, value: Value | undefined, fallback: Value): Value {
  const resolved = value ?? fallback;
  if (typeof resolved === typeof fallback) return resolved;
  throw new SrxkitError("invalid-argument", `The option ${name} must be a ${typeof fallback}, not ${String(value)}.`);
}

/**
 * A cache key that is equal for interchangeable segmenters. `rules` identifies their rules. Apart from selecting those,
 * `language` affects only Unicode's sentence boundaries.
 */
export function createCacheKey(rules: unknown, language: string, options: SRXSegmenterOptions): string {
  return JSON.stringify([rules, options, options.useIcu4JBreakRules ? language : ""]);
}
