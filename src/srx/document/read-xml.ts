// Reads SRX 2.0 and 1.0. Real files often violate the schema in minor ways, so unambiguous input loads with a warning.
// No tree is built and no pattern is parsed, which keeps start-up fast.
import { prefixLocation, SrxkitError } from "../../core/errors.ts";
import {
  getAttribute,
  getKeywordAttribute,
  type XmlAttribute,
  type XmlElement,
  type XmlLeaf,
} from "../../xml/nodes.ts";
import { type XmlHandler, type XmlOptions, XmlReader } from "../../xml/reader.ts";
import type { LanguageMap, Place, Range, Rule, SRXWarning } from "../model.ts";
import { attachLine } from "../validate.ts";
import { createEmptyContent, hasHeartsomeMaps } from "./content.ts";
import { uncommentInactiveRules } from "./inactive-rules.ts";
import type { Layout } from "./layout.ts";
import { describeUnknownGroup } from "./messages.ts";
import { isOmegaT, readOmegaT } from "./omegat.ts";
import type { Locations, ReadResult } from "./read-result.ts";
import { ATTRIBUTES, CHILDREN, findIntendedName } from "./vocabulary.ts";
import {
  EXTENSION_FLAGS,
  FORMAT_HANDLES,
  JAVA_DIALECT_INSTRUCTION,
  OKAPI_ICU_FLAG,
  OKAPI_NAMESPACES,
  SRX_NAMESPACE,
} from "./xml-names.ts";

const TEXT_ELEMENTS = ["beforebreak", "afterbreak", "okapi:sample", "okapi:rangeRule"];
const OUTSIDE = "outside";
const IGNORED = "ignored";

/** The namespaces of attributes that XML and XML Schema reserve. */
const RESERVED_NAMESPACE = /^http:\/\/www\.w3\.org\/(?:2000\/xmlns\/|XML\/1998\/namespace|2001\/XMLSchema-instance)$/;

/** Reads SRX and records its nodes in `layout`, or reads OmegaT's format, for which nothing is recorded. */
export function readSRX(source: string, options: XmlOptions, layout?: Layout): ReadResult {
  const { xml, commentsByRuleStart } = uncommentInactiveRules(source);
  const read = (handler: XmlHandler): void => {
    const reader = new XmlReader(handler, options);
    reader.write(xml);
    reader.end();
  };
  const builder = new ContentBuilder(options.file, commentsByRuleStart, layout);
  builder.isJavaDialect = xml.includes(JAVA_DIALECT_INSTRUCTION);
  read(builder);
  let converted: ReadResult | undefined;
  if (isOmegaT(builder.root as XmlElement)) {
    read({ open: () => true, close: (root) => (converted = readOmegaT(root, options.file)) });
  }
  return converted ?? builder.finish();
}

const joinComments = (first: string | undefined, second: string): string =>
  first && second ? `${first}\n${second}` : first || second;

class ContentBuilder implements XmlHandler, ReadResult {
  readonly content = createEmptyContent();
  readonly warnings: SRXWarning[] = [];
  readonly locations = new WeakMap<object, Locations>();
  root: XmlElement | undefined;
  isJavaDialect = false;
  readonly #file: string | undefined;
  readonly #commentsByRuleStart: ReadonlyMap<number, Range>;
  readonly #layout: Layout | undefined;
  /** For each open element, its name as in CHILDREN, or OUTSIDE or IGNORED. */
  readonly #roles: string[] = [];
  readonly #seenRoles = new Set<string>();
  #srx: XmlElement | undefined;
  #groupName = "";
  #group: Rule[] = [];
  #rule: Rule = { break: true, before: "", after: "" };
  #text = "";
  /** Pending comments, to be attached to the next item. */
  readonly #comments: XmlLeaf[] = [];
  /** The foreign attribute names already reported. Each gets one warning. */
  readonly #reportedAttributes = new Set<string>();
  /** The rule or map that ended on the current line. A trailing comment on that line is attached to it. */
  #previous: Rule | LanguageMap | undefined;

  constructor(file: string | undefined, commentsByRuleStart: ReadonlyMap<number, Range>, layout: Layout | undefined) {
    this.#commentsByRuleStart = commentsByRuleStart;
    this.#file = file;
    this.#layout = layout;
  }

