import { expect, test } from "vitest";
import { findCharset } from "../../src/encoding/charsets.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { listCodes, MULTI_BYTE, SINGLE_BYTE } from "../encoding/codes.ts";
import { createBreakRules, ignorable, segment, transUnit, unit } from "./samples.ts";

/** Each character of `xml` is a byte. */
const file = (encoding, xml) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${xml}`, "latin1");
const rules = createBreakRules("END\\.", " ");
const mark = (mid, text) => `<mrk mtype="seg" mid="${mid}">${text}</mrk>`;

test.each([...MULTI_BYTE, ...SINGLE_BYTE])("every code of %s keeps its bytes when it is moved or copied", (name) => {
  const { decode } = findCharset(name);
  const codes = listCodes(name)
    .filter((code) => code[0] >= 0x80 && /^[^\ufffe\uffff]+$/.test(decode(code) ?? ""))
    .map((code) => String.fromCharCode(...code));
  const [first, second] = [codes, codes.toReversed()].map((each) => `A${each.join("")}END.`);
  const source = `<source>${first} ${second}</source>`;
  for (const [whole, split] of [
    [transUnit(source), transUnit(`${source}<seg-source>${mark(1, first)} ${mark(2, second)}</seg-source>`)],
    [unit(segment(`${first} ${second}`)), unit(segment(first) + ignorable(" ") + segment(second))],
  ].map((pair) => pair.map((xml) => file(name, xml)))) {
    expect(segmentXliff(whole, { rules }).output.equals(split)).toBe(true);
    expect(unsegmentXliff(split).output.equals(whole)).toBe(true);
  }
});
