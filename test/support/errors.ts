import { expect } from "vitest";
import { SrxkitError } from "../../src/core/errors.ts";
import { getResultOrSrxkitError } from "./fuzz.ts";

/** The SrxkitError that `action` must throw. */
export function captureError(action) {
  const error = getResultOrSrxkitError(action);
  expect(error).toBeInstanceOf(SrxkitError);
  return error;
}
