import { checkInteger, createArgumentError } from "../../core/arguments.ts";
import { resolveLimits } from "../../core/limits.ts";
import { countAtMost } from "../../core/sorted-lists.ts";
import type { Layout } from "../../text/layout/index.ts";
import { withParagraphVariant } from "../../text/layout/paragraph-variant.ts";
import { IMAGE_VERSION } from "../kernel/format.ts";
import type {
  AppliedRule,
  Explanation,
  IncrementalSegmenter,
  Range,
  Segment,
  SegmenterInput,
  SRXOptions,
  SRXSegmenterOptions,
} from "../model.ts";
import { resolveOption, resolveOptions } from "../options.ts";
import { applyProtection, findBreaks } from "./breaks.ts";
import { encodeCompiledRules } from "./compiled-format.ts";
import { explainBreaks } from "./explain.ts";
import { appendSegments, trimRange } from "./ranges.ts";
import type { CompileSettings, Pipeline, RuleSet } from "./rule-set.ts";
import { SegmentStream } from "./stream.ts";

/** All of `SRXSegmenter` but `fromCompiled`, which may need the compiler. So `srxkit/lang/CODE` bundles none. */
export class BaseSegmenter {
  /** The code that it was compiled for. */
  readonly language: string;
  readonly options: Readonly<SRXOptions>;

  readonly #pipeline: Pipeline;
  readonly #trimOptions: SRXOptions;
  /**
   * The ranges of the last text that `getNextSegmentRange` received, so that iterating over a text takes linear time.
   */
  #rangeCache: { text: string; kind: unknown; ranges: Range[]; starts: number[] } | undefined;

  /** @internal */
  constructor(
    language: string,
    options: SRXSegmenterOptions,
    createRuleSet: (settings: CompileSettings) => RuleSet,
    layout?: Layout,
  ) {
    this.language = language;
    this.options = Object.freeze(resolveOptions(options));
    const normalizeLineEnds = resolveOption("normalizeLineEnds", options.normalizeLineEnds, false);
    this.#trimOptions = { ...this.options, trimLeadingWhitespaces: true, trimTrailingWhitespaces: true };
    const settings = { language, options: this.options, limits: resolveLimits(options.limits) };
    this.#pipeline = { ...settings, ruleSet: createRuleSet(settings), normalizeLineEnds, layout };
    const createParagraphLayout = layout?.createParagraphLayout;
    if (createParagraphLayout)
      withParagraphVariant<BaseSegmenter>(this, () => this.#derive(language, createParagraphLayout()));
  }

  /** The rules that it applies, in priority order. */
  get rules(): readonly AppliedRule[] {
    return this.#pipeline.ruleSet.getRules();
  }

  /**
   * This segmenter under another code that has the same `createCacheKey` result. Nothing is compiled.
   * @internal
   */
  withLanguage(language: string): BaseSegmenter {
    return language === this.language ? this : this.#derive(language, this.#pipeline.layout);
  }

  /** A segmenter with the same compiled rules and options. */
  #derive(language: string, layout: Layout | undefined): BaseSegmenter {
    const { ruleSet, normalizeLineEnds, limits } = this.#pipeline;
    const Segmenter = this.constructor as typeof BaseSegmenter;
    return new Segmenter(language, { ...this.options, normalizeLineEnds, limits }, () => ruleSet, layout);
  }

  /**
   * The rules and options as bytes, which `SRXSegmenter.fromCompiled` loads far sooner than an SRX file. They include the
   * rules' patterns, so later releases can load them too.
   */
  toCompiled(): Uint8Array {
    const { ruleSet, normalizeLineEnds, limits, layout } = this.#pipeline;
    return encodeCompiledRules({
      language: this.language,
      options: { ...this.options, normalizeLineEnds, limits },
      layout: layout?.options,
      rules: ruleSet.getRules(),
      imageVersion: IMAGE_VERSION,
      programs: ruleSet.getDetails().getPrograms(),
    });
  }

