// Adds an ITS item to a segment, using only insertions. The item goes into a stand-off list inside the unit, where the
// schemas of both versions allow one. It is appended to the segment's list if that list has no other reference. A new
// list is referenced from an element that covers only this segment and has no metadata of the category yet, or else
// from a new <mrk>.

import { checkOptionNames, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { Encoding } from "../encoding/decode.ts";
import { createXmlEncodingTest } from "../encoding/encode.ts";
import { getIndentation, qualifyName, writeAttribute } from "../xliff/markup.ts";
import { type Edit, rewriteFile } from "../xliff/rewrite.ts";
import type { XliffInput } from "../xliff/segment.ts";
import type { Unit } from "../xliff/units.ts";
import { escapeUnencodable } from "../xml/escape.ts";
import { getAttribute, getChildElements, getNamespacesInScope, ITS_NAMESPACE, type XmlElement } from "../xml/nodes.ts";
import { type Fields, toIssueFields, toProvenanceFields } from "./fields.ts";
import { type Category, getItsAttribute, hasInlineItem, ISSUES, PROVENANCE, StandoffLists } from "./its.ts";
import type { ProvenanceRecord, QualityIssue } from "./model.ts";
import {
  createScanner,
  decodeInput,
  findSegments,
  OPTION_NAMES,
  type ReviewOptions,
  type SegmentElements,
} from "./scan.ts";

/** Names one segment by any of the properties of a {@link ReviewSegment}, which is itself an address. */
export interface SegmentAddress {
  readonly unit?: string | null;
  readonly segment?: string;
  readonly number?: number;
}

/** A string for a string, and bytes of the same class and encoding for bytes. */
export type ReviewOutput<Input extends XliffInput> = Input extends string ? string : Input;

/**
 * Returns `input` with `issue` added to the segment at `address`. All other bytes are unchanged. `issue` needs an ITS
 * type or a comment. Throws if `address` matches no segment, or several.
 *
 * @example
 * ```js
 * import { addQualityIssue, readReviewSegments } from "srxkit/review";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u"><segment><source>Stop.</source></segment></unit></file>
 * </xliff>`;
 * const reviewed = addQualityIssue(file, { unit: "u" }, { type: "style", severity: 20 });
 * readReviewSegments(reviewed)[0].issues[0].type; // => "style"
 * ```
 */
export function addQualityIssue<Input extends XliffInput>(
  input: Input,
  address: SegmentAddress,
  issue: QualityIssue,
  options: ReviewOptions = {},
): ReviewOutput<Input> {
  return addItem(input, address, ISSUES, toIssueFields(issue), options) as ReviewOutput<Input>;
}

/**
 * Like {@link addQualityIssue}, for a provenance record with at least one field.
 *
 * @example
 * ```js
 * import { addProvenanceRecord, readReviewSegments } from "srxkit/review";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u"><segment><source>Stop.</source></segment></unit></file>
 * </xliff>`;
 * const reviewed = addProvenanceRecord(file, { number: 1 }, { tool: "checker" });
 * readReviewSegments(reviewed)[0].provenance; // => [{ tool: "checker" }]
 * ```
 */
export function addProvenanceRecord<Input extends XliffInput>(
  input: Input,
  address: SegmentAddress,
  record: ProvenanceRecord,
  options: ReviewOptions = {},
): ReviewOutput<Input> {
  return addItem(input, address, PROVENANCE, toProvenanceFields(record), options) as ReviewOutput<Input>;
}

/** The segment to add to. */
interface TargetSegment {
  readonly unit: Unit;
  /** The element whose content a new mark would enclose: the target, or the source if there is none. */
  readonly container: XmlElement;
  readonly lists: StandoffLists;
  /** The whole document. */
  readonly text: string;
}

function addItem(
  input: XliffInput,
  address: SegmentAddress,
  category: Category,
  fields: Fields,
  options: ReviewOptions,
) {
  checkOptionNames(options, OPTION_NAMES);
  const { text, encoding } = decodeInput(input, options);
  const targetSegment = findSegment(text, address, options);
  const canEncode = createEncodabilityCheck(text, encoding);
  const writeFields = (prefix: string): string =>
    escapeUnencodable(fields.map(([name, value]) => writeAttribute(prefix + name, value)).join(""), canEncode);
  // The schemas of XLIFF 2.1 and 2.2 allow no provRef on a listed record.
  const isInline = targetSegment.unit.version === 2 && fields.some(([name]) => name === "provRef");
  const edits = isInline ? addInline(targetSegment, writeFields) : addListed(targetSegment, category, writeFields(""));
  edits.sort((a, b) => a.start - b.start);
  return rewriteFile(
    input,
    { edit: ({ element }) => (element.start === targetSegment.unit.element.start ? edits : []) },
    options,
  );
}

/**
 * Returns a predicate for text that needs no character references. If the file does not declare `encoding`, parsers
 * agree only on ASCII.
 */
function createEncodabilityCheck(text: string, encoding: Encoding | undefined): (text: string) => boolean {
  return encoding === undefined ? () => true : createXmlEncodingTest(text, encoding);
}

function findSegment(text: string, address: SegmentAddress, options: ReviewOptions): TargetSegment {
  const addressKeys = checkAddress(address);
  const matches: { unit: Unit; slot: SegmentElements; number: number }[] = [];
  let number = 0;
  const lists = new StandoffLists();
  const visitUnit = (unit: Unit): void => {
    for (const slot of findSegments(unit)) {
      const actual = { unit: unit.id, segment: slot.id, number: ++number };
      if (addressKeys.every((key) => actual[key] === address[key])) matches.push({ unit, slot, number });
    }
  };
  const scanner = createScanner(options, { visitElement: (element) => lists.registerElement(element), visitUnit });
  scanner.write(text);
  scanner.end();
  const { file } = options;
  const name = addressKeys.map((key) => `${key} ${JSON.stringify(address[key])}`).join(", ");
  if (matches.length === 0) throw new SrxkitError("unknown-segment", `No segment has ${name}.`, { file });
  const [{ unit, slot }] = matches;
  const location = { file, line: unit.element.line };
  if (matches.length > 1) {
    const choices = matches.slice(0, 3).map((each) => `segment "${each.slot.id}" is number ${each.number}`);
    const reason = `${matches.length} segments have ${name}. Give the segment or its number: ${choices.join(", ")}.`;
    throw new SrxkitError("ambiguous-segment", reason, location);
  }
  const container = slot.target ?? slot.source;
  if (container === undefined) throw new SrxkitError("bad-xliff", "This segment has no <source>.", location);
  return { unit, container, lists, text };
}

/** Validates `address` and returns the keys that it sets. */
function checkAddress(address: SegmentAddress): (keyof SegmentAddress)[] {
  const keys = (["unit", "segment", "number"] as const).filter((key) => (address?.[key] ?? null) !== null);
  if (keys.length === 0) throw createArgumentError("The address", "an object with a unit, segment or number", address);
  for (const key of keys) {
    const type = key === "number" ? "number" : "string";
    if (typeof address[key] !== type) throw createArgumentError(`The ${key} of the address`, `a ${type}`, address[key]);
  }
  return keys;
}

function addInline(targetSegment: TargetSegment, writeFields: (prefix: string) => string): Edit[] {
  const { prefix, declaration } = resolveItsPrefix(targetSegment);
  return [...declaration, ...wrapContent(targetSegment, writeFields(`${prefix}:`))];
}

function addListed(targetSegment: TargetSegment, category: Category, attributes: string): Edit[] {
  const { unit, container, lists } = targetSegment;
  const unitElements = unit.version === 1 && container.local !== "mrk" ? [unit.element, container] : [];
  const annotatedElements = [...unitElements, ...findEnclosingMark(targetSegment)];
  for (const annotatedElement of annotatedElements) {
    const list = lists.findUnshared(annotatedElement, category);
    if (list?.parent === unit.element)
      return [addChild(unit, list, `<${qualifyName(list, category.item)}${attributes}/>`)];
  }
  const { prefix, declaration } = resolveItsPrefix(targetSegment);
  const id = createUniqueId(category.idPrefix, targetSegment.text);
  const reference = writeAttribute(`${prefix}:${category.reference}`, unit.version === 1 ? `#${id}` : `#its=${id}`);
  const unannotatedElement = annotatedElements.find(
    (annotatedElement) =>
      !hasInlineItem(annotatedElement, category) && getItsAttribute(annotatedElement, category.reference) === undefined,
  );
  const name = `${prefix}:${category.list}`;
  const list = `<${name} xml:id="${id}"><${prefix}:${category.item}${attributes}/></${name}>`;
  return [
    ...declaration,
    ...(unannotatedElement
      ? [addAttributes(unit, unannotatedElement, reference)]
      : wrapContent(targetSegment, reference)),
    addChild(unit, unit.element, list, unit.version === 1 ? "last" : "first"),
  ];
}

/**
 * The ITS <mrk> that encloses all of the segment's content, unless it declares namespaces that could rebind a prefix.
 */
function findEnclosingMark({ unit, container }: TargetSegment): XmlElement[] {
  const [onlyChild] = container.children;
  if (container.children.length !== 1 || onlyChild.kind !== "element" || unit.getCoreName(onlyChild) !== "mrk")
    return [];
  const hasOwnScope = onlyChild.attributes.some(({ name }) => name.startsWith("xmlns"));
  return !hasOwnScope && /^(x-its$|its:)/.test(getAttribute(onlyChild, unit.version === 1 ? "mtype" : "type") ?? "")
    ? [onlyChild]
    : [];
}

/** A prefix bound to the ITS namespace on both the unit and the segment, and the edit that declares it if needed. */
function resolveItsPrefix({ unit, container }: TargetSegment): { prefix: string; declaration: Edit[] } {
  const innerNamespaces = getNamespacesInScope(container);
  for (const [prefix, namespace] of getNamespacesInScope(unit.element)) {
    if (prefix && namespace === ITS_NAMESPACE && innerNamespaces.get(prefix) === namespace)
      return { prefix, declaration: [] };
  }
  let prefix = "its";
  for (let count = 2; innerNamespaces.has(prefix); count++) prefix = `its${count}`;
  return { prefix, declaration: [addAttributes(unit, unit.element, writeAttribute(`xmlns:${prefix}`, ITS_NAMESPACE))] };
}

/** An id that does not occur in `text`, so it is neither an existing id nor the target of a dangling reference. */
function createUniqueId(idPrefix: string, text: string): string {
  const usedIds = new Set(text.match(new RegExp(`${idPrefix}\\d+`, "g")));
  let count = 1;
  while (usedIds.has(idPrefix + count)) count++;
  return idPrefix + count;
}

const createInsertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

function addAttributes(unit: Unit, element: XmlElement, attributes: string): Edit {
  const body = unit.getStartTag(element).slice(0, element.selfClosing ? -2 : -1);
  return createInsertion(element.start + body.trimEnd().length, attributes);
}

/** Expands a self-closing element and inserts `content`. */
function expandSelfClosing({ name, end }: XmlElement, content: string): Edit {
  return { start: end - "/>".length, end: end - ">".length, text: `>${content}</${name}` };
}

/** Wraps the segment's content in a new <mrk>. */
function wrapContent({ unit, container }: TargetSegment, attributes: string): Edit[] {
  const name = qualifyName(container, "mrk");
  const kind = unit.version === 1 ? 'mtype="x-its"' : `id="${createUniqueId("m", unit.text)}" type="its:generic"`;
  const [start, end] = [`<${name} ${kind}${attributes}>`, `</${name}>`];
  return container.selfClosing
    ? [expandSelfClosing(container, start + end)]
    : [createInsertion(container.contentStart, start), createInsertion(container.contentEnd, end)];
}

/** A new first or last child, indented as the first one is. */
function addChild(unit: Unit, parent: XmlElement, child: string, position: "first" | "last" = "last"): Edit {
  if (parent.selfClosing) return expandSelfClosing(parent, child);
  const siblings = getChildElements(parent);
  if (siblings.length === 0) return createInsertion(parent.contentStart, child);
  const indentation = getIndentation(unit.slice(parent.contentStart, siblings[0].start));
  return createInsertion(
    position === "first" ? parent.contentStart : siblings[siblings.length - 1].end,
    indentation + child,
  );
}
