// Saves a document as edits of the XML that it came from. That XML is read again, and compared with the document by
// value, so loading has no overhead, and it does not matter how the document was edited.
import type { XmlAttribute, XmlElement, XmlNode } from "../../xml/nodes.ts";
import type { XmlOptions } from "../../xml/reader.ts";
import type { LanguageMap, Rule } from "../model.ts";
import { copyMap, copyRule } from "../validate.ts";
import { findOrigins, findUnmovedOrigins, type ItemMatcher } from "./align.ts";
import { type Content, flattenContent, hasValues } from "./content.ts";
import { PLACEHOLDER_RULE_XML } from "./inactive-rules.ts";
import { Layout } from "./layout.ts";
import { readSRX } from "./read-xml.ts";
import { escapePatternForXml } from "./rule-text.ts";
import * as write from "./write-xml.ts";
import { EXTENSION_FLAGS, FORMAT_HANDLES, OKAPI_ICU_FLAG, OKAPI_NAMESPACES, OKAPI_PREFIX } from "./xml-names.ts";
import { type Edit, type Line, XmlPatch } from "./xml-patch.ts";

/**
 * The edits that update `xml` to `content`. Undefined if the file lacks the required elements and must be rewritten.
 */
export function computeLayoutEdits(
  xml: string,
  content: Content,
  options: XmlOptions & write.SaveOptions,
  escapeForEncoding: (xml: string) => string,
): Edit[] | undefined {
  const layout = new Layout();
  const old = readSRX(xml, options, layout).content;
  if (!layout.getPart(old).elements.srx) return undefined;
  if (hasValues(content, flattenContent(old))) return [];
  const { languagerules, maprules } = layout.getPart(old).elements;
  if (!languagerules || !maprules || (old.version === "1.0" && content.cascade && !old.cascade)) return undefined;
  const patch = new XmlPatch(xml, escapeForEncoding);
  new LayoutUpdater(old, content, layout, patch, options).run();
  return patch.edits;
}

type Group = [name: string, rules: Rule[]];

/** How the items of one list are matched, located in the file, written and updated. */
interface ListKind<Item> extends ItemMatcher<Item> {
  readonly role: string;
  getOwner(old: Item): object;
  getComment(item: Item, content: Content): string | undefined;
  /** Serializes `item` with its comment. */
  writeLines(item: Item): string[];
  /** Whether `item` must replace the source text of `old`, since no edit of that gives it. */
  needsRewrite?(item: Item, old: Item): boolean;
  update(item: Item, old: Item, element: XmlElement): void;
}

const getRuleKey = ({ break: isBreak, before, after, active }: Rule): string =>
  JSON.stringify([isBreak, before, after, active]);
const getMapKey = ({ pattern, ruleName }: LanguageMap): string => JSON.stringify([pattern, ruleName]);
const createKeyFunctions = <Item extends Rule | LanguageMap>(getValueKey: (item: Item) => string) => [
  (item: Item) => item.line && `${item.line} ${getValueKey(item)}`,
  getValueKey,
  (item: Item) => item.line,
];

class LayoutUpdater {
  readonly #old: Content;
  readonly #content: Content;
  readonly #layout: Layout;
  readonly #patch: XmlPatch;
  readonly #saveOptions: write.SaveOptions;

  constructor(old: Content, content: Content, layout: Layout, patch: XmlPatch, { nonValidInfo }: write.SaveOptions) {
    this.#old = old;
    this.#content = content;
    this.#layout = layout;
    this.#patch = patch;
    // A file that has Okapi's attribute on one rule gets it on the others too.
    const rules = [...old.languageRules.values()].flat();
    this.#saveOptions = {
      nonValidInfo: nonValidInfo || rules.some((rule) => this.#findActiveAttributes(rule).length > 0) || undefined,
    };
  }

