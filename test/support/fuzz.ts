import * as fc from "fast-check";
import { SrxkitError } from "../../src/core/errors.ts";

/** One of `samples` after a few edits: cuts, repeats, and insertions of `tokens` or of any code unit. */
export function createMutationArbitrary(samples, tokens) {
  const insertion = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom("", ...tokens) },
    { weight: 1, arbitrary: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) },
  );
  const edit = fc.record({ at: fc.noBias(fc.nat()), span: fc.nat(12), copies: fc.nat(2), insertion });
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((text, { at, span, copies, insertion }) => {
      const start = at % (text.length + 1);
      return (
        text.slice(0, start) + insertion + text.slice(start, start + span).repeat(copies) + text.slice(start + span)
      );
    }, sample),
  );
}

/** The result of `action`, or the SrxkitError that it throws. Any other error fails the test. */
export function getResultOrSrxkitError(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SrxkitError) return error;
    throw error;
  }
}
