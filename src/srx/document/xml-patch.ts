// Minimal edits of an XML text. Inserted lines use the indentation and line ends of their neighbours.
import { escapeAttribute, escapeText } from "../../xml/escape.ts";
import { getNamespacesInScope, type XmlElement, type XmlNode } from "../../xml/nodes.ts";
import { OKAPI_NAMESPACE, OKAPI_NAMESPACES, OKAPI_PREFIX } from "./xml-names.ts";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A line from the writer, indented by two spaces per level, or source text to be copied verbatim. */
export type Line = string | { readonly verbatim: string };

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/gy;
const WRITTEN_TAG = /<(\/?)([\w:]+)((?: [\w:]+="[^"]*")*)/g;
const REST_OF_LINE = /(?:[ \t]|<!--(?:(?!--).)*-->)*(?=[\r\n])/y;

/** Yields `source` from `start` to `end` in chunks, with `edits` applied. An unchanged chunk has its source offset. */
export function* applyEdits(source: string, edits: readonly Edit[], start = 0, end = source.length) {
  let position = start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start > position) yield { text: source.slice(position, edit.start), offset: position };
    yield { text: edit.text, offset: undefined };
    position = Math.max(position, edit.end);
  }
  yield { text: source.slice(position, end), offset: position };
}

export class XmlPatch {
  readonly edits: Edit[] = [];
  readonly #source: string;
  readonly #lineEnd: string;
  readonly #escapeForEncoding: (xml: string) => string;

  /** `escapeForEncoding` replaces the characters that the file's encoding lacks with character references. */
  constructor(source: string, escapeForEncoding: (xml: string) => string) {
    this.#source = source;
    this.#lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
    this.#escapeForEncoding = escapeForEncoding;
  }

