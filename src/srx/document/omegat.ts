// Reads OmegaT's segmentation.conf, which is the output of Java's XMLEncoder: a script of calls that would build the
// rules. It is read as data. Only the properties below are read, and no call is executed.
import { SrxkitError } from "../../core/errors.ts";
import { getAttribute, getChildElements, walkDescendants, type XmlElement } from "../../xml/nodes.ts";
import type { Rule } from "../model.ts";
import { attachLine } from "../validate.ts";
import { createEmptyContent } from "./content.ts";
import type { Locations, ReadResult } from "./read-result.ts";
import { addDotAllFlag } from "./rule-text.ts";
import { FORMAT_HANDLES } from "./xml-names.ts";

const PACKAGE = "org.omegat.core.segmentation";

/** The flags of OmegaT's class SRX, each with its srxkit option and its default value. */
const FLAGS = {
  segmentSubflows: ["segmentSubFlows", true],
  includeStartingTags: [FORMAT_HANDLES.start, false],
  includeEndingTags: [FORMAT_HANDLES.end, true],
  includeIsolatedTags: [FORMAT_HANDLES.isolated, false],
} as const;

export const isOmegaT = ({ parent, name }: XmlElement): boolean => parent === undefined && name === "java";

/** `root` is the `<java>` element, with all its children. Undefined if it holds no rules of OmegaT's. */
export function readOmegaT(root: XmlElement, file: string | undefined): ReadResult | undefined {
  const srx = getChildElements(root).find((child) => getAttribute(child, "class") === `${PACKAGE}.SRX`);
  if (srx === undefined) return undefined;
  const objects = new JavaObjects(root, file);
  const content = { ...createEmptyContent(), cascade: true };
  const locations = new WeakMap<object, Locations>();
  for (const [property, [option, fallback]] of Object.entries(FLAGS)) {
    content.options[option] = objects.readBoolean(srx, property) ?? fallback;
  }

  const counts = new Map<string, number>();
  for (const set of objects.readList(srx, "mappingRules")) {
    const base = objects.readString(set, "language") || "Rules";
    let name = base;
    while (content.languageRules.has(name)) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      name = `${base} ${counts.get(base)}`;
    }
    const rules = objects.readList(set, "rules").map((element): Rule => {
      const [before, after] = ["beforebreak", "afterbreak"].map((side) =>
        addDotAllFlag(objects.readString(element, side)),
      );
      const rule = attachLine(
        { break: objects.readBoolean(element, "breakRule") ?? false, before, after },
        element.line,
      );
      locations.set(rule, { line: element.line, column: element.column });
      return rule;
    });
    const map = attachLine({ pattern: objects.readString(set, "pattern"), ruleName: name }, set.line);
    content.languageRules.set(name, rules);
    content.languageMaps.push(map);
    for (const item of [rules, map]) locations.set(item, { line: set.line, column: set.column });
  }
  return { content, warnings: [], locations };
}

/** The values of properties in XMLEncoder's output. It writes a value once, and refers to it by `idref` after that. */
class JavaObjects {
  readonly #byId = new Map<string | undefined, XmlElement>();
  readonly #file: string | undefined;
  /** How many more list items may be read. References could multiply them far beyond the file's size. */
  #remainingItemCount = 0;

  constructor(root: XmlElement, file: string | undefined) {
    this.#file = file;
    for (const node of walkDescendants(root)) {
      if (node.kind === "element") this.#byId.set(getAttribute(node, "id"), node);
      this.#remainingItemCount++;
    }
  }

  readString(object: XmlElement, property: string): string {
    const value = this.#resolveArgument(this.#findProperty(object, property));
    if (value === undefined || value.name === "null") return "";
    if (value.name !== "string") throw this.#createError(`The property ${property} must be a <string>.`, value);
    const parts = value.children.map((node) => {
      if (node.kind !== "element") return node.kind === "text" || node.kind === "cdata" ? node.text : "";
      const code = /^#([\da-f]{1,4})$/i.exec(getAttribute(node, "code") ?? "");
      if (!code) throw this.#createError(`A <string> cannot hold this <${node.name}>.`, node);
      return String.fromCharCode(Number.parseInt(code[1], 16));
    });
    return parts.join("");
  }

  readBoolean(object: XmlElement, property: string): boolean | undefined {
    const value = this.#resolveArgument(this.#findProperty(object, property));
    if (value === undefined) return undefined;
    const [first] = value.children;
    if (value.name === "boolean" && first?.kind === "text") return first.text.trim() === "true";
    // The encoder shares the Boolean that a getter of the rule set gave.
    const getter = (getAttribute(value, "method") ?? getAttribute(value, "property") ?? "")
      .replace(/^is/, "")
      .toLowerCase();
    const shared = Object.entries(FLAGS).find(([name]) => name.toLowerCase() === getter);
    if (shared) return shared[1][1];
    throw this.#createError(`The property ${property} must be a <boolean>.`, value);
  }

  /** The items that are added to a list, whether the list is a new one or the object's own. */
  readList(object: XmlElement, property: string): XmlElement[] {
    const propertyElement = this.#findProperty(object, property);
    const calls = propertyElement ? getChildElements(this.#resolveArgument(propertyElement) ?? propertyElement) : [];
    this.#remainingItemCount -= calls.length;
    if (this.#remainingItemCount < 0) throw this.#createError("Lists are shared too many times.", object);
    return calls.flatMap((call) => (getAttribute(call, "method") === "add" && this.#resolveArgument(call)) || []);
  }

  #findProperty(object: XmlElement, name: string): XmlElement | undefined {
    return getChildElements(object).find((child) => getAttribute(child, "property") === name);
  }

  /** The argument of `call`, with `idref` resolved. A `<void>` child is a nested call, not an argument. */
  #resolveArgument(call: XmlElement | undefined): XmlElement | undefined {
    const value = call && getChildElements(call).find(({ name }) => name !== "void");
    const id = value && getAttribute(value, "idref");
    if (value === undefined || id === undefined) return value;
    const target = this.#byId.get(id);
    if (target === undefined) throw this.#createError(`No element has the id "${id}".`, value);
    return target;
  }

  #createError(reason: string, { line, column }: XmlElement): SrxkitError {
    return new SrxkitError("bad-srx", reason, { file: this.#file, line, column });
  }
}
