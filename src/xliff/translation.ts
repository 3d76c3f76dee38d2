import type { Range } from "../srx/model.ts";
import type { XmlElement } from "../xml/nodes.ts";
import { type Flow, readPassage } from "./inline.ts";
import type { Unit } from "./units.ts";

/** A source or a target, and the sentences in it. */
export interface Side {
  readonly flow: Flow;
  readonly sentences: readonly Range[];
}

/** Whether two elements hold the same text and codes, however they are written. */
export function hasSameContent(unit: Unit, source: XmlElement, target: XmlElement): boolean {
  if (unit.getContent(source) === unit.getContent(target)) return true;
  const [first, second] = [source, target].map((container) => readPassage(unit, [container]));
  if (first.codedText !== second.codedText || unit.mayUseEntities) return false;
  const getTagSignature = ({ tokens }: Flow): string =>
    JSON.stringify(
      tokens.flatMap(({ node }) =>
        node.kind === "element"
          ? [node.local, node.attributes.map(({ name, value }) => `${name}=${value}`).sort()]
          : [],
      ),
    );
  return getTagSignature(first.flows[0]) === getTagSignature(second.flows[0]);
}

/** The side of a copy, which is cut at the same offsets as its source. */
export function createCopiedSide(unit: Unit, source: Side, target: XmlElement): Side {
  const shift = source.flow.start;
  return {
    flow: readPassage(unit, [target]).flows[0],
    sentences: source.sentences.map(({ start, end }) => ({ start: start - shift, end: end - shift })),
  };
}
