// Reads the segments of a file of any size, a unit at a time.
//
// A stand-off list is nearly always in the unit that references it, and then one pass is enough. If a reference points
// outside its unit, a second pass collects those lists, and a third reads the segments again.
import { createLimitError, resolveLimits } from "../core/limits.ts";
import type { XmlElement } from "../xml/nodes.ts";
import { type Category, getListKey, getReferenceKey, isList, StandoffLists } from "./its.ts";
import type { ReviewSegment, ReviewWarning } from "./model.ts";
import { SegmentReader } from "./read.ts";
import { createScanner, type ReviewOptions } from "./scan.ts";

/** The size that each buffered reference or list counts toward `streamBuffer`, in addition to its text. */
const ENTRY_OVERHEAD = 100;

/** The segments and warnings that a chunk completes. */
export interface ReviewBatch {
  readonly segments: ReviewSegment[];
  readonly warnings: ReviewWarning[];
}

export interface ReviewSink {
  write(batch: ReviewBatch): unknown;
  /** Discards all batches written so far. Writing restarts at the first segment. */
  restart(): void;
}

/** Writes to `sink` the segments that `readReviewSegments` returns. `open` is called for each pass over the text. */
export function streamReviewSegments(
  open: () => AsyncIterable<string>,
  options: ReviewOptions,
  sink: ReviewSink,
): Promise<void> {
  return new ReviewStream(open, options).run(sink);
}

class ReviewStream {
  readonly #open: () => AsyncIterable<string>;
  readonly #options: ReviewOptions;
  /** The keys of the references that point outside their units, and the lists that have those keys. */
  readonly #externalKeys = new Set<string>();
  readonly #externalLists = new StandoffLists();
  #bufferedSize = 0;

  constructor(open: () => AsyncIterable<string>, options: ReviewOptions) {
    this.#open = open;
    this.#options = options;
  }

  async run(sink: ReviewSink): Promise<void> {
    await this.#readSegments((batch) => this.#externalKeys.size === 0 && sink.write(batch));
    if (this.#externalKeys.size === 0) return;
    sink.restart();
    await this.#fetchLists();
    await this.#readSegments((batch) => sink.write(batch));
  }

  async #readSegments(write: ReviewSink["write"]): Promise<void> {
    const warnings: ReviewWarning[] = [];
    const reader = new SegmentReader(this.#options, {
      onWarning: (warning) => warnings.push(warning),
      findExternalList: (annotatedElement, category) => this.#findExternalList(annotatedElement, category),
    });
    const writeBatch = (): unknown => write({ segments: reader.takeSegments(), warnings: warnings.splice(0) });
    for await (const text of this.#open()) {
      reader.write(text);
      await writeBatch();
    }
    reader.end();
    await writeBatch();
  }

  #findExternalList(annotatedElement: XmlElement, category: Category): XmlElement | undefined {
    const key = getReferenceKey(annotatedElement, category);
    if (key !== undefined && !this.#externalKeys.has(key)) {
      this.#reserveBuffer(key.length, annotatedElement);
      this.#externalKeys.add(structuredClone(key));
    }
    return this.#externalLists.find(annotatedElement, category);
  }

  async #fetchLists(): Promise<void> {
    /** The latest list, which has its items only once the reader has gone past it. */
    let latest: XmlElement | undefined;
    const visitList = (list: XmlElement | undefined): void => {
      if (latest !== undefined && this.#externalKeys.has(getListKey(latest))) {
        this.#reserveBuffer(latest.end - latest.start, latest);
        this.#externalLists.add(cloneDetached(latest), latest.parent);
      }
      latest = list;
    };
    const reader = createScanner(this.#options, { visitElement: (element) => isList(element) && visitList(element) });
    for await (const text of this.#open()) reader.write(text);
    reader.end();
    visitList(undefined);
  }

  #reserveBuffer(size: number, { line }: XmlElement): void {
    const { file } = this.#options;
    const limits = resolveLimits(this.#options.limits);
    this.#bufferedSize += size + ENTRY_OVERHEAD;
    if (this.#bufferedSize <= limits.streamBuffer) return;
    throw createLimitError(limits, "streamBuffer", "Too much metadata stands outside its units", { file, line });
  }
}

/** A copy of a list and its items that retains neither its ancestors nor the chunk that it was sliced from. */
function cloneDetached(list: XmlElement): XmlElement {
  const detachElement = (element: XmlElement): XmlElement => ({ ...element, parent: undefined, children: [] });
  const children = list.children.flatMap((node) => (node.kind === "element" ? detachElement(node) : []));
  return structuredClone({ ...detachElement(list), children });
}
