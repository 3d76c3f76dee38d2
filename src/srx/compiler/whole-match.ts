import { type LimitOptions, resolveLimits } from "../../core/limits.ts";
import { createSequence, createTextEnd, createTextStart, parsePattern } from "../../regex/index.ts";
import { findMasks } from "../runtime/mask.ts";
import type { Scanner } from "../runtime/matcher.ts";
import { releaseKernel } from "../runtime/program.ts";
import { compileScanner } from "./compile-rules.ts";
import { matchShortText } from "./short-text-matcher.ts";

/** A test for whether `pattern` matches all of a text. A bad pattern throws here, not on first use. */
export function compileWholeMatcher(
  pattern: string,
  options: LimitOptions & { readonly ignoreCase?: boolean } = {},
): (text: string) => boolean {
  const limits = resolveLimits(options.limits);
  const { node } = parsePattern(pattern, { ignoreCase: options.ignoreCase, limits });
  let scanner: Scanner | undefined;
  return (text) => {
    const isMatch = matchShortText(node, text);
    if (isMatch !== undefined) return isMatch;
    scanner ??= compileScanner(createSequence([createTextStart(), node, createTextEnd()]), limits);
    const matches = findMasks(scanner, { text, coded: false }, limits);
    releaseKernel();
    return matches.length > 0;
  };
}
