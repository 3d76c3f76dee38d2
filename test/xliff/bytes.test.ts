import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { addQualityIssue, readReviewSegments } from "../../src/review/index.ts";
import { segmentXliff } from "../../src/xliff/index.ts";
import { captureError } from "../support/errors.ts";
import { createBreakRules, ignorable, segment, unit } from "./samples.ts";

/** Each character of `xml` is a byte. */
const file = (encoding, xml) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${xml}`, "latin1");
const rules = createBreakRules("END\\.", " ");

test("a review's addition keeps the bytes around it", () => {
  const text = "\x81\xe6\x87\x9a\xf0\x40";
  const output = addQualityIssue(file("Shift_JIS", unit(segment(text, text))), { number: 1 }, { comment: "東é" });
  expect(output.toString("latin1").split(text)).toHaveLength(3);
  expect(readReviewSegments(output)[0].issues[0].comment).toBe("東é");
});

test("a UTF-8 file that is read as windows-1252 gets character references, and stays valid UTF-8", () => {
  const input = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${unit(segment("Füllen"))}`);
  const options = { encoding: "windows-1252" };
  expect(readReviewSegments(input, options)[0].source).toBe("FÃ¼llen");
  const [{ source, issues }] = readReviewSegments(
    addQualityIssue(input, { number: 1 }, { comment: "förmlich" }, options),
  );
  expect([source, issues[0].comment]).toEqual(["Füllen", "förmlich"]);
});

test("a file that wrongly declares UTF-8 is read and written as named", () => {
  const text = `${"a".repeat(40_000)}\x81\xe6\x87\x9aEND.`;
  const { output } = segmentXliff(file("UTF-8", unit(segment(`${text} B`))), { rules, encoding: "shift_jis" });
  expect(output.equals(file("UTF-8", unit(segment(text) + ignorable(" ") + segment("B"))))).toBe(true);
});

test("an addition to a file that does not name its encoding is ASCII", () => {
  const input = iconv.encode(unit(segment("Fill")), "latin1");
  const output = addQualityIssue(input, { number: 1 }, { comment: "ö" }, { encoding: "windows-1252" });
  expect(output.toString()).toContain('"&#xF6;"');
});

test("a cut inside a character of the file's own encoding is rejected", () => {
  const input = Buffer.from(unit(segment("Voilà tout")));
  const error = captureError(() => segmentXliff(input, { rules: createBreakRules("Ã"), encoding: "windows-1252" }));
  expect([error.code, error.message]).toEqual(["bad-encoding", expect.stringContaining("Leave out --encoding")]);
});