  open(element: XmlElement): undefined {
    this.root ??= element;
    this.#previous = undefined;
    const role = this.#resolveRole(element, this.#roles.at(-1) ?? OUTSIDE);
    this.#roles.push(role);
    if (role === OUTSIDE) this.#comments.length = 0;
    if (role === OUTSIDE || role === IGNORED) return;
    for (const { name, local, namespace } of element.attributes) {
      const isOwn = namespace === "" || (local === "active" && OKAPI_NAMESPACES.includes(namespace));
      if (
        isOwn
          ? ATTRIBUTES[role]?.includes(local)
          : RESERVED_NAMESPACE.test(namespace) || this.#reportedAttributes.has(name)
      )
        continue;
      const intended = isOwn ? findIntendedName(local, ATTRIBUTES[role]) : undefined;
      if (intended) throw this.#createError(`<${element.name}> has no attribute ${name}. Write ${intended}.`, element);
      if (!isOwn) this.#reportedAttributes.add(name);
      this.#warn("ignored", `<${element.name}> has no attribute ${name}. It is ignored.`, element);
    }
    this.#text = "";
    this.#start(role, element);
    this.#seenRoles.add(role);
    this.#layout?.add(this.#getOwner(role), role, element);
  }

  leaf(leaf: XmlLeaf): void {
    const role = this.#roles.at(-1) ?? OUTSIDE;
    if (leaf.kind === "instruction" || role === IGNORED) return;
    if (leaf.kind === "comment") this.#comments.push(leaf);
    else if (TEXT_ELEMENTS.includes(role)) this.#text += leaf.text;
    else if (role !== OUTSIDE && leaf.text.trim() !== "") {
      this.#warn("ignored", `Text directly inside <${role.replace("okapi:", "")}> is ignored.`, leaf);
    } else if (this.#previous !== undefined && leaf.text.includes("\n")) {
      this.#attachComment(this.#previous);
      this.#previous = undefined;
    }
  }

