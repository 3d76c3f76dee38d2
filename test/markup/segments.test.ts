import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { readHtml } from "../../src/markup/html.ts";
import { readMarkdown } from "../../src/markup/markdown.ts";
import { readMessage } from "../../src/markup/message.ts";
import { explainMarkup, findBreakOffsets } from "../../src/markup/segments.ts";
import { getRunOptions } from "../support/effort.ts";
import { createSourceArbitrary } from "./sources.ts";

const segmenter = createSegmenter("en");

test.each(Object.entries({ html: readHtml, markdown: readMarkdown, message: readMessage }))(
  "the breaks that are explained in %s are those that are made",
  async (format, read) => {
    const property = fc.property(createSourceArbitrary(format), (source) => {
      const markup = read(source);
      const explained = explainMarkup(markup, segmenter).flatMap((each) => (each.break ? each.offset : []));
      expect(explained).toEqual(findBreakOffsets(markup, segmenter));
    });
    await fc.assert(property, getRunOptions(300));
  },
);
