import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBrk } from "../../../src/break/brk/read.ts";
import { Section } from "../../../src/break/brk/section.ts";
import { readTrie, writeTrie } from "../../../src/break/brk/trie.ts";
import { writeBrk } from "../../../src/break/brk/write.ts";
import { compileBreakRules } from "../../../src/break/compiler/compile.ts";
import { BreakIterator, RuleBasedBreakIterator } from "../../../src/break/index.ts";
import { SrxkitError } from "../../../src/core/errors.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { getResultOrSrxkitError } from "../../support/fuzz.ts";

const SMALL = "!!lookAheadHardBreak; $dictionary = [ก-ฮ]; [{bof}] a+ {1}; b / c 😀 {2}; [0-9]+ [{eof}] {70000}; # é";
const han = Array.from({ length: 300 }, (_, i) => String.fromCodePoint(0x4e00 + i)).join("");
const LARGE = `${han} {5};`;

/** Offsets in the files that we write. */
const RULES = 32;
const getSectionOffset = (bytes, field) => RULES + new DataView(bytes.buffer).getUint32(RULES + field, true);
const [FORWARD, REVERSE, TRIE, STATUSES] = [16, 24, 32, 48];

function toBigEndian(bytes) {
  const swapped = bytes.slice();
  const view = new DataView(bytes.buffer);
  const swap = (offset, size, count = 1) => {
    for (let i = 0; i < count; i++) swapped.subarray(offset + i * size, offset + (i + 1) * size).reverse();
  };
  swapped[8] = 1;
  swap(0, 2);
  swap(4, 2);
  swap(RULES, 4);
  swap(RULES + 8, 4, 18);
  for (const table of [getSectionOffset(bytes, FORWARD), getSectionOffset(bytes, REVERSE)]) {
    swap(table, 4, 5);
    const size = view.getUint32(table, true) * view.getUint32(table + 4, true);
    if ((bytes[table + 16] & 4) === 0) swap(table + 20, 2, size / 2);
  }
  const trie = getSectionOffset(bytes, TRIE);
  const wideValues = (bytes[trie + 4] & 7) === 0 ? view.getUint16(trie + 8, true) : 0;
  swap(trie, 4);
  swap(trie + 4, 2, 6 + view.getUint16(trie + 6, true) + wideValues);
  swap(getSectionOffset(bytes, STATUSES), 4, view.getUint32(RULES + STATUSES + 4, true) / 4);
  return swapped;
}

describe.each([
  ["8-bit cells", SMALL, 4],
  ["16-bit cells", LARGE, 0],
])("%s", (_, rules, eightBitFlag) => {
  const tables = compileBreakRules(rules);
  const bytes = writeBrk(tables);

  test("come back as they were written", () => {
    expect(bytes[getSectionOffset(bytes, FORWARD) + 16] & 4).toBe(eightBitFlag);
    expect(isDeepStrictEqual(readBrk(bytes), tables)).toBe(true);
  });

  test("are read without the data header, as ICU4C's getBinaryRules returns them", () => {
    for (const file of [bytes, toBigEndian(bytes)]) {
      expect(isDeepStrictEqual(readBrk(file.subarray(RULES)), tables)).toBe(true);
    }
  });

  test("are read in big-endian order too", () => {
    expect(isDeepStrictEqual(readBrk(toBigEndian(bytes)), tables)).toBe(true);
  });
});

test("input may be an ArrayBuffer or an unaligned view, and is not kept", () => {
  const tables = compileBreakRules(SMALL);
  const bytes = writeBrk(tables);
  expect(readBrk(bytes.buffer)).toEqual(tables);
  const view = Buffer.concat([Buffer.of(1), bytes]).subarray(1);
  const loaded = readBrk(view);
  view.fill(0);
  expect(loaded).toEqual(tables);
  expect(captureError(() => readBrk("rules")).code).toBe("invalid-argument");
});

describe("the trie", () => {
  function roundTrip(starts, getCategory, categoryCount) {
    const written = { starts: Int32Array.from(starts), classes: Int32Array.from(starts, (_, i) => getCategory(i)) };
    const view = new DataView(writeTrie(written, categoryCount).buffer);
    const read = readTrie(new Section("trie", view, true, undefined), categoryCount);
    expect([read.starts.join(), read.classes.join()]).toEqual([written.starts.join(), written.classes.join()]);
  }

  test("keeps any runs", async () => {
    const edges = fc.constantFrom(1, 0x40, 0x80, 0xffff, 0x10000, 0x10001, 0x14000, 0x10c000, 0x10ffff);
    const starts = fc.uniqueArray(fc.oneof(edges, fc.integer({ min: 1, max: 0x10ffff })));
    const property = fc.property(starts, (later) =>
      roundTrip([0, ...later.sort((a, b) => a - b)], (i) => 3 + (i % 2), 5),
    );
    await fc.assert(property, getRunOptions(25));
  });

  const roundTripDistinctBlocks = (count) =>
    roundTrip(
      Array.from({ length: count }, (_, i) => 16 * i),
      (i) => i,
      count,
    );

  test("takes 18-bit offsets when its data is long", () => roundTripDistinctBlocks(10_000));

  test("rejects data beyond 18-bit offsets", () => {
    expect(captureError(() => roundTripDistinctBlocks(20_000)).code).toBe("brk-overflow");
  });
});

