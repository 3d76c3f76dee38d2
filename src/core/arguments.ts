// Checks on what JavaScript callers pass in. `what` names the argument and starts a sentence, such as "The text".
import { SrxkitError } from "./errors.ts";

/** The error for an argument that is not what it must be. */
export function createArgumentError(subject: string, expected: string, value: unknown): SrxkitError {
  return new SrxkitError("invalid-argument", `${subject} must be ${expected}, not ${describeValue(value)}.`);
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

export function checkString(value: unknown, subject: string): asserts value is string {
  if (typeof value !== "string") throw createArgumentError(subject, "a string", value);
}

/** Checks for an integer from `least` to `most`, inclusive. */
export function checkInteger(value: number, subject: string, min = -Infinity, max = Infinity): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw createArgumentError(subject, max === Infinity ? "an integer" : `an integer from ${min} to ${max}`, value);
}

export function checkChoice(value: unknown, subject: string, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  throw createArgumentError(subject, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, value);
}

export function checkOptions(value: unknown): void {
  if (typeof value !== "object" || value === null) throw createArgumentError("The options", "an object", value);
}

/** Unlike `instanceof`, this also knows an array from another realm, such as a frame or a test sandbox. */
export function isTypedArray(value: unknown, type: "Uint8Array" | "Uint16Array"): boolean {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === type;
}

/** Refuses an option that is not among `names`, since a misspelled one would otherwise do nothing. */
export function checkOptionNames(options: object, names: readonly string[]): void {
  checkOptions(options);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new SrxkitError("invalid-argument", `There is no option "${unknown}". The options are ${names.join(", ")}.`);
}
