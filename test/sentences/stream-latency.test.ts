import { expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { readJsonLines } from "../support/json-lines.ts";
import { MAX_DELAY, measureDelays } from "./delays.ts";

const CASES = readJsonLines(new URL("fixtures/stream-latency.jsonl", import.meta.url));

test.each(CASES)(
  "a stream emits each sentence of $text within the delay limit",
  ({ lang, text, options, expected }) => {
    const timely = measureDelays(createSegmenter(lang, options), text).filter(({ delay }) => delay <= MAX_DELAY);
    expect(timely.map(({ start, end }) => text.slice(start, end).trim())).toEqual(expected);
  },
);
