// Counts the engine's work on texts that make other engines slow. No clock is involved.
import { takeKernelStepCount } from "../../src/srx/runtime/program.ts";

export const REPEATED = [".", "1", " ", ". ", "A. ", "！", "--\n", '("', "🇦", "\u0301", "東", "\ue103\ue110"];

/** The steps that the kernel takes during `action`, and the code units that anything reads or searches. */
export function measureWork(action) {
  takeKernelStepCount();
  const { charCodeAt } = String.prototype;
  const { exec } = RegExp.prototype;
  let reads = 0;
  String.prototype.charCodeAt = function (index) {
    reads++;
    return charCodeAt.call(this, index);
  };
  RegExp.prototype.exec = function (text) {
    const from = this.lastIndex;
    const match = exec.call(this, text);
    if (this.global) reads += Math.max(0, (match ? this.lastIndex : text.length) - from);
    return match;
  };
  try {
    action();
  } finally {
    String.prototype.charCodeAt = charCodeAt;
    RegExp.prototype.exec = exec;
  }
  return takeKernelStepCount() + reads;
}

/** How many times the work grows from `count / 10` repeats of `unit` to `count`. Linear work gives about 10. */
export function measureGrowth(segment, unit, count = 100_000) {
  const measureRepeats = (times) => measureWork(() => segment(unit.repeat(times)));
  // The first run builds the automata.
  measureRepeats(count / 10);
  return measureRepeats(count) / measureRepeats(count / 10);
}