test("a table that 16 bits cannot number is not written", () => {
  const tables = compileBreakRules("x;");
  const error = captureError(() => writeBrk({ ...tables, forward: { ...tables.forward, stateCount: 70_000 } }));
  expect([error.code, error.message]).toEqual(["brk-overflow", expect.stringContaining("70000 states")]);
});

describe("damaged files", () => {
  const tables = compileBreakRules(SMALL);
  const bytes = writeBrk(tables);
  const forward = getSectionOffset(bytes, FORWARD);
  const startRow = forward + 20 + 3 + tables.categoryCount;
  const trie = getSectionOffset(bytes, TRIE);

  test.each([
    ["another kind of file", 12, 0x44, "not compiled break rules"],
    ["an older format", 16, 5, "has format 5"],
    ["the magic number", RULES, 0, "magic number"],
    ["a section's offset", RULES + TRIE + 3, 0xff, "too short to hold the trie"],
    ["the number of states", forward + 1, 1, "too short to hold"],
    ["the size of a row", forward + 4, 1, "size of a row"],
    ["the first dictionary category", forward + 8, 200, "dictionary category"],
    ["the number of slots", forward + 15, 1, "look-ahead slots"],
    ["an accepted slot", startRow, 9, "accepted slot"],
    ["a saved slot", startRow + 1, 1, "slot 1"],
    ["a status index", startRow + 2, 1, "no status group"],
    ["a next state", startRow + 6, 200, `(byte ${startRow + 6})`],
    ["the type of the trie", trie + 4, 0x42, "fast type"],
    ["the trie's index", trie + 17, 0xff, "trie's data is too short"],
    ["a status group", getSectionOffset(bytes, STATUSES) + 8, 99, "size of a group"],
  ])("%s", (_, offset, value, expectedMessage) => {
    const error = captureError(() => readBrk(bytes.with(offset, value), { file: "my.brk" }));
    expect(error).toMatchObject({ code: "bad-brk", file: "my.brk", message: expect.stringContaining(expectedMessage) });
  });

  test("a file that is cut short", () => {
    for (let length = 0; length < bytes.length; length += 7) {
      expect(captureError(() => readBrk(bytes.subarray(0, length))).code).toBe("bad-brk");
    }
  });

  test.each([{ ruleFileSize: 100 }, { breakStates: 3 }])("past the limit %j", (limits) => {
    expect(captureError(() => readBrk(bytes, { limits })).limit).toBe(Object.keys(limits)[0]);
  });

  test("any damage gives a SrxkitError, or an iterator that traverses a text in both directions", async () => {
    const text = "aabc😀 bc กขค 12\ud800 34";
    const offsets = fc.oneof({ weight: 4, arbitrary: fc.nat(trie + 16) }, fc.nat(bytes.length - 1));
    const edits = fc.array(fc.tuple(fc.noBias(offsets), fc.oneof(fc.nat(4), fc.nat(255))), {
      minLength: 1,
      maxLength: 4,
    });
    const outcomes = { loaded: 0, refused: 0 };
    const property = fc.property(edits, (changes) => {
      const damaged = changes.reduce((file, [offset, value]) => file.with(offset, value), bytes);
      const iterator = getResultOrSrxkitError(() => RuleBasedBreakIterator.fromCompiled(damaged));
      outcomes[iterator instanceof SrxkitError ? "refused" : "loaded"]++;
      if (iterator instanceof SrxkitError) return;
      for (const [start, step, sign, end] of [
        ["first", "next", 1, text.length],
        ["last", "previous", -1, 0],
      ]) {
        iterator.setText(text);
        let offset = iterator[start]();
        for (let nextOffset = iterator[step](); nextOffset !== BreakIterator.DONE; nextOffset = iterator[step]()) {
          expect(Math.sign(nextOffset - offset)).toBe(sign);
          expect(iterator.getRuleStatusVec()).toContain(iterator.getRuleStatus());
          offset = nextOffset;
        }
        expect(offset).toBe(end);
      }
      expect(readBrk(iterator.toCompiled()).forward).toEqual(readBrk(damaged).forward);
    });
    await fc.assert(property, getRunOptions(300));
    expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(30);
  });
});
