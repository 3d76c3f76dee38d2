import { expect, test } from "vitest";
import { segmentXliff } from "../../src/xliff/index.ts";
import { rewriteFile } from "../../src/xliff/rewrite.ts";
import { checkWellFormed } from "../../src/xml/output-check.ts";
import { captureError } from "../support/errors.ts";
import { createV2File, segment, unit } from "./samples.ts";

const largeFile = createV2File(`<unit id="u">${segment("Text. ".repeat(200))}</unit>\n`.repeat(100));

test.each(["<a>", "</unit>", "&", "&nbsp;", "&#0;", "]]>", '<a b="1" b="2"/>', "<p:a/>", "\0", "\ud83d", "\udc00"])(
  "an edit that writes %j is an error, in the first unit and in the last",
  (text) => {
    for (const line of [1, 100]) {
      const edit = ({ element }) => [
        { start: element.contentStart, end: element.contentStart, text: element.line === line ? text : " " },
      ];
      expect(captureError(() => rewriteFile(largeFile, { edit }, { file: "a.xlf" }))).toMatchObject({
        code: "bad-xml",
        file: "a.xlf",
        line,
        reason: expect.stringContaining("The output would not be well-formed"),
      });
    }
  },
);

test("accepts references that are valid only in the context of the whole file", () => {
  const input = `<?xml version="1.1"?><!DOCTYPE xliff [<!ENTITY e "Tea">]>${unit(segment("&e; is hot. It is&#1; good."))}`;
  expect(segmentXliff(input).report.split).toBe(1);
});

test("a violation is found in a unit whose markup is otherwise that of earlier units", () => {
  const edit = ({ element }) => [
    {
      start: element.contentStart,
      end: element.contentStart,
      text: element.line < 100 ? '<a id="1" b="2"/>' : '<a id="1" id="2"/>',
    },
  ];
  expect(captureError(() => rewriteFile(largeFile, { edit }, {}))).toMatchObject({ code: "bad-xml", line: 100 });
});

test("markup that was accepted is checked again where its prefix is not declared", () => {
  const content = `<unit id="u">${segment("Text.")}</unit>`;
  const input = createV2File(`<group id="g" xmlns:p="urn:p">${content}</group>\n${content}`);
  const edit = ({ element }) => [{ start: element.contentStart, end: element.contentStart, text: "<p:a/>" }];
  expect(captureError(() => rewriteFile(input, { edit }, {}))).toMatchObject({ code: "bad-xml", line: 2 });
});

test("an edit at any offsets of a unit is accepted only if the file stays well-formed", () => {
  const input = createV2File('<unit id="u">]]<a>x</a>><b/></unit>');
  const [first, last] = [input.indexOf("]]"), input.indexOf("</unit>")];
  const isAccepted = (action) => {
    try {
      action();
      return true;
    } catch (error) {
      expect(error.code).toBe("bad-xml");
      return false;
    }
  };
  for (const text of ["<c/>", " <c>y</c>", "<c>", "</a><a>", "<c/>]]", "><c/>", "<p:c/>"]) {
    for (let start = first; start <= last; start++) {
      for (let end = start; end <= last; end++) {
        const actual = isAccepted(() => rewriteFile(input, { edit: () => [{ start, end, text }] }, {}));
        const output = input.slice(0, start) + text + input.slice(end);
        expect(actual, output).toBe(isAccepted(() => checkWellFormed(output)));
      }
    }
  }
});