  close(element: XmlElement): void {
    const { content } = this;
    const role = this.#roles.pop();
    switch (role) {
      case "beforebreak":
      case "afterbreak":
        this.#setPattern(role === "beforebreak" ? "before" : "after", element);
        break;
      case "rule":
        this.#endRule(element);
        break;
      case "languagerule":
        this.#attachGroupComment();
        if (this.#group.length === 0) this.#warn("not-valid", `The group "${this.#groupName}" has no rules.`, element);
        break;
      case "okapi:sample":
        content.sample.text = this.#text;
        break;
      case "okapi:rangeRule":
        content.options.maskRule = this.#text;
        this.locations.set(content.options, { ...getStartLocation(element), maskRule: getContentLocation(element) });
        break;
      case "header":
        content.headerComments = joinComments(content.headerComments, this.#takeComment(content.options));
        break;
      case "srx":
        content.comments = joinComments(content.comments, this.#takeComment(content));
        break;
    }
  }

  /** The checks that need the whole file. */
  finish(): ReadResult {
    const srx = this.#srx;
    if (srx === undefined) {
      const root = this.root as XmlElement;
      throw this.#createError(`This is not an SRX file: it has no <srx> element. Its root is <${root.name}>.`, root);
    }
    const { languageRules, languageMaps } = this.content;
    if (!this.#seenRoles.has("header")) this.#warn("not-valid", "There is no <header>. The default options hold.", srx);
    if (languageRules.size === 0) this.#warn("not-valid", "There is no group of rules (<languagerule>).", srx);
    if (languageMaps.length === 0) this.#warn("not-valid", "There is no <languagemap>, so no language has rules.", srx);
    for (const map of languageMaps) {
      if (languageRules.has(map.ruleName)) continue;
      this.#warn("unknown-group", describeUnknownGroup(map), this.locations.get(map) as Place);
    }
    if (hasHeartsomeMaps(this.content)) {
      const reason =
        "This map and later ones are unused: the first matches every language, and SRX 1.0 has no cascade. " +
        "Heartsome uses them all.";
      this.#warn("other-dialect", reason, this.locations.get(languageMaps[1]) as Place);
    }
    this.warnings.sort((a, b) => a.line - b.line || a.column - b.column);
    return this;
  }

  #resolveRole(element: XmlElement, parent: string): string {
    const { name, local, namespace } = element;
    if (parent === IGNORED) return IGNORED;
    // Another vocabulary may wrap <srx> in an element of the same name.
    if (local === "srx" && (this.#srx === undefined || (parent === "srx" && this.#seenRoles.size === 1))) {
      this.warnings.length = 0;
      return "srx";
    }
    if (parent === OUTSIDE && local !== "srx") return OUTSIDE;
    const isOwn = namespace === this.#srx?.namespace || namespace === SRX_NAMESPACE || namespace === "";
    const role = OKAPI_NAMESPACES.includes(namespace) ? `okapi:${local}` : isOwn ? local : "";
    if (CHILDREN[parent]?.includes(role)) return role;
    if (parent === "beforebreak" || parent === "afterbreak") {
      throw this.#createError(`A pattern cannot hold the element <${name}>. Write its "<" as &lt;`, element);
    }
    const problem = `<${name}> has no meaning inside <${element.parent?.name}>.`;
    const intended = isOwn ? findIntendedName(local, CHILDREN[parent]) : undefined;
    if (intended) throw this.#createError(`${problem} Write <${intended}>.`, element);
    this.#warn("ignored", `${problem} It is ignored.`, element);
    return IGNORED;
  }

  #start(role: string, element: XmlElement): void {
    switch (role) {
      case "srx":
        this.#startDocument(element);
        break;
      case "header":
        this.#startHeader(element);
        break;
      case "formathandle":
        this.#startFormatHandle(element);
        break;
      case "okapi:options":
        this.#startOptions(element);
        break;
      case "okapi:sample":
        this.content.sample.language = getAttribute(element, "language") ?? this.content.sample.language;
        this.content.sample.useMappedRules = this.#readFlag(element, "useMappedRules") ?? true;
        break;
      case "languagerule":
        this.#startGroup(element);
        break;
      case "rule":
        this.#startRule(element);
        break;
      case "maprule":
        if (this.#seenRoles.has(role))
          this.#warn("not-valid", "This <maprule> is joined to the one before it.", element);
        break;
      case "languagemap":
        this.#startMap(element);
        break;
    }
  }

  #startDocument(element: XmlElement): void {
    this.#srx = element;
    const version = getKeywordAttribute(element, "version");
    this.content.version = /^1(\.|$)/.test(version ?? "") ? "1.0" : "2.0";
    this.content.comments = this.#takeComment(this.content);
    if (version === this.content.version) return;
    const problem = version === undefined ? "<srx> has no version" : `There is no SRX version "${version}"`;
    this.#warn("not-valid", `${problem}. The file is read as SRX ${this.content.version}.`, element);
  }

  #startHeader(element: XmlElement): void {
    const { content } = this;
    content.headerComments = joinComments(content.headerComments, this.#takeComment(content.options));
    content.options.segmentSubFlows = this.#requireFlag(element, "segmentsubflows", true);
    if (content.version === "2.0") content.cascade = this.#requireFlag(element, "cascade", false);
    else if (this.#readFlag(element, "cascade")) {
      content.cascade = true;
      this.#warn("not-valid", 'SRX 1.0 has no cascade. It is applied as in version="2.0".', element);
    }
  }

  #startFormatHandle(element: XmlElement): void {
    const type = getKeywordAttribute(element, "type") ?? "";
    if (Object.hasOwn(FORMAT_HANDLES, type)) {
      const option = FORMAT_HANDLES[type as keyof typeof FORMAT_HANDLES];
      this.content.options[option] = this.#requireFlag(element, "include", this.content.options[option]);
      this.#layout?.add(this.content.options, `formathandle ${type}`, element);
    } else this.#warn("ignored", `The type "${type}" is not start, end or isolated. It is ignored.`, element);
  }

  #startOptions(element: XmlElement): void {
    const { options } = this.content;
    this.isJavaDialect = true;
    options.useIcu4JBreakRules = this.#readFlag(element, OKAPI_ICU_FLAG) ?? options.useIcu4JBreakRules;
    for (const name of EXTENSION_FLAGS) options[name] = this.#readFlag(element, name) ?? options[name];
  }

  #startGroup(element: XmlElement): void {
    const { languageRules } = this.content;
    const name = this.#requireAttribute(element, "languagerulename");
    const earlier = languageRules.get(name);
    if (earlier !== undefined) {
      const reason = `The group "${name}" replaces the one of that name on line ${this.locations.get(earlier)?.line}.`;
      this.#warn("duplicate-group", reason, element);
      for (const old of this.#layout?.getPart(earlier).elements.languagerule ?? []) {
        this.#layout?.add(this.content, "replaced", old);
      }
    }
    this.#groupName = name;
    this.#group = [];
    languageRules.set(name, this.#group);
    this.locations.set(this.#group, getStartLocation(element));
    this.#attachGroupComment();
  }

  #startRule(element: XmlElement): void {
    const rule: Rule = { break: this.#readFlag(element, "break") ?? true, before: "", after: "" };
    if (element.attributes.some(isActiveAttribute) && !this.#isActive(element)) {
      rule.active = false;
    }
    this.#rule = attachLine(rule, element.line);
    this.#group.push(rule);
    this.locations.set(rule, { line: element.line, column: element.column, before: undefined, after: undefined });
  }

  #isActive(element: XmlElement): boolean {
    const readActive = (namespace: string): boolean | undefined => this.#readFlag(element, "active", namespace);
    return readActive(OKAPI_NAMESPACES[0]) ?? readActive(OKAPI_NAMESPACES[1]) ?? readActive("") ?? true;
  }

  #endRule(element: XmlElement): void {
    const rule = this.#rule;
    this.#attachComment(rule);
    this.#previous = rule;
    const comment = this.#commentsByRuleStart.get(element.start);
    if (comment === undefined) return;
    rule.active = false;
    // The comment's delimiters move, and are removed, with the rule.
    for (const role of ["rule", "inactive"]) this.#layout?.add(rule, role, { ...element, ...comment });
  }

