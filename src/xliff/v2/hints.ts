// The constraints of the XLIFF 2 core on codes that splitting and joining do not rely on. A violation is only reported.
import { getAttribute, getKeywordAttribute, type XmlElement } from "../../xml/nodes.ts";
import { Violation } from "../outcome.ts";
import { collectElements, type Unit } from "../units.ts";
import { hasTranslation, type Inline, type Part } from "./parts.ts";

export const HINTS = ["canCopy", "canDelete", "canOverlap", "canReorder"];

/** An editing hint of an `<sc>` or `<ec>`, in the form in which the two must agree. */
export const getHint = (code: XmlElement, name: string): string =>
  (getKeywordAttribute(code, name) ?? "yes").replace("firstno", "no");

/** Only these attributes can violate these constraints. Most units have none. */
const hasCheckedAttributes = ({ attributes }: XmlElement): boolean =>
  attributes.some(({ name }) => name.startsWith("can") || name.startsWith("dataRef"));

export function findToleratedViolation(
  unit: Unit,
  parts: readonly Part[],
  { sources, targets }: Inline,
): Violation | undefined {
  if (!sources.some(hasCheckedAttributes) && !targets.some(hasCheckedAttributes)) return undefined;
  const codes = [...sources, ...targets];
  return (
    findMissingData(unit, codes) ??
    findUnequalHints(sources) ??
    findUnequalHints(targets) ??
    findOrderHintViolation(sources) ??
    findForbiddenCopy(codes) ??
    findDeletedCode(parts, targets)
  );
}

function findMissingData(unit: Unit, codes: readonly XmlElement[]): Violation | undefined {
  if (unit.findChild(unit.element, "originalData")) return undefined;
  for (const code of codes) {
    const reference = code.attributes.find(({ name }) => name.startsWith("dataRef"));
    if (reference)
      return new Violation(code, `This <${code.name}> has a ${reference.name}, but there is no <originalData>.`);
  }
  return undefined;
}

function findUnequalHints(codes: readonly XmlElement[]): Violation | undefined {
  const starts = new Map(codes.filter(({ local }) => local === "sc").map((code) => [getAttribute(code, "id"), code]));
  for (const end of codes) {
    const start = end.local === "ec" ? starts.get(getAttribute(end, "startRef")) : undefined;
    const hint = start && HINTS.find((name) => getHint(start, name) !== getHint(end, name));
    if (hint) return new Violation(end, `This <${end.name}> and its <${start.name}> differ in ${hint}.`);
  }
  return undefined;
}

function findOrderHintViolation(codes: readonly XmlElement[]): Violation | undefined {
  let hasSequence = false;
  for (const code of codes) {
    if (getHint(code, "canReorder") !== "no") continue;
    if (getHint(code, "canCopy") !== "no" || getHint(code, "canDelete") !== "no") {
      return new Violation(code, `This <${code.name}> cannot be reordered, so its canCopy and canDelete must be "no".`);
    }
    hasSequence ||= getKeywordAttribute(code, "canReorder") === "firstno";
    if (!hasSequence)
      return new Violation(code, `This <${code.name}> has canReorder="no", with no "firstNo" before it.`);
  }
  return undefined;
}

function findForbiddenCopy(codes: readonly XmlElement[]): Violation | undefined {
  const nonCopyableIds = new Set(
    codes.flatMap((code) => (getHint(code, "canCopy") === "no" && getAttribute(code, "id")) || []),
  );
  const copy = codes.find((code) => nonCopyableIds.has(getAttribute(code, "copyOf") ?? ""));
  return copy && new Violation(copy, `This <${copy.name}> is a copy of a code that has canCopy="no".`);
}

function findDeletedCode(parts: readonly Part[], targets: readonly XmlElement[]): Violation | undefined {
  const targetIds = new Set(targets.map((code) => getAttribute(code, "id")));
  const hasAnyTranslation = parts.some((part) => part.isSegment && hasTranslation(part));
  for (const part of parts.filter((each) =>
    each.isSegment ? hasTranslation(each) : hasAnyTranslation && each.target,
  )) {
    for (const code of collectElements(part.source)) {
      const id = getAttribute(code, "id");
      if (id === undefined || getHint(code, "canDelete") !== "no" || targetIds.has(id)) continue;
      return new Violation(
        part.target as XmlElement,
        `The translation lacks the code "${id}", which has canDelete="no".`,
      );
    }
  }
  return undefined;
}
