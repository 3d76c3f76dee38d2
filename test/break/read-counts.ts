// A step is one read of a character. Every loop in the iterators reads one each time round.
import { expect } from "vitest";

const REPEATS = 100_000;

export function countReads(action) {
  const { charCodeAt, codePointAt } = String.prototype;
  let reads = 0;
  const wrapWithCounter = (read) =>
    function (index) {
      reads++;
      return read.call(this, index);
    };
  Object.assign(String.prototype, {
    charCodeAt: wrapWithCounter(charCodeAt),
    codePointAt: wrapWithCounter(codePointAt),
  });
  const { test: matches } = RegExp.prototype;
  RegExp.prototype.test = function (text) {
    const from = this.lastIndex;
    const found = matches.call(this, text);
    reads += Math.max(0, this.lastIndex - from);
    return found;
  };
  try {
    action();
  } finally {
    Object.assign(String.prototype, { charCodeAt, codePointAt });
    RegExp.prototype.test = matches;
  }
  return reads;
}

export const PASSES = {
  forward(iterator) {
    while (iterator.next() !== -1);
  },
  backward(iterator) {
    iterator.last();
    while (iterator.previous() !== -1);
  },
};

export function expectLinear(iterator, unit, pass, repeats = REPEATS) {
  const measureReads = (count) => countReads(() => PASSES[pass](iterator.setText(unit.repeat(count))));
  measureReads(10); // Loads any word list.
  const small = measureReads(repeats / 10);
  const large = measureReads(repeats);
  expect(large, `${pass} over ${JSON.stringify(unit)}`).toBeGreaterThanOrEqual(repeats);
  expect(large / small, `${pass} over ${JSON.stringify(unit)}`).toBeLessThan(15);
}

/** Reading from the start for each jump would take thousands of steps a jump. */
export function expectCheapJumps(iterator, unit) {
  const { length } = iterator.setText(unit.repeat(20_000)).getText();
  const reads = countReads(() => {
    for (let iteration = 0; iteration < length; iteration++) iterator.preceding((iteration * 7919) % length);
  });
  expect(reads / length, `jumps in ${JSON.stringify(unit)}`).toBeLessThan(200);
}