  #setPattern(part: "before" | "after", element: XmlElement): void {
    const locations = this.locations.get(this.#rule) as Locations;
    if (locations[part] !== undefined) throw this.#createError(`The rule has a second <${element.name}>.`, element);
    this.#rule[part] = this.#text;
    locations[part] = getContentLocation(element);
  }

  #startMap(element: XmlElement): void {
    const pattern = this.#requireAttribute(element, "languagepattern");
    const map: LanguageMap = { pattern, ruleName: this.#requireAttribute(element, "languagerulename") };
    this.#attachComment(map);
    this.content.languageMaps.push(attachLine(map, element.line));
    this.locations.set(map, getStartLocation(element));
    this.#previous = map;
  }

  #attachGroupComment(): void {
    const { groupComments } = this.content;
    const comment = joinComments(groupComments.get(this.#groupName), this.#takeComment(this.#group));
    if (comment !== "") groupComments.set(this.#groupName, comment);
  }

  #attachComment(item: Rule | LanguageMap): void {
    if (this.#comments.length === 0) return;
    const comment = this.#takeComment(item);
    if (comment !== "") item.comment = joinComments(item.comment, comment);
  }

  #takeComment(owner: object): string {
    let comment = "";
    for (const leaf of this.#comments) {
      comment = joinComments(comment, leaf.text.trim());
      this.#layout?.getPart(owner).comments.push(leaf);
    }
    this.#comments.length = 0;
    return comment;
  }

  /** The model object that owns the just-opened element with `role`. */
  #getOwner(role: string): object {
    if (role === "rule" || CHILDREN.rule.includes(role)) return this.#rule;
    if (role === "header" || CHILDREN.header.includes(role)) return this.content.options;
    if (role === "languagemap") return this.#previous as LanguageMap;
    return role === "languagerule" ? this.#group : this.content;
  }

  #requireAttribute(element: XmlElement, name: string): string {
    const value = getAttribute(element, name);
    if (value === undefined) throw this.#createError(`<${element.name}> needs the attribute ${name}.`, element);
    return value;
  }

  #readFlag(element: XmlElement, name: string, namespace = ""): boolean | undefined {
    const value = getKeywordAttribute(element, name, namespace);
    if (value === undefined || value === "") return undefined;
    if (value === "yes" || value === "no") return value === "yes";
    const reason = `The attribute ${name} must be "yes" or "no", not "${value}".`;
    if (!/^(true|false|1|0)$/.test(value)) throw this.#createError(reason, element);
    const isOn = value === "true" || value === "1";
    this.#warn("not-valid", `${reason} It is read as "${isOn ? "yes" : "no"}".`, element);
    return isOn;
  }

  #requireFlag(element: XmlElement, name: string, fallback: boolean): boolean {
    const value = this.#readFlag(element, name);
    if (value !== undefined) return value;
    this.#warn("not-valid", `<${element.name}> has no ${name}. It is read as "${fallback ? "yes" : "no"}".`, element);
    return fallback;
  }

  #warn(code: SRXWarning["code"], reason: string, { line, column }: Place): void {
    this.warnings.push({
      code,
      message: prefixLocation({ file: this.#file, line, column }, reason),
      reason,
      line,
      column,
    });
  }

  #createError(reason: string, { line, column }: Place): SrxkitError {
    return new SrxkitError("bad-srx", reason, { file: this.#file, line, column });
  }
}

const isActiveAttribute = ({ local }: XmlAttribute): boolean => local === "active";

const getStartLocation = ({ line, column }: XmlElement): Place => ({ line, column });

/** Where the text of an element starts, if its start tag is on one line. */
const getContentLocation = ({ line, column, start, contentStart }: XmlElement): Place => ({
  line,
  column: column + contentStart - start,
});
