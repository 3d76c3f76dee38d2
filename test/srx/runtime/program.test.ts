// All segmenters and streams share one instance of the kernel.
import { expect, onTestFinished, test } from "vitest";
import { configureKernel } from "../../../src/srx/runtime/program.ts";
import { describeKernels } from "../builds.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";

describeKernels(() => {
  test("interleaved streams give the segments of computeSegments", () => {
    const segmenters = [
      createTestSegmenter([createExceptionRule("\\([^)]*\\."), createBreakRule("\\.+", " ")]),
      createTestSegmenter([createBreakRule("a.{1,3}a"), createBreakRule("!", "(?=[^.]*\\))")], {
        maskRule: "\\{.*?\\}",
      }),
    ];
    const jobs = ["One (two. Three) a banana... ", "{x. y} Go! (now) abaca. ", "Aha! (a. b. c) salad. "].flatMap(
      (unit) =>
        segmenters.map((segmenter) => ({
          segmenter,
          text: unit.repeat(6),
          stream: segmenter.incremental(),
          segments: [],
        })),
    );
    for (let round = 0; round < 60; round++) {
      for (const [index, { segmenter, text, stream, segments }] of jobs.entries()) {
        const chunkLength = 3 + index;
        segments.push(...stream.push(text.slice(round * chunkLength, (round + 1) * chunkLength)));
        if (round % 10 === index) segmenter.split("Another text. It has a banana! (Yes.)");
      }
    }
    for (const { segmenter, text, stream, segments } of jobs) {
      expect(segments.length).toBeGreaterThan(1);
      expect([...segments, ...stream.end()]).toEqual(segmenter.computeSegments(text));
    }
  });
});

test.each([true, false])("segmenters work after the memory is cleared, with usesWebAssembly: %s", (usesWebAssembly) => {
  configureKernel({ usesWebAssembly, maxMemorySize: 4 << 20 });
  onTestFinished(() => configureKernel({}));
  const createSegmenter = (index) =>
    createTestSegmenter([createExceptionRule(`R${index}\\.`), createBreakRule("\\.", " ")]);
  const first = createSegmenter(0);
  // Each program has a column table of 64 kB.
  for (let index = 1; index <= 200; index++) {
    expect(createSegmenter(index).split(`R${index}. A. R0. B`)).toEqual([`R${index}. A.`, "R0.", "B"]);
    expect(first.split("R0. A. B")).toEqual(["R0. A.", "B"]);
  }
});
