import { expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { MAX_DELAY, measureDelays } from "./delays.ts";

const MORE = "and then the story went on for a good while longer than any rule can read ahead.";
const KEEP = { quotes: "keep" };

test.each([
  ["a word that ends like a list item", "en", "I like pizza.", ` We ate ${MORE}`, {}],
  ["a number that ends like a list item", "en", "It opened in 2021.", ` We went ${MORE}`, {}],
  ["a name after a quotation with a stop", "en", 'He said "Go."', ` Christopher Montgomery left ${MORE}`, {}],
  [
    "an exclamation outside a title",
    "ja",
    "これは美味しい！",
    "また来週も家族と一緒にこのお店へ食べに来たいと思っていますがどうでしょう",
    {},
  ],
  ["kept quotes, with none open", "zh", "下雨了。", "我们先在这里等一会儿，等雨停了以后再慢慢地走回家去吧", KEEP],
  ["kept quotes, once they are closed", "en", 'He said "Go. Now."', ` We went ${MORE}`, KEEP],
  ["a caller's abbreviations", "en", "Ask Coord. Lane.", ` We went ${MORE}`, { abbreviations: ["Coord."] }],
])("a stream emits within MAX_DELAY after %s", (_, language, sentence, rest, options) => {
  const [first] = measureDelays(createSegmenter(language, options), sentence + rest);
  expect(first.end).toBe(sentence.length);
  expect(first.delay).toBeLessThanOrEqual(MAX_DELAY);
});

test.each([
  ["ja", "《你好！明天的世界和我们的未来以及所有的人》是书。"],
  ["en", '"Why?" Christopher Montgomery asked.'],
  ["en", "It was so. (Smith and Montgomery, page 12)."],
])("a stream defers output where later text suppresses the break: %s %s", (language, text) => {
  expect(measureDelays(createSegmenter(language), text)).toEqual([{ start: 0, end: text.length, delay: 0 }]);
});