  /** The offsets of the breaks: ascending, before trimming, and without 0 and the length of the text. */
  getSplitPositions(input: SegmenterInput): number[] {
    const breaks = findBreaks(this.#pipeline, getInputText(input), typeof input !== "string");
    return applyProtection(this.#pipeline, input, breaks);
  }

  /** The ranges of the segments after trimming. None is empty, so an empty text has none. */
  getRanges(input: SegmenterInput): Range[] {
    return this.computeSegments(input).map(({ start, end }) => ({ start, end }));
  }

  /** The ranges of `getRanges`, each with its text. For coded text, that is coded text. */
  computeSegments(input: SegmenterInput): Segment[] {
    const text = getInputText(input);
    const segments = appendSegments(
      [],
      { text, coded: typeof input !== "string" },
      this.#findEnds(input),
      this.options,
      0,
    );
    return segments.length === 1 && this.options.oneSegmentIncludesAll
      ? [{ start: 0, end: text.length, text }]
      : segments;
  }

  /** The first range of `getRanges` that starts at `from` or later, or null if there is none. */
  getNextSegmentRange(input: SegmenterInput, from = 0): Range | null {
    checkInteger(from, "The offset");
    const text = getInputText(input);
    // Two fragments with the same coded text may protect different ranges, and so may one after an edit of a marker.
    const kind = typeof input !== "string" && input.adjustBreaks ? input : typeof input;
    if (this.#rangeCache?.text !== text || this.#rangeCache.kind !== kind || (from === 0 && kind === input)) {
      const ranges = this.getRanges(input);
      this.#rangeCache = { text, kind, ranges, starts: ranges.map((range) => range.start) };
    }
    const range = this.#rangeCache.ranges[countAtMost(this.#rangeCache.starts, from - 1)];
    if (!range) this.#rangeCache = undefined;
    return range ? { ...range } : null;
  }

  /** The texts of the segments, without white space at their ends regardless of the options. None is empty. */
  split(input: SegmenterInput): string[] {
    const text = getInputText(input);
    const reading = { text, coded: typeof input !== "string" };
    const ends = this.#findEnds(input);
    const texts: string[] = [];
    for (let index = 0; index < ends.length; index++) {
      const range = trimRange(reading, index === 0 ? 0 : ends[index - 1], ends[index], this.#trimOptions);
      if (range) texts.push(text.slice(range.start, range.end));
    }
    return texts;
  }

  /** Each proposed break, in order, with what decided it. Those with `break` set are at the split positions. */
  explain(input: SegmenterInput): Explanation[] {
    return explainBreaks(this.#pipeline, getInputText(input), input);
  }

  /** Segments one plain text that comes in chunks, synchronously. The segments are those of `computeSegments`. */
  incremental(): IncrementalSegmenter {
    return new SegmentStream(this.#pipeline);
  }

  /** A stream from chunks of one plain text to its segments. Each is emitted once no pending match can change it. */
  stream(): TransformStream<string, Segment> {
    const segmenter = this.incremental();
    return new TransformStream({
      transform(chunk, output) {
        for (const segment of segmenter.push(chunk)) output.enqueue(segment);
      },
      flush(output) {
        for (const segment of segmenter.end()) output.enqueue(segment);
      },
    });
  }

  /** Like `stream`, for `for await`. It takes a Node stream that has an encoding set, too. */
  async *segmentChunks(chunks: AsyncIterable<string> | Iterable<string>): AsyncGenerator<Segment, void, undefined> {
    const segmenter = this.incremental();
    for await (const chunk of chunks) yield* segmenter.push(chunk);
    yield* segmenter.end();
  }

  #findEnds(input: SegmenterInput): number[] {
    const ends = this.getSplitPositions(input);
    ends.push(getInputText(input).length);
    return ends;
  }
}

function getInputText(input: SegmenterInput): string {
  const text: unknown = typeof input === "string" ? input : input?.codedText;
  if (typeof text === "string") return text;
  throw createArgumentError("The input", "a string, or an object with a codedText string", input);
}
