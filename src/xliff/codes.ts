// Infers the role of an inline code from its attributes and its native code.
import { CODE_CLOSING, CODE_OPENING } from "../fragment/coded-text.ts";
import {
  getEndReferenceKind,
  getReferenceKind,
  isCodeElement,
  isStandaloneElement,
} from "../fragment/inline-elements.ts";
import { isBlockElement } from "../markup/elements.ts";
import { PREDEFINED } from "../xml/entities.ts";
import { getAttribute, getChildElements, walkDescendants, type XmlElement } from "../xml/nodes.ts";
import type { Passage, Token } from "./inline.ts";
import { getInheritedAttribute, type Unit } from "./units.ts";

/** A `hard-break` is HTML's `<br>`, and a `line-break` any other. */
export type RoleKind = "block" | "hard-break" | "line-break" | "inline-code" | "superscript" | "variable";

export interface Role {
  readonly kind: RoleKind | undefined;
  /** `CODE_OPENING` or `CODE_CLOSING`, for a standalone code that is one end of a span. */
  readonly end: number | undefined;
}

/** HTML block names that no other format uses for an inline element. (DITA's `option` is inline, for example.) */
const UNAMBIGUOUS_BLOCK =
  /^(?:p|div|h[1-6r]|[uod]l|li|d[td]|t[rdh]|table|thead|tbody|tfoot|blockquote|pre|section|article|figure|figcaption)$/;
