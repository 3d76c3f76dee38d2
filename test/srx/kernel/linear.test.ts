import { expect, onTestFinished, test } from "vitest";
import { configureKernel, getMemoryBytes } from "../../../src/srx/runtime/program.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";
import { measureGrowth, measureWork } from "../work.ts";

const LINEAR = 11;
const STOP = createBreakRule("\\.");

const whole = (segmenter) => (codedText) => segmenter.computeSegments({ codedText });

test("the count tells quadratic work from linear", () => {
  const quadratic = (text) => [...text].map((_, start) => [...text.slice(start)].map((each) => each.charCodeAt(0)));
  expect(measureGrowth(quadratic, "a", 500)).toBeGreaterThan(90);
});

test.each([
  ["a mask that reads ahead", [STOP], { maskRule: ".*X|\\." }, "."],
  ["Unicode's boundaries", [], { useIcu4JBreakRules: true }, "\n"],
  ["a rule with \\Y", [createBreakRule("\\Y"), STOP], { includeIsolatedCodes: true }, "\ue103\ue110"],
  [
    "trimming codes",
    [createBreakRule("\\s")],
    { treatIsolatedCodesAsWhitespace: true, trimCodes: true },
    "\ue103\ue110",
  ],
])("%s is linear", (_, rules, options, unit) => {
  expect(measureGrowth(whole(createTestSegmenter(rules, options)), unit, 20_000)).toBeLessThan(LINEAR);
});

test("look-arounds within look-arounds do not multiply the work", () => {
  const workAt = (depth) =>
    measureWork(() =>
      createTestSegmenter([createBreakRule(`${"(?=.{0,9}".repeat(depth)}X${")".repeat(depth)}a`)]).split(
        "a".repeat(2000),
      ),
    );
  expect(workAt(8)).toBeLessThan(4 * workAt(4));
});

test("an atomic group of many words costs little more than a plain one", () => {
  const words = Array.from({ length: 2000 }, (_, index) => `q${index}z`).join("|");
  const workWith = (open) =>
    measureWork(() =>
      createTestSegmenter([createExceptionRule(`${open}${words})\\.`), STOP]).split("See q1999z. Then go."),
    );
  expect(workWith("(?>")).toBeLessThan(4 * workWith("(?:"));
});

test("the work does not grow with the number of rules", () => {
  const text = "We saw q7. Then they left. ".repeat(200);
  const workWith = (count) => {
    const segmenter = createTestSegmenter([
      ...Array.from({ length: count }, (_, index) => createExceptionRule(`\\bq${index}\\.`, "\\s")),
      STOP,
    ]);
    segmenter.split(text);
    return measureWork(() => segmenter.split(text));
  };
  expect(workWith(2000)).toBeLessThan(1.1 * workWith(20));
});

test("rules that blow the automaton up stay within the states' budget, and give the right answer", () => {
  const rules = [createExceptionRule("", "[ab]*?a[ab]{12}c"), createBreakRule("a[ab]{14}", "b")];
  let seed = 1;
  const text = Array.from({ length: 6000 }, (_, at) => {
    seed = (seed * 48271) % 0x7fffffff;
    return at % 500 === 499 ? "c" : "ab"[(seed >> 8) & 1];
  }).join("");
  const offsets = [...text.matchAll(/a[ab]{14}(?=b)/g)].map((match) => match.index + 15);
  const expected = offsets.map((offset) => [offset, !/^[ab]*a[ab]{12}c/.test(text.slice(offset))]);
  onTestFinished(() => configureKernel({}));
  const measureMemory = (stateBudget) => {
    configureKernel({ stateBudget });
    expect(
      createTestSegmenter(rules)
        .explain(text)
        .map((each) => [each.offset, each.break]),
    ).toEqual(expected);
    return getMemoryBytes().length;
  };
  expect(measureMemory(200_000)).toBeLessThan(1_200_000);
  expect(measureMemory(100_000_000)).toBeGreaterThan(2_000_000);
});
