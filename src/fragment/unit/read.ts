// Reads an XLIFF 2 <unit>.
import { relocateError, SrxkitError } from "../../core/errors.ts";
import type { LimitOptions } from "../../core/limits.ts";
import { getAttribute, getChildElements, isContent, type XmlElement } from "../../xml/nodes.ts";
import { decodeCodePointElement, readContentElement, readWrapped } from "../from-xliff.ts";
import { type ContentJSON, decodeContent, JSON_VERSION } from "../json.ts";
import { rankState, SEGMENT_STATES } from "../resegmentation.ts";
import { Store, type Tags } from "../store.ts";
import { omitUnset } from "../tags.ts";
import { checkId } from "../write-xml.ts";
import { type AttributesJSON, type PartJSON, type TextElementJSON, type UnitJSON, updatePart } from "./model.ts";

export interface ReadOptions extends LimitOptions {
  readonly namespaces?: Readonly<Record<string, string>>;
}

const createError = (element: XmlElement, reason: string): SrxkitError =>
  new SrxkitError("bad-xliff", reason, { line: element.line, column: element.column });

/** The namespaces that `attributes` declare, by prefix, without the default one. */
export function getDeclaredNamespaces(attributes: AttributesJSON = {}): Record<string, string> {
  const declarations = Object.entries(attributes).filter(([name]) => name.startsWith("xmlns:"));
  return Object.fromEntries(declarations.map(([name, namespace]) => [name.slice("xmlns:".length), namespace]));
}

export function readUnit(xml: string, options: ReadOptions): UnitJSON {
  return readWrapped(
    xml.replace(/^\uFEFF?(?:<\?xml\s[^>]*>)?/, (declaration) => declaration.replace(/./g, " ")),
    options,
    (wrapper, text) => {
      const [element, extra] = wrapper.children.filter(isContent);
      if (element?.kind !== "element" || element.local !== "unit" || extra) {
        const found = element?.kind === "element" && !extra ? `, not <${element.name}>` : "";
        throw new SrxkitError("bad-xliff", `The XML must be one <unit> element of XLIFF 2${found}.`);
      }
      return readUnitElement(element, text, options);
    },
  );
}

function readUnitElement(element: XmlElement, text: string, { namespaces = {} }: ReadOptions): UnitJSON {
  const id = readId(element);
  if (id === undefined) throw createError(element, `This <${element.name}> has no id.`);
  const children = getChildElements(element);
  const isCore = ({ namespace }: XmlElement): boolean => namespace === element.namespace;
  const findChildren = (...names: string[]): XmlElement[] =>
    children.filter((child) => isCore(child) && names.includes(child.local));
  const unknown = new Set(children.filter(isCore)).difference(
    new Set(findChildren("notes", "originalData", "segment", "ignorable")),
  );
  for (const child of unknown) throw createError(child, `A <unit> cannot hold a <${child.name}>.`);
  if (findChildren("segment").length === 0) throw createError(element, `This <${element.name}> has no <segment>.`);

  // The unit declares the outer prefixes that it uses, so that what it writes stands alone.
  const attributes: Record<string, string> = {};
  for (const [prefix, namespace] of Object.entries(namespaces))
    if (prefix !== "" && text.includes(`${prefix}:`, element.start)) attributes[`xmlns:${prefix}`] = namespace;
  Object.assign(attributes, readAttributes(element, ["id"]));
  if (element.prefix !== "") attributes.xmlns = element.namespace;
  const unit = omitUnset({
    version: JSON_VERSION,
    id,
    attributes: Object.keys(attributes).length > 0 ? attributes : undefined,
    extensions: children.filter((child) => !isCore(child)).map(({ start, end }) => text.slice(start, end)),
    notes: findChildren("notes").flatMap(getChildElements).map(readTextElement),
    originalData: findChildren("originalData").flatMap(getChildElements).map(readTextElement),
  });
  return { ...unit, parts: readParts(findChildren("segment", "ignorable")) };
}

function readId(element: XmlElement): string | undefined {
  const id = getAttribute(element, "id")?.trim();
  try {
    if (id !== undefined) checkId(id, `The id of this <${element.name}>`);
  } catch (error) {
    throw relocateError(error as SrxkitError, element);
  }
  return id;
}

function readAttributes(element: XmlElement | undefined, except: readonly string[]): AttributesJSON | undefined {
  const attributes = element?.attributes.filter(({ name }) => !except.includes(name)) ?? [];
  return attributes.length > 0 ? Object.fromEntries(attributes.map(({ name, value }) => [name, value])) : undefined;
}

function readTextElement(element: XmlElement): TextElementJSON {
  let text = "";
  for (const node of element.children) {
    if (node.kind === "text" || node.kind === "cdata") text += node.text;
    else if (node.kind === "element") {
      const character = node.local === "cp" ? decodeCodePointElement(node) : undefined;
      if (character === undefined) throw createError(node, `A <${element.name}> cannot hold this <${node.name}>.`);
      text += character;
    }
  }
  return omitUnset({ id: readId(element), text, attributes: readAttributes(element, ["id"]) });
}

function readParts(elements: readonly XmlElement[]): PartJSON[] {
  const containers = elements.map((element, index) => {
    const [source, target, extra] = getChildElements(element);
    if (source?.local !== "source" || (target && target.local !== "target") || extra)
      throw createError(element, `A <${element.name}> holds one <source>, and then at most one <target>.`);
    return { element, source, target, order: Number((target && getAttribute(target, "order")) ?? index + 1) };
  });
  const sorted = containers.toSorted((a, b) => a.order - b.order);
  const misplaced = sorted.find(({ order }, index) => order !== index + 1);
  if (misplaced)
    throw createError(
      misplaced.element,
      `The order of the targets must use each number from 1 to ${sorted.length} once.`,
    );
  const isReordered = containers.some((each, index) => each !== sorted[index]);

  const { sourceTags, targetTags } = new Store();
  const codedTexts = new Map<XmlElement, string>();
  for (const { source } of containers) codedTexts.set(source, readContentElement(source, sourceTags));
  for (const { target } of sorted) if (target) codedTexts.set(target, readContentElement(target, targetTags));
  const getContent = (container: XmlElement, tags: Tags): ContentJSON =>
    decodeContent(codedTexts.get(container) as string, tags);
  return containers.map(({ element, source, target, order }) => {
    const state = getAttribute(element, "state");
    if (rankState(state) < 0) throw createError(element, `The state "${state}" does not exist.`);
    return updatePart(
      { kind: element.local as PartJSON["kind"], source: getContent(source, sourceTags) },
      {
        id: readId(element),
        state: state === undefined ? undefined : SEGMENT_STATES[rankState(state)],
        subState: getAttribute(element, "subState"),
        target: target && getContent(target, targetTags),
        order: isReordered ? order : undefined,
        attributes: readAttributes(element, ["id", "state", "subState"]),
        sourceAttributes: readAttributes(source, []),
        targetAttributes: readAttributes(target, ["order"]),
      },
    );
  });
}
