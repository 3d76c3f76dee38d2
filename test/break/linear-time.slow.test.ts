import { describe, test } from "vitest";
import { BreakIterator } from "../../src/break/index.ts";
import { expectCheapJumps, expectLinear } from "./read-counts.ts";

const UNITS = [".", "1", " ", ". ", "A. ", "！", "--\n", '("', "🇦", "\u0301", "東", "\ue101\ue110"];

describe.each([
  ["grapheme", "und"],
  ["word", "und"],
  ["sentence", "und"],
  ["sentence", "en-u-ss-standard"],
  ["line", "und"],
  ["line", "ja-u-lw-phrase"],
  ["line", "ko-u-lw-keepall"],
  ["line", "en-u-lw-breakall"],
  ["title", "und"],
])("%s boundaries for %s", (kind, locale) => {
  test.each(["forward", "backward"])("take linear time going %s", (pass) => {
    for (const unit of UNITS) expectLinear(BreakIterator.getInstance(kind, locale), unit, pass);
  });

  test("take linear time for jumps all over the text", () => {
    for (const unit of ["🇦", "\u0301", ". "]) expectCheapJumps(BreakIterator.getInstance(kind, locale), unit);
  });
});
