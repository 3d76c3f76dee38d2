// The regions of a source that reflow excludes. They are found in the raw text, because a template engine or a Markdown
// extension reads them before CommonMark's blocks exist, and they may hold blank lines.
import { mergeOverlaps } from "../../core/ranges.ts";
import type { Range } from "../../srx/model.ts";
import { hasMatchAt } from "../scanning.ts";

/** The names of `:::` and `///` containers whose body is Markdown in every generator that has them. */
export const PROSE_CONTAINER_NAME = new RegExp(
  String.raw`^[ \t]*\{?\.?(?:callout-)?(?:${[
    "abstract|admonition|attention|bug|caution|check|danger|error|example|failure|hint|important|info|new|note",
    "question|quote|see-?also|success|tip|warn|warning",
    "caption|card|details|dropdown|grid|grid-item|grid-item-card|margin|sidebar|tab|tab-item|tab-set|tabs",
  ].join("|")})(?![\w.-])`,
  "i",
);

/** The excluded regions, ascending and without overlaps. */
export function findExcludedRegions(source: string): Range[] {
  const regions = new DelimiterScanner(source).findRegions();
  return mergeOverlaps(TEMPLATE_OPENING.test(source) ? regions.concat(findTemplateRegions(source)) : regions);
}

const TEMPLATE_OPENING = /\{[{%]|<%/;
/** A tag of Liquid, Jinja, Tera, Markdoc, Hugo, Handlebars, Go or ERB. No alternative reads past the next opening. */
const TEMPLATE_TAG = new RegExp(
  [
    String.raw`\{%[^%{]*(?:(?:%(?!\})|\{(?!%))[^%{]*){0,999}%\}`,
    String.raw`\{\{[^{}]*(?:(?:\}(?!\})|\{(?!\{))[^{}]*){0,999}\}\}`,
    "<%[^%<]*(?:(?:%(?!>)|<(?!%))[^%<]*){0,999}%>",
  ].join("|"),
  "g",
);
/** Captures the slash of a closing tag, and the name. A tag that only inserts a value, such as `{{ x }}`, does not match. */
const TAG_NAME =
  /^(?:\{%|\{\{[<%]|\{\{~?[#^]|\{\{(?=~?\/|-?\s*(?:if|range|with|define|block|end)\b)|<%(?!=))[-+~]?\s*(\/?)\s*(\w[\w./-]*)/;
const SELF_CLOSING = /\/\s*(?:[>%]\}\}|%\})$/;

/** Each pair of template tags with its body. A template engine also reads the tags inside Markdown's code. */
function findTemplateRegions(source: string): Range[] {
  const regions: Range[] = [];
  const startsByName = new Map<string, number[]>();
  const allStarts: number[] = [];
  for (const { 0: tag, index } of source.matchAll(TEMPLATE_TAG)) {
    const end = index + tag.length;
    if (BLANK_LINE.test(tag)) regions.push({ start: index, end });
    const [, slash, name] = TAG_NAME.exec(tag) ?? [];
    if (name === undefined || SELF_CLOSING.test(tag)) continue;
    const openingName = slash ? name : /^end[_-]?(.*)/.exec(name)?.[1];
    // A bare `end` closes the latest tag.
    const start = openingName === "" ? allStarts.pop() : openingName && startsByName.get(openingName)?.pop();
    if (typeof start === "number") {
      regions.push({ start, end });
      while ((allStarts.at(-1) ?? -1) >= start) allStarts.pop();
    } else if (!slash && name !== "end") {
      startsByName.getOrInsertComputed(name, () => []).push(index);
      if (!/^(?:else|elif|elsif|when)$/.test(name)) allStarts.push(index);
    }
  }
  return regions;
}

const BLANK_LINE = /(?:\n|\r(?!\n))[ \t>]*[\r\n]/;
/** The container markers, indentation and template tags that may precede a delimiter in its line. */
const LINE_PREFIX = /^(?:[ \t>\uFEFF]|[-+*:] |\d{1,9}[.)] |\{%[^{}]*%\})*$/;
const MAX_PREFIX_LENGTH = 200;
const DELIMITER = new RegExp(
  [
    "`+|~~~+|:::+|///+|--8<--",
    String.raw`(?:<!--|\{/\*)\s*(?:reflow|prettier)-ignore(?:-start|-end|-file)?\s*(?:-->|\*/\})`,
    String.raw`\\(?:begin|end)\{[\w*]{1,64}\}|\\[[\]{}$\x60]|\$\$`,
    // A component or a class whose name says that it holds code.
    String.raw`</?(?:[A-Z]\w{0,32})?(?:Code|Diagram|Katex|Latex|Math|Mermaid|Terminal)\w*|<div class="(?:math|mermaid)\b|</div>`,
    // The first line of an array, a call or a template literal that a page exports.
    String.raw`export const \w+ = [^\r\n]{0,200}[[(\x60](?=[\r\n])`,
    String.raw`\{::\w+[^{}\n]*\}|\{:/\w*\}|[{}]`,
  ].join("|"),
  "g",
);
const REST_OF_LINE = /[^\r\n]*/y;
/** The next block, after the rest of the comment's line and any blank lines. */
const NEXT_BLOCK = /[^\s>]/g;

/** Pairs the delimiters outside code: fences, formulas, environments, braces and the comments that exclude text. */
class DelimiterScanner {
  readonly #source: string;
  readonly #regions: Range[] = [];
  /** For each kind of delimiter, the offsets of the unclosed ones. -1 stands for one whose body is not excluded. */
  readonly #openings = new Map<string, number[]>();
  /** For each fence character, the shortest fence that nothing closes. This keeps the scan linear. */
  readonly #unclosedFenceLengths = new Map<string, number>();
  #offset = 0;
  #lineEnd = -1;
  #ignoredBlockEnd = 0;

  constructor(source: string) {
    this.#source = source;
  }

  findRegions(): Range[] {
    for (;;) {
      DELIMITER.lastIndex = this.#offset;
      const match = DELIMITER.exec(this.#source);
      if (!match) break;
      this.#offset = DELIMITER.lastIndex;
      this.#readDelimiter(match[0], match.index);
    }
    for (const start of this.#openings.get("ignore") ?? []) this.#regions.push({ start, end: this.#source.length });
    return this.#regions;
  }

  #readDelimiter(delimiter: string, start: number): void {
    const first = delimiter[0];
    if (first === "`" || first === "~") this.#skipCode(delimiter, start);
    else if (delimiter === "{") this.#openRegion("{", start);
    else if (delimiter === "}") this.#closeBrace();
    else if (delimiter === "$$") this.#readFormulaDelimiter(start);
    else if (first === "\\") this.#readTexDelimiter(delimiter, start);
    else if (delimiter.startsWith("{:/")) this.#closeRegion("{::");
    else if (delimiter.startsWith("{::")) this.#openRegion("{::", delimiter.endsWith("/}") ? -1 : start);
    else if (first === "{" || delimiter.startsWith("<!")) this.#readComment(delimiter, start);
    else if (delimiter.startsWith("</")) this.#closeRegion(delimiter.replace(/^<\/|>/g, ""));
    else if (first === "<") this.#openRegion(delimiter.slice(1).split(" ")[0], start);
    else if (first === "e") this.#readExport(delimiter, start);
    else if (this.#startsLine(start)) this.#readContainerFence(delimiter, start);
  }

  /** A fence counts at any indentation, since an extension's container may indent it. */
  #skipCode(delimiter: string, start: number): void {
    const source = this.#source;
    const rest = this.#getRestOfLine();
    const spanEnd = delimiter[0] === "`" ? rest.indexOf(delimiter) : -1;
    if (spanEnd >= 0) this.#offset += spanEnd + delimiter.length;
    if (spanEnd >= 0 || delimiter.length < 3 || !this.#startsLine(start)) return;
    if (delimiter.length >= (this.#unclosedFenceLengths.get(delimiter[0]) ?? Infinity)) return;
    for (let index = source.indexOf(delimiter, this.#offset + rest.length); index >= 0;) {
      let end = index + delimiter.length;
      while (source[end] === delimiter[0]) end++;
      if (this.#startsLine(index) && isBlankToLineEnd(source, end)) {
        this.#offset = end;
        this.#regions.push({ start, end });
        return;
      }
      index = source.indexOf(delimiter, end);
    }
    this.#unclosedFenceLengths.set(delimiter[0], delimiter.length);
  }

  /** JavaScript, JSON or a tag's attributes. Braces inside one paragraph are that paragraph's concern. */
  #closeBrace(): void {
    const start = this.#openings.get("{")?.pop();
    if (start === undefined) return;
    const isLong = this.#offset - start > 4096;
    if (isLong || BLANK_LINE.test(this.#source.slice(start, this.#offset)))
      this.#regions.push({ start, end: this.#offset });
  }

  /** A `$$` in the middle of a line may be a price, so it opens a formula only up to the next blank line. */
  #readFormulaDelimiter(start: number): void {
    const source = this.#source;
    const opening = this.#openings.get("$$")?.pop();
    const isDisplay = opening !== undefined && (this.#startsLine(opening) || isBlankToLineEnd(source, opening + 2));
    if (isDisplay) this.#regions.push({ start: opening, end: this.#offset });
    else if (opening === undefined || BLANK_LINE.test(source.slice(opening, start))) this.#openRegion("$$", start);
  }

  #readTexDelimiter(delimiter: string, start: number): void {
    if (delimiter.startsWith("\\begin")) this.#openRegion(delimiter.slice("\\begin".length), start);
    else if (delimiter.startsWith("\\end")) this.#closeRegion(delimiter.slice("\\end".length));
    else if (delimiter === "\\[") this.#openRegion("\\[", this.#startsLine(start) ? start : -1);
    else if (delimiter === "\\]") this.#closeRegion("\\[");
  }

  /** The statement ends at the next line that is not indented, or at the end of its template literal. */
  #readExport(firstLine: string, start: number): void {
    if (!this.#startsLine(start)) return;
    const closing = firstLine.endsWith("`") ? /`|$/g : /[\r\n](?=\S)|$/g;
    closing.lastIndex = this.#offset;
    closing.test(this.#source);
    this.#offset = closing.lastIndex;
    this.#regions.push({ start, end: this.#offset });
  }

  #readContainerFence(delimiter: string, start: number): void {
    const rest = this.#getRestOfLine();
    const isBare = rest.trim() === "";
    if (isBare && this.#openings.get(delimiter)?.length) this.#closeRegion(delimiter);
    else if (isBare || delimiter !== "--8<--")
      this.#openRegion(delimiter, PROSE_CONTAINER_NAME.test(rest) ? -1 : start);
  }

  #readComment(comment: string, start: number): void {
    const source = this.#source;
    if (comment.includes("-start")) this.#openRegion("ignore", start);
    else if (comment.includes("-end")) this.#closeRegion("ignore");
    else if (comment.includes("-file")) this.#regions.push({ start: 0, end: source.length });
    else {
      NEXT_BLOCK.lastIndex = this.#offset;
      const blockStart = NEXT_BLOCK.exec(source)?.index ?? source.length;
      // Successive comments before one blank line share the search for it.
      if (blockStart >= this.#ignoredBlockEnd) {
        const length = source.slice(blockStart).search(BLANK_LINE);
        this.#ignoredBlockEnd = length < 0 ? source.length : blockStart + length;
      }
      this.#regions.push({ start, end: this.#ignoredBlockEnd });
    }
  }

  #openRegion(kind: string, start: number): void {
    this.#openings.getOrInsertComputed(kind, () => []).push(start);
  }

  #closeRegion(kind: string): void {
    const start = this.#openings.get(kind)?.pop() ?? -1;
    if (start >= 0) this.#regions.push({ start, end: this.#offset });
  }

  #startsLine(offset: number): boolean {
    const source = this.#source;
    let start = offset;
    while (start > 0 && source[start - 1] !== "\n" && source[start - 1] !== "\r") {
      if (offset - --start > MAX_PREFIX_LENGTH) return false;
    }
    return LINE_PREFIX.test(source.slice(start, offset));
  }

  #getRestOfLine(): string {
    if (this.#lineEnd < this.#offset) {
      REST_OF_LINE.lastIndex = this.#offset;
      REST_OF_LINE.test(this.#source);
      this.#lineEnd = REST_OF_LINE.lastIndex;
    }
    return this.#source.slice(this.#offset, this.#lineEnd);
  }
}

const BLANK_TO_LINE_END = /[ \t]*(?:\{%[^{}\r\n]*%\}[ \t]*)?(?![^\r\n])/y;

const isBlankToLineEnd = (source: string, offset: number): boolean => hasMatchAt(BLANK_TO_LINE_END, source, offset);
