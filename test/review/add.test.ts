import * as fc from "fast-check";
import { expect, test } from "vitest";
import { addProvenanceRecord, addQualityIssue, readReviewSegments } from "../../src/review/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { randomV1, randomV2 } from "../xliff/samples.ts";
import { buildIssueList, buildXliff1, buildXliff2, getIssueComments, ITS } from "./samples.ts";

const addComment = (file, text, address = { number: 1 }) => addQualityIssue(file, address, { comment: text });
const buildUnit = (target) => `<unit id="u"><segment><source>a</source>${target}</segment></unit>`;

test("1.2: the unit references a list at its end, to which later issues are appended", () => {
  const before = buildXliff1("<trans-unit id='1' >\r\n <source>a</source>\r\n</trans-unit>", "", "");
  const after = `<trans-unit id='1' ${ITS} its:locQualityIssuesRef="#lqi1" >\r\n <source>a</source>\r\n ${buildIssueList("lqi1", "x", "y")}\r\n</trans-unit>`;
  expect(addComment(addComment(before, "x"), "y")).toBe(buildXliff1(after, "", ""));
});

test("2.x: a mark around the target references a list at the start of the unit", () => {
  const after = `<unit id="u">${buildIssueList("lqi1", "x", "y")}<segment><source>a</source><target><mrk id="m2" type="its:generic" its:locQualityIssuesRef="#its=lqi1">b<ph id="m1"/></mrk></target></segment></unit>`;
  expect(addComment(addComment(buildXliff2(buildUnit('<target>b<ph id="m1"/></target>')), "x"), "y")).toBe(
    buildXliff2(after),
  );
});

test("2.x: a record with provRef is inline, since the schema has none in a list", () => {
  expect(addProvenanceRecord(buildXliff2(buildUnit("<target />")), { unit: "u" }, { provRef: "urn:a" })).toBe(
    buildXliff2(buildUnit('<target ><mrk id="m1" type="its:generic" its:provRef="urn:a"></mrk></target>')),
  );
});

test("a list that is shared, or outside the unit, is left as it is", () => {
  const unit = (reference, list = "") =>
    `<trans-unit its:locQualityIssuesRef="${reference}"><source>a</source>${list}</trans-unit>`;
  let file = buildXliff1(
    unit("#a", buildIssueList("a", "shared")) + unit("#a") + unit("#b") + unit("#lqi1"),
    buildIssueList("b", "outside"),
  );
  file = addComment(addComment(file, "x"), "y", { number: 3 });
  expect(getIssueComments(readReviewSegments(file))).toEqual([["shared", "x"], ["shared"], ["outside", "y"], []]);
});

test("follows the file's prefixes", () => {
  const file =
    '<x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:2.0" xmlns:its="urn:other"><x:file><x:unit><x:segment><x:source>a</x:source></x:segment></x:unit></x:file></x:xliff>';
  const output = addComment(file, "x");
  expect(output).toContain('<x:mrk id="m1" type="its:generic" its2:locQualityIssuesRef=');
  expect(getIssueComments(readReviewSegments(output))).toEqual([["x"]]);
});

test("keeps the encoding, with references for what it lacks", () => {
  const file = Buffer.from(
    `<?xml version="1.0" encoding="ISO-8859-1"?>${buildXliff2(buildUnit("<target>é</target>"))}`,
    "latin1",
  );
  const output = addComment(file, 'ü語😀\n"<&');
  expect(output.toString("latin1")).toContain('"ü&#x8A9E;&#x1F600;&#10;&quot;&lt;&amp;"');
  expect(readReviewSegments(output)).toMatchObject([{ target: "é", issues: [{ comment: 'ü語😀\n"<&' }] }]);
});

test("what is added reads back on that segment alone", async () => {
  const issue = { type: "style", severity: 12.5, comment: "]]>\t'", profileRef: "urn:p", enabled: false };
  const step = fc.tuple(
    fc.nat(),
    fc.constantFrom(["issues", issue], ["provenance", { org: "O" }], ["provenance", { provRef: "r" }]),
  );
  const property = fc.property(
    fc.oneof(randomV1, randomV2),
    fc.array(step, { minLength: 1, maxLength: 5 }),
    (original, steps) => {
      let file = original;
      const expected = readReviewSegments(file);
      for (const [index, [kind, item]] of steps) {
        const segment = expected[index % expected.length];
        file = (kind === "issues" ? addQualityIssue : addProvenanceRecord)(file, segment, item);
        segment[kind].push(item);
      }
      const normalizeSegments = (segments) =>
        segments.map(({ sourceRuns: _source, targetRuns: _target, ...each }) => ({
          ...each,
          provenance: each.provenance.map((record) => JSON.stringify(record)).sort(),
        }));
      expect(normalizeSegments(readReviewSegments(file))).toEqual(normalizeSegments(expected));
    },
  );
  await fc.assert(property, getRunOptions(150));
});

test.each([
  [{ unit: "v" }, { comment: "x" }, "unknown-segment", /No segment has unit "v"/],
  [{ unit: "u" }, { comment: "x" }, "ambiguous-segment", /segment "2" is number 2/],
  [{}, { comment: "x" }, "invalid-argument", /address/],
  [{ unit: 1 }, { comment: "x" }, "invalid-argument", /a string/],
  [{ number: 1 }, { severity: 5 }, "invalid-argument", /type or a comment/],
  [{ number: 1 }, { type: "typo" }, "invalid-argument", /"misspelling"/],
  [{ number: 1 }, { type: "style", severity: 101 }, "invalid-argument", /0 to 100/],
  [{ number: 1 }, { type: "style", coment: "x" }, "invalid-argument", /"coment"/],
  [{ number: 1 }, { comment: "\x07" }, "invalid-argument", /U\+0007/],
])("rejects %j with %j", (address, issue, code, message) => {
  const file = buildXliff2(buildUnit("</segment><segment><source>b</source>"));
  expect(captureError(() => addQualityIssue(file, address, issue))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
