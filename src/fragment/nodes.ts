// Segmentation for a tool that has its own inline model.

import { checkChoice, checkOptionNames, createArgumentError } from "../core/arguments.ts";
import type { Range } from "../core/ranges.ts";
import {
  CODE_CLOSING,
  CODE_OPENING,
  CODE_STANDALONE,
  RESERVED_CHARACTERS,
  TAGREF_BASE,
  UNRESERVED_CHARACTER,
} from "./coded-text.ts";
import { checkArray } from "./json.ts";
import type { TagType } from "./tags.ts";

/** The part of an `SRXSegmenter` that `srxkit/fragment` uses. */
export interface RangeSegmenter {
  getRanges(input: { readonly codedText: string }): Range[];
}

/** The rules, and how to read the nodes that are not text. */
export interface SegmentNodesOptions<Node> {
  readonly segmenter: RangeSegmenter;
  /** Whether a node opens a span, closes one or stands alone. */
  readonly getCodeKind: (node: Node) => TagType;
}

const REFERENCE_KINDS = { opening: CODE_OPENING, closing: CODE_CLOSING, standalone: CODE_STANDALONE };

export function checkSegmenter(segmenter: RangeSegmenter): void {
  if (typeof segmenter?.getRanges !== "function")
    throw createArgumentError("The segmenter", "an SRXSegmenter", segmenter);
}

/**
 * Splits an array of strings and opaque nodes into one such array for each segment. Strings are cut at the breaks, and
 * the nodes are the same objects. What the segmenter's options trim is left out; by default that is nothing.
 *
 * @example
 * ```js
 * import { createSegmenter } from "srxkit";
 * import { segmentNodes } from "srxkit/fragment";
 *
 * const nodes = [{ kind: "opening" }, "It is hot.", { kind: "closing" }, " Wait."];
 * const segments = segmentNodes(nodes, { segmenter: createSegmenter("en"), getCodeKind: (node) => node.kind });
 * segments; // => [[{ kind: "opening" }, "It is hot.", { kind: "closing" }], [" Wait."]]
 * ```
 */
export function segmentNodes<Node>(
  nodes: readonly (string | Node)[],
  options: SegmentNodesOptions<Node>,
): (string | Node)[][] {
  checkArray(nodes, "The nodes");
  checkOptionNames(options, ["segmenter", "getCodeKind"]);
  const { segmenter, getCodeKind } = options;
  checkSegmenter(segmenter);
  if (typeof getCodeKind !== "function") throw createArgumentError("The option getCodeKind", "a function", getCodeKind);
  let codedText = "";
  const starts: number[] = [];
  for (const node of nodes) {
    starts.push(codedText.length);
    if (typeof node === "string") codedText += node.replace(RESERVED_CHARACTERS, UNRESERVED_CHARACTER);
    else {
      const kind = getCodeKind(node);
      checkChoice(kind, "The result of getCodeKind", ["opening", "closing", "standalone"]);
      codedText += String.fromCharCode(REFERENCE_KINDS[kind], TAGREF_BASE);
    }
  }
  starts.push(codedText.length);
  let first = 0;
  return segmenter.getRanges({ codedText }).map(({ start, end }) => {
    while (starts[first + 1] <= start) first++;
    const segment: (string | Node)[] = [];
    for (let index = first; starts[index] < end; index++) {
      const node = nodes[index];
      if (typeof node !== "string") segment.push(node);
      else if (node !== "") segment.push(node.slice(Math.max(0, start - starts[index]), end - starts[index]));
    }
    return segment;
  });
}