  run(): void {
    const [old, content] = [this.#old, this.#content];
    const srx = this.#getLastElement(old, "srx") as XmlElement;
    this.#updateComment(old, srx, old.comments, content.comments);
    const header = this.#getLastElement(old.options, "header");
    if (header) this.#updateHeader(header);
    else if (!hasValues({ ...content, ...omitHeader(old) }, flattenContent(old))) {
      const lines = write.formatHeader(content, { extensions: true });
      this.#patch.insert(srx, [...write.formatComment(content.headerComments), ...lines]);
    }

    const groups = this.#getLastElement(old, "languagerules") as XmlElement;
    this.#updateList(groups, [...content.languageRules], [...old.languageRules], {
      role: "languagerule",
      keys: [([name]) => name],
      isSimilar: ([, rules], [, oldItems]) =>
        rules.length === 0 || oldItems.some((rule) => rule.before === rules[0].before),
      getOwner: ([, rules]) => rules,
      getComment: ([name], { groupComments }) => groupComments.get(name),
      writeLines: ([name, rules]) => write.formatGroup(name, rules, content, this.#saveOptions),
      update: (group, original, element) => this.#updateGroup(group, original, element),
    });
    // Remove the groups that a later group of the same name replaced, so that they do not take effect again.
    const replaced = this.#layout.getPart(old).elements.replaced ?? [];
    const hasSameNames = String([...content.languageRules.keys()]) === String([...old.languageRules.keys()]);
    if (!hasSameNames) this.#patch.remove(replaced);

    const maps = (this.#getLastElement(old, "maprule") ?? this.#getLastElement(old, "maprules")) as XmlElement;
    this.#updateList(maps, content.languageMaps.map(copyMap), old.languageMaps, {
      role: "languagemap",
      keys: createKeyFunctions(getMapKey),
      isSimilar: (map, original) => map.pattern === original.pattern || map.ruleName === original.ruleName,
      getOwner: (map) => map,
      getComment: (map) => map.comment,
      writeLines: write.formatMap,
      update: (map, original, element) => {
        this.#updateAttribute(element, "languagepattern", original.pattern, escapePatternForXml(map.pattern));
        this.#updateAttribute(element, "languagerulename", original.ruleName, map.ruleName);
      },
    });
  }

  #updateHeader(header: XmlElement): void {
    const [old, content] = [this.#old, this.#content];
    const { options, sample } = content;
    const getHeaderElement = (role: string): XmlElement | undefined => this.#getLastElement(old.options, role);
    this.#updateComment(old.options, header, old.headerComments, content.headerComments);
    this.#updateAttribute(header, "segmentsubflows", old.options.segmentSubFlows, options.segmentSubFlows);
    this.#updateAttribute(header, "cascade", old.cascade, content.cascade);

    const added: string[] = [];
    const handles = this.#layout.getPart(old.options).elements.formathandle ?? [];
    for (const [type, option] of Object.entries(FORMAT_HANDLES)) {
      if (options[option] === old.options[option]) continue;
      const handle = this.#getLastElement(old.options, `formathandle ${type}`);
      if (handle) this.#updateAttribute(handle, "include", old.options[option], options[option]);
      else added.push(...write.formatHandle(type, options[option]));
    }

    const flags = getHeaderElement("okapi:options");
    const changed = EXTENSION_FLAGS.filter((name) => options[name] !== old.options[name]);
    if (flags) {
      for (const name of changed) this.#updateAttribute(flags, name, old.options[name], options[name]);
      this.#updateAttribute(flags, OKAPI_ICU_FLAG, old.options.useIcu4JBreakRules, options.useIcu4JBreakRules);
    } else if (changed.length > 0) added.push(...write.formatFlags(options));

    const stored = getHeaderElement("okapi:sample");
    if (stored) {
      this.#updateAttribute(stored, "language", old.sample.language, sample.language);
      this.#updateAttribute(stored, "useMappedRules", old.sample.useMappedRules, sample.useMappedRules);
      if (sample.text !== old.sample.text) this.#patch.setText(stored, write.checkXmlText(sample.text, "The sample"));
    } else if (write.formatSample(sample) !== write.formatSample(old.sample)) added.push(write.formatSample(sample));

    const mask = getHeaderElement("okapi:rangeRule");
    if (options.maskRule !== old.options.maskRule) {
      if (mask) this.#patch.setText(mask, escapePatternForXml(options.maskRule));
      else added.push(write.formatMaskRule(options));
    }
    // The schema requires the format handles first.
    this.#patch.insert(header, added, handles.at(-1));
  }

  #updateGroup([name, rules]: Group, [oldName, oldItems]: Group, element: XmlElement): void {
    this.#updateAttribute(element, "languagerulename", oldName, name);
    this.#updateList(element, rules.map(copyRule), oldItems, {
      role: "rule",
      keys: createKeyFunctions(getRuleKey),
      isSimilar: (rule, original) =>
        rule.before === original.before || (rule.after === original.after && rule.break === original.break),
      getOwner: (rule) => rule,
      getComment: (rule) => rule.comment,
      writeLines: (rule) => write.formatRules([rule], this.#saveOptions),
      needsRewrite: (rule, original) =>
        this.#getLastElement(original, "inactive")
          ? getRuleKey(rule) !== getRuleKey(original)
          : rule.active === false && !this.#saveOptions.nonValidInfo,
      update: (rule, original, ruleElement) => this.#updateRule(rule, original, ruleElement),
    });
    const hadRuleElement = oldItems.some((rule) => !this.#getLastElement(rule, "inactive"));
    if (hadRuleElement && write.needsPlaceholder(rules, this.#saveOptions))
      this.#patch.insert(element, [PLACEHOLDER_RULE_XML]);
  }

  #updateRule(rule: Rule, old: Rule, element: XmlElement): void {
    this.#updateAttribute(element, "break", old.break, rule.break);
    const marks = this.#findActiveAttributes(old);
    for (const name of marks.length > 0 ? marks.map((mark) => mark.name) : [`${OKAPI_PREFIX}:active`]) {
      this.#updateAttribute(element, name, old.active !== false, rule.active !== false);
    }
    const added: string[] = [];
    const { elements } = this.#layout.getPart(old);
    for (const side of ["before", "after"] as const) {
      if (rule[side] === old[side]) continue;
      const patternElement = elements[`${side}break`]?.[0];
      if (patternElement) this.#patch.setText(patternElement, escapePatternForXml(rule[side]));
      else added.push(write.formatPattern(rule, side));
    }
    this.#patch.insert(element, added, elements.beforebreak?.[0]);
  }

  /** Updates the children of `parent` from `oldItems` to `items`. A moved item keeps its source text. */
  #updateList<Item>(parent: XmlElement, items: readonly Item[], oldItems: readonly Item[], kind: ListKind<Item>): void {
    const patch = this.#patch;
    const origins = findOrigins(items, oldItems, kind).map((origin, index) =>
      origin >= 0 && kind.needsRewrite?.(items[index], oldItems[origin]) ? -1 : origin,
    );
    const unmovedOrigins = findUnmovedOrigins(origins);
    const getElement = (old: Item): XmlElement => this.#getLastElement(kind.getOwner(old), kind.role) as XmlElement;
    const getComments = (old: Item): XmlNode[] => this.#layout.getPart(kind.getOwner(old)).comments;
    const isInside = (node: XmlNode, { start, end }: XmlNode): boolean => node.start > start && node.end < end;
    const getOuterComments = (old: Item): XmlNode[] =>
      getComments(old).filter((leaf) => isInside(leaf, parent) && !isInside(leaf, getElement(old)));

    let previous: XmlElement | undefined;
    let pending: Line[] = [];
    const flush = (): void => {
      const first = oldItems.length > 0 ? getElement(oldItems[0]) : undefined;
      patch.insert(previous?.parent ?? first?.parent ?? parent, pending, previous, previous ?? first);
      pending = [];
    };
    items.forEach((item, index) => {
      if (origins[index] < 0) {
        for (const line of kind.writeLines(item)) pending.push(line);
        return;
      }
      const old = oldItems[origins[index]];
      const element = getElement(old);
      const [oldComment = "", comment = ""] = [kind.getComment(old, this.#old), kind.getComment(item, this.#content)];
      if (unmovedOrigins.has(origins[index])) {
        flush();
        this.#updateComment(kind.getOwner(old), element, oldComment, comment);
        kind.update(item, old, element);
        previous = element;
        return;
      }
      const isSame = comment === oldComment;
      pending.push(
        ...(isSame ? getOuterComments(old).map((leaf) => patch.copy(leaf)) : write.formatComment(comment)),
        patch.copy(element, () => {
          if (!isSame) patch.remove(getComments(old).filter((leaf) => isInside(leaf, element)));
          kind.update(item, old, element);
        }),
      );
    });
    flush();
    patch.remove(
      oldItems.flatMap((old, index) => (unmovedOrigins.has(index) ? [] : [getElement(old), ...getOuterComments(old)])),
    );
  }

  #updateComment(owner: object, element: XmlElement, old: string, comment: string): void {
    if (comment === old) return;
    this.#patch.remove(this.#layout.getPart(owner).comments);
    this.#patch.insertBefore(element, write.formatComment(comment));
  }

  #updateAttribute(element: XmlElement, name: string, old: string | boolean, value: string | boolean): void {
    if (value === old) return;
    const text =
      typeof value === "boolean" ? write.formatBoolean(value) : write.checkXmlText(value, `The attribute ${name}`);
    this.#patch.setAttribute(element, name, text);
  }

  #findActiveAttributes(old: Rule): XmlAttribute[] {
    return (this.#getLastElement(old, "rule") as XmlElement).attributes.filter(
      ({ local, namespace }) => local === "active" && (namespace === "" || OKAPI_NAMESPACES.includes(namespace)),
    );
  }

  #getLastElement(owner: object, role: string): XmlElement | undefined {
    return this.#layout.getPart(owner).elements[role]?.at(-1);
  }
}

/** All of `content` that is not in the header. */
function omitHeader({ languageRules, languageMaps, groupComments, comments }: Content): Partial<Content> {
  return { languageRules, languageMaps, groupComments, comments };
}