/** A `ctype` or `subType` that names an element: `x-li`, `x-html-LI`, `html:li`. */
const ELEMENT_TYPE = /^(?:x-)?(x?html[-:])?(\w+)$/;
const TAG = /<\/?([a-z]\w*)(?=[\s/>])/g;
const SINGLE_TAG = /^<(\/?)[\w:-]+(?:\s[^<>]*)?>$/;
/** Native code such as `{0}`, `{{ name }}` or `%s`. */
const ARGUMENT = /^(?:\$?\{\{?\s*[\w$]|%[\w@(#.])/;
/** The names that Angular gives its placeholders. One that the author has named shows its expression instead. */
const ANGULAR_VARIABLE = /^(?:INTERPOLATION|PH|ICU)(?:_\d+)?$/;
const ANGULAR_BLOCK = /^(?:START|CLOSE)_(?:PARAGRAPH|HEADING_LEVEL\d|LIST_ITEM|TAG_DIV)(?:_\d+)?$/;
const EXPRESSION = /^[\w$][^<]*$/;
const FORMAT_STYLE = "urn:oasis:names:tc:xliff:fs:2.0";
const NATIVE_ATTRIBUTES = ["equiv-text", "disp", "dispStart", "dispEnd", "equiv", "equivStart", "equivEnd"];
/** memoQ wraps native code in a tag of its own, such as `<mq:rxt val="&lt;p&gt;">`, or `<mq:ch>` for a character. */
const MEMOQ_VALUE = /^<\/?mq:(?:rxt(?:-req)?|ch)\s(?:[^"]*"[^"]*")*?[^"]*\bval="([^"]*)"/;
/** A line break as native code: the character, or its escape sequence. */
const LINE_BREAK = /^(?:\r?\n|(?:\\r)?\\n)$/;
/** Articulate Storyline's paragraph. */
const BLOCK_TYPE = "x-block";

export const isCode = (unit: Unit, element: XmlElement): boolean => isCodeElement(unit.getCoreName(element));

/** Whether the `datatype` of a unit, or of its group or file, is HTML. */
export const declaresHtml = (unit: Unit): boolean =>
  /^\s*x?html(?:body)?\s*$/i.test(getInheritedAttribute(unit.element, "datatype") ?? "");

/** The codes of a passage that have a role, by their positions in its coded text. Undefined if none has. */
export function getCodeRoles(unit: Unit, passage: Passage): Map<number, Role> | undefined {
  const reader = new RoleReader(unit);
  let roles: Map<number, Role> | undefined;
  for (const { tokens } of passage.flows) {
    for (const token of tokens) {
      const { node } = token;
      const role = node.kind === "element" && isCode(unit, node) ? reader.getRole(node, token) : undefined;
      if (role === undefined) continue;
      roles ??= new Map();
      roles.set(token.start, role);
    }
  }
  return roles;
}

class RoleReader {
  readonly #unit: Unit;
  /** The kinds of the opening codes so far. Their closing codes need not repeat the kind. */
  readonly #openKinds = new Map<string | undefined, RoleKind | undefined>();
  #data: Map<string | undefined, string> | undefined;

  constructor(unit: Unit) {
    this.#unit = unit;
  }

  getRole(code: XmlElement, token: Token): Role | undefined {
    const { local } = code;
    const native = this.#getNativeCode(code).toLowerCase();
    const name = getAttribute(code, "equiv") ?? getAttribute(code, "equivStart") ?? getAttribute(code, "id") ?? "";
    const pair = getAttribute(code, "startRef") ?? getAttribute(code, "rid") ?? getAttribute(code, "id");
    let kind = this.#getKind(code, name, native);
    const referenceKind = token.kind === "whole" ? getReferenceKind(local) : undefined;
    if (referenceKind === CODE_OPENING) this.#openKinds.set(pair, kind);
    else if (referenceKind === CODE_CLOSING) {
      kind = this.#openKinds.get(pair) ?? kind;
      this.#openKinds.delete(pair);
    }
    if (kind === "hard-break" && token.kind === "close") return undefined;
    const end = isStandaloneElement(local) ? getSpanEndKind(name, native, kind) : undefined;
    return kind === undefined && end === undefined ? undefined : { kind, end };
  }

  #getKind(code: XmlElement, name: string, native: string): RoleKind | undefined {
    const type = (getAttribute(code, "ctype") ?? getAttribute(code, "subType") ?? "").trim().toLowerCase();
    const standalone = isStandaloneElement(code.local);
    // An argument may hold tags, as a plural does.
    if (standalone && (type === "xlf:var" || ANGULAR_VARIABLE.test(name) || ARGUMENT.test(native))) return "variable";

    const [, htmlPrefix, typeName = ""] = ELEMENT_TYPE.exec(type) ?? [];
    const elements = [typeName, getAttribute(code, "fs", FORMAT_STYLE) ?? ""];
    if (native.includes("<")) for (const [, element] of native.matchAll(TAG)) elements.push(element);
    const isBlock = (element: string): boolean =>
      UNAMBIGUOUS_BLOCK.test(element) ||
      (isBlockElement(element) && (htmlPrefix !== undefined || declaresHtml(this.#unit)));
    if (type === BLOCK_TYPE || elements.some(isBlock) || ANGULAR_BLOCK.test(name)) return "block";
    if (elements.includes("br") || name.startsWith("LINE_BREAK")) return "hard-break";
    if (elements.includes("code") || elements.includes("kbd")) return "inline-code";
    if (elements.includes("sup") || elements.includes("superscript")) return "superscript";
    if (!standalone) return undefined;
    if (type === "lb" || type === "xlf:lb" || getAttribute(code, "type") === "lb" || LINE_BREAK.test(native))
      return "line-break";
    return type === "" && EXPRESSION.test(native) && !/^(?:START|CLOSE)_/.test(name) ? "variable" : undefined;
  }

  /** The code that the original document had, followed by its display text. */
  #getNativeCode(code: XmlElement): string {
    let native = getEndReferenceKind(code.local) === undefined ? getTextContent(code) : "";
    const memoqValue = native.includes("mq:") ? MEMOQ_VALUE.exec(native)?.[1] : undefined;
    if (memoqValue !== undefined) return memoqValue.replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => PREDEFINED[name]);
    let displayText = "";
    for (const { name, value } of code.attributes) {
      if (name.startsWith("dataRef")) native += this.#getOriginalData(value);
      else if (NATIVE_ATTRIBUTES.includes(name)) displayText += value;
    }
    return (native + displayText).trim();
  }

  #getOriginalData(id: string): string {
    if (this.#data === undefined) {
      const originalData = this.#unit.findChild(this.#unit.element, "originalData");
      // Many codes may share one long <data>, and each would search it again.
      const entries = (originalData ? getChildElements(originalData) : []).map((data) => [
        getAttribute(data, "id"),
        truncateMiddle(getTextContent(data)),
      ]);
      this.#data = new Map(entries as [string | undefined, string][]);
    }
    return this.#data.get(id) ?? "";
  }
}

function getSpanEndKind(name: string, native: string, kind: RoleKind | undefined): number | undefined {
  const slash = SINGLE_TAG.exec(native)?.[1];
  if (name.startsWith("CLOSE_") || slash === "/") return CODE_CLOSING;
  const isPaired = slash === "" && (kind === "inline-code" || kind === "superscript");
  return name.startsWith("START_") || isPaired ? CODE_OPENING : undefined;
}

const truncateMiddle = (native: string): string =>
  native.length > 512 ? native.slice(0, 256) + native.slice(-256) : native;

/** The text inside an element, at any depth. */
function getTextContent(element: XmlElement): string {
  let text = "";
  if (element.children.length === 0) return text;
  for (const node of walkDescendants(element)) if (node.kind === "text" || node.kind === "cdata") text += node.text;
  return text;
}
