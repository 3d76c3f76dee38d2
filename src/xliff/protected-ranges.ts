// The ranges of a passage that must not be split.
import { mergeOverlaps } from "../core/ranges.ts";
import { TranslateState } from "../fragment/protection.ts";
import type { Range } from "../srx/model.ts";
import {
  getAttribute,
  getKeywordAttribute,
  walkDescendants,
  XMLNS_NAMESPACE,
  type XmlElement,
  type XmlLeaf,
} from "../xml/nodes.ts";
import type { Passage, Token } from "./inline.ts";
import type { Unit } from "./units.ts";

export const NO_PROTECTED_RANGES: readonly Range[] = [];

/** The protected ranges of a passage: ascending and non-overlapping, though they may touch. */
export function findProtectedRanges(unit: Unit, passage: Passage): readonly Range[] {
  const hasEntities = unit.mayUseEntities;
  if (!hasEntities && !passage.hasRichElements) return NO_PROTECTED_RANGES;
  const ranges: Range[] = [];
  const state = new TranslateState({ translate: true });
  let protectedFrom = 0;
  for (const { tokens, spans } of passage.flows) {
    for (const span of spans) if (isIndivisible(unit, span.element)) ranges.push(span);
    for (const token of tokens) {
      if (token.node.kind === "text" && hasEntities) addEntities(ranges, unit, token);
      if (token.node.kind !== "element") continue;
      const wasTranslatable = state.translate;
      updateTranslateState(state, unit, token.node, token.kind);
      if (wasTranslatable && !state.translate) protectedFrom = token.start;
      else if (!wasTranslatable && state.translate) ranges.push({ start: protectedFrom, end: token.end });
    }
  }
  if (!state.translate) ranges.push({ start: protectedFrom, end: passage.codedText.length });
  return ranges.length > 0 ? mergeOverlaps(ranges) : NO_PROTECTED_RANGES;
}

function updateTranslateState(state: TranslateState, unit: Unit, element: XmlElement, kind: Token["kind"]): void {
  const name = unit.getCoreName(element);
  if (name === "em") state.close(getAttribute(element, "startRef"));
  if (name !== "mrk" && name !== "sm") return;
  const key = name === "mrk" ? element : getAttribute(element, "id");
  if (kind === "close") state.close(key);
  else if (unit.version === 1)
    state.open(key, getKeywordAttribute(element, "mtype") === "protected" ? false : undefined);
  else {
    const translate = getKeywordAttribute(element, "translate");
    state.open(key, translate === undefined ? undefined : translate !== "no");
  }
}

/** Whether cutting a span would lose something, or make the file invalid. */
function isIndivisible(unit: Unit, element: XmlElement): boolean {
  if (element.selfClosing) return true;
  // In 1.x a cut repeats the start tag, and a mid must be unique.
  if (unit.version === 1)
    return getKeywordAttribute(element, "clone") === "no" || getAttribute(element, "mid") !== undefined;
  return isInheritedByContent(element, () => walkDescendants(element));
}

/**
 * Whether elements inside a `<pc>` or `<mrk>` inherit something from it that an `<sc>` or `<sm>` would not pass on: its
 * direction, or a namespace that it declares.
 */
export function isInheritedByContent(element: XmlElement, content: () => Iterable<Token["node"]>): boolean {
  const hasDir = getAttribute(element, "dir") !== undefined;
  const prefixes = element.attributes
    .filter(({ namespace }) => namespace === XMLNS_NAMESPACE)
    .map(({ name }) => name.slice("xmlns:".length));
  if (!hasDir && prefixes.length === 0) return false;
  for (const inner of content()) {
    if (inner.kind !== "element") continue;
    if (hasDir && (inner.local === "pc" || inner.local === "sc") && getAttribute(inner, "dir") === undefined)
      return true;
    const inheritsPrefix = (prefix: string): boolean =>
      (inner.prefix === prefix || inner.attributes.some(({ name }) => name.startsWith(`${prefix}:`))) &&
      !inner.attributes.some(({ name }) => name === (prefix === "" ? "xmlns" : `xmlns:${prefix}`));
    if (prefixes.some(inheritsPrefix)) return true;
  }
  return false;
}

function addEntities(ranges: Range[], unit: Unit, { node, start }: Token): void {
  const offsets = unit.getSourceOffsets(node as XmlLeaf);
  for (let index = offsets.indexOf(-1); index >= 0; index = offsets.indexOf(-1, index)) {
    const first = index - 1;
    while (offsets[index] === -1) index++;
    ranges.push({ start: start + first, end: start + index });
  }
}
