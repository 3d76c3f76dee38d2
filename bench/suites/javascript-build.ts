// The kernel's JavaScript build, warm, beside Intl.Segmenter.
import { createSegmenter } from "srxkit";
import { createIntlSplitter, measureInterleaved, measureThroughput, printTable, readCorpus } from "../measure.ts";

// The kernel is compiled on first use, so this selects its JavaScript build.
Reflect.deleteProperty(globalThis, "WebAssembly");

printTable(
  "computeSegments without WebAssembly, million UTF-16 units a second",
  ["Built-in rules", "srxkit", "Intl.Segmenter", "Ratio"],
  ["en", "ru", "zh"].map((language) => {
    const segmenter = createSegmenter(language);
    const paragraphs = readCorpus(language);
    const splitters = [(paragraph: string) => segmenter.computeSegments(paragraph), createIntlSplitter(language)];
    const [ours, intl] = measureInterleaved(splitters.map((split) => () => measureThroughput(paragraphs, split, 0.08)));
    return [language, ours, intl, ours.median / intl.median];
  }),
);
