import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSegmenter, SRXDocument } from "../../src/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";

const document = new SRXDocument();
document.addLanguageRule("all", [{ before: "\\n\\n" }, { before: "\\.", after: "\\n" }]);
document.addLanguageMap({ pattern: ".*", ruleName: "all" });

test("the rules see CR LF as LF only if asked", () => {
  expect(document.compileLanguageRules("en").split("a\r\n\r\nb")).toEqual(["a\r\n\r\nb"]);
  for (const code of ["en", "de"]) {
    expect(document.compileLanguageRules(code, { normalizeLineEnds: true }).split("a\r\n\r\nb")).toEqual(["a", "b"]);
  }
  expect(captureError(() => createSegmenter("en", { normalizeLineEnds: "yes" })).code).toBe("invalid-argument");
});

test("texts, streams and explanations give the results for LF, at the text's own offsets", async () => {
  const chunks = fc.array(fc.string({ unit: fc.constantFrom("a", ".", "\r", "\n") }));
  const options = fc.record({ trimLeadingWhitespaces: fc.boolean(), oneSegmentIncludesAll: fc.boolean() });
  await fc.assert(
    fc.property(chunks, options, (parts, options) => {
      const text = parts.join("");
      const offsets = [...Array.from(text.matchAll(/\r\n|[\s\S]/g), ({ index }) => index), text.length];
      const withLf = text.replace(/\r\n?/g, "\n");
      const plain = document.compileLanguageRules("en", options);
      const expected = plain.getRanges(withLf).map(({ start, end }) => ({
        start: offsets[start],
        end: offsets[end],
        text: text.slice(offsets[start], offsets[end]),
      }));

      const segmenter = document.compileLanguageRules("en", { ...options, normalizeLineEnds: true });
      const stream = segmenter.incremental();
      expect(segmenter.computeSegments(text)).toEqual(expected);
      expect([...parts.flatMap((part) => stream.push(part)), ...stream.end()]).toEqual(expected);
      expect(segmenter.explain(text)).toEqual(
        plain.explain(withLf).map((each) => ({ ...each, offset: offsets[each.offset] })),
      );
    }),
    getRunOptions(500),
  );
});
