import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkWellFormed, ElementChecker } from "../../src/xml/output-check.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";

const UNIT = '<u id="1" p:a="&lt;🙂"><s xml:lang="en">a]] &#10;&#xA0;<![CDATA[<]]]><g id="2"><x/>b</g></s >\n</u>';
const wrapUnit = (unit) => `<r xmlns:p="urn:p">${unit}</r>`;

function isAccepted(check) {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

test("an error has the location of the input", () => {
  const error = captureError(() => new ElementChecker().check("<a><!-- </a>", { file: "f.xlf", line: 7 }));
  expect(error).toMatchObject({ code: "bad-xml", file: "f.xlf", line: 7 });
});

test("a reused checker accepts exactly the elements that are well-formed documents", async () => {
  const markup = [' id="3"', "<g>", "</g>", "]]>", "<!--", "<?p ", "&#xD800;", "&#11;"];
  const insertion = fc.constantFrom("", ...'<>&;"/=] q:0\0\ud83d\uffff'.split(""), ...markup);
  const edit = fc.tuple(fc.nat(UNIT.length), fc.nat(2), insertion);
  const property = fc.property(fc.array(edit, { maxLength: 2 }), (edits) => {
    const xml = wrapUnit(
      edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), UNIT),
    );
    const checker = new ElementChecker();
    checker.check(wrapUnit(UNIT), {});
    expect(isAccepted(() => checker.check(xml, {}))).toBe(isAccepted(() => checkWellFormed(xml)));
  });
  await fc.assert(property, getRunOptions(1000));
});