  /** The text of `node` with the edits that `edit` makes inside it, which are not made in the file. */
  copy(node: XmlNode, edit?: () => void): Line {
    const count = this.edits.length;
    edit?.();
    const chunks = applyEdits(this.#source, this.edits.splice(count), node.start, node.end);
    return { verbatim: Array.from(chunks, ({ text }) => text).join("") };
  }

  /** `name` is as written, or has the writer's prefix for an attribute of Okapi's that is new. */
  setAttribute(element: XmlElement, name: string, value: string): void {
    const first = element.start + 1 + element.name.length;
    let end = first;
    for (const [whole, written, quoted] of this.#source.slice(first, element.contentStart).matchAll(ATTRIBUTE)) {
      end += whole.length;
      if (written !== name) continue;
      const text = this.#escapeForEncoding(escapeAttribute(value, quoted[0] as '"' | "'"));
      this.edits.push({ start: end - quoted.length + 1, end: end - 1, text });
      return;
    }
    const tag = this.#applyPrefixes(`<a ${name}="${escapeAttribute(value)}"`, element);
    this.edits.push({ start: end, end, text: this.#escapeForEncoding(tag.slice(tag.indexOf(" "))) });
  }

  setText(element: XmlElement, text: string): void {
    const xml = this.#toFileFormat(escapeText(text));
    if (element.selfClosing) this.#expandEmptyElement(element, xml);
    else this.edits.push({ start: element.contentStart, end: element.contentEnd, text: xml });
  }

  /** Removes `nodes`, and the lines that contain nothing else. */
  remove(nodes: readonly XmlNode[]): void {
    const runs: { start: number; end: number }[] = [];
    for (const { start, end } of nodes.toSorted((a, b) => a.start - b.start)) {
      const last = runs.at(-1);
      if (last && /^[ \t]*$/.test(this.#source.slice(last.end, start))) last.end = Math.max(last.end, end);
      else runs.push({ start, end });
    }
    for (const { start, end } of runs) {
      const indent = this.#getIndentAt(start);
      const rest = this.#match(/[ \t]*(?:\r\n?|\n)/y, end);
      const hasLines = indent !== undefined && rest !== undefined;
      this.edits.push(
        hasLines ? { start: start - indent.length, end: end + rest.length, text: "" } : { start, end, text: "" },
      );
    }
  }

  insertBefore(element: XmlElement, lines: readonly Line[]): void {
    const indent = this.#getIndentAt(element.start);
    const text = this.#render(lines, element.parent ?? element, indent, element);
    if (text === "") return;
    const linePrefix = this.#getLinePrefix(indent);
    this.edits.push({ start: element.start, end: element.start, text: text.slice(linePrefix.length) + linePrefix });
  }

  /** Adds children to `parent`: after the child `previous`, or else first. `sibling` shows how children are laid out. */
  insert(parent: XmlElement, lines: readonly Line[], previous?: XmlElement, sibling = previous): void {
    if (lines.length === 0) return;
    const outer = this.#getIndentAt(parent.start);
    const indent = sibling ? this.#getIndentAt(sibling.start) : outer?.concat(this.#getIndentStep(parent));
    const text = this.#render(lines, parent, indent, sibling ?? parent);
    const isEmpty = parent.contentStart === parent.contentEnd;
    const closed = isEmpty ? text + this.#getLinePrefix(outer) : text;
    if (parent.selfClosing) {
      this.#expandEmptyElement(parent, closed);
      return;
    }
    let start = previous?.end ?? parent.contentStart;
    // A trailing comment belongs to the preceding element, so insert after it.
    start += this.#match(REST_OF_LINE, start)?.length ?? 0;
    this.edits.push({ start, end: start, text: closed });
  }

  #expandEmptyElement(element: XmlElement, content: string): void {
    this.edits.push({ start: element.end - 2, end: element.end, text: `>${content}</${element.name}>` });
  }

  #render(lines: readonly Line[], parent: XmlElement, indent: string | undefined, reference: XmlElement): string {
    const step = indent === undefined ? "" : this.#getIndentStep(reference);
    const rendered = lines.map((line) => {
      if (typeof line !== "string") return this.#getLinePrefix(indent) + line.verbatim;
      const text = line.trimStart();
      const scoped = text.startsWith("<!--") ? text : this.#applyPrefixes(text, parent);
      return this.#getLinePrefix(indent) + step.repeat((line.length - text.length) / 2) + this.#toFileFormat(scoped);
    });
    return rendered.join("");
  }

  /**
   * Rewrites the tags in `line` with the prefixes bound in `scope`. Okapi's prefix is declared inline if it is unbound.
   */
  #applyPrefixes(line: string, scope: XmlElement): string {
    const own = scope.prefix && !OKAPI_NAMESPACES.includes(scope.namespace) ? `${scope.prefix}:` : "";
    const okapi = [...getNamespacesInScope(scope)].find(
      ([prefix, name]) => prefix && OKAPI_NAMESPACES.includes(name),
    )?.[0];
    return line.replace(WRITTEN_TAG, (_, slash: string, name: string, attributes: string) => {
      const tag = `<${slash}${name.includes(":") ? "" : own}${name}${attributes}`;
      const renamed = tag.replace(/(?<=^<\/?| )okpsrx:(?=\w+(?:[ =]|$))|"[^"]*"/g, (found) =>
        found[0] === '"' ? found : `${okapi ?? OKAPI_PREFIX}:`,
      );
      const isUndeclared = !okapi && !slash && tag.replace(/"[^"]*"/g, "").includes(`${OKAPI_PREFIX}:`);
      return isUndeclared ? `${renamed} xmlns:${OKAPI_PREFIX}="${OKAPI_NAMESPACE}"` : renamed;
    });
  }

  #toFileFormat(xml: string): string {
    return this.#escapeForEncoding(xml).replaceAll("\n", this.#lineEnd);
  }

  #getLinePrefix(indent: string | undefined): string {
    return indent === undefined ? "" : this.#lineEnd + indent;
  }

  /** How much further `element` is indented than its parent. */
  #getIndentStep({ start, parent }: XmlElement): string {
    const outer = parent && this.#getIndentAt(parent.start);
    return outer === undefined ? "  " : (this.#getIndentAt(start)?.slice(outer.length) ?? "");
  }

  /** The white space before `offset` on its line, or undefined if other text precedes `offset`. */
  #getIndentAt(offset: number): string | undefined {
    let start = offset;
    while (this.#source[start - 1] === " " || this.#source[start - 1] === "\t") start--;
    return start === 0 || /[\r\n]/.test(this.#source[start - 1]) ? this.#source.slice(start, offset) : undefined;
  }

  #match(sticky: RegExp, offset: number): string | undefined {
    sticky.lastIndex = offset;
    return sticky.exec(this.#source)?.[0];
  }
}
