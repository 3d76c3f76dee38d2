// saxes does not expose the token that it is in the middle of, and buffers all of it. This tracks that token from the
// source text, so that the reader can bound its memory and report a bare "&" early.

interface LeafSyntax {
  readonly start: RegExp;
  /** Markup that ends the leaf and starts another of its kind. */
  readonly separator: string;
  /** The start of a closing delimiter, at the end of the leaf's text so far. */
  readonly partialDelimiter: RegExp;
}

const LEAF_SYNTAXES: readonly LeafSyntax[] = [
  // The space makes saxes report the rest of the text even if it is empty.
  { start: /^[^<]/, separator: "<!----> ", partialDelimiter: /\]*$/ },
  { start: /^<!\[CDATA\[/, separator: "]]><![CDATA[", partialDelimiter: /\]*$/ },
  { start: /^<!--/, separator: " --><!-- ", partialDelimiter: /-?$/ },
  { start: /^<\?(?!xml\s)[^\s?]+\s/i, separator: " ?><?x ", partialDelimiter: /\??$/ },
];

/** Enough code units to identify a token, which for a processing instruction includes its target. */
const HEAD_LENGTH = 256;

export class PendingToken {
  /** The number of code units read since the token started, or since `takeSeparator` was last called. */
  length = 0;
  /** The text after an "&" whose ";" has not been read. */
  reference: string | undefined;
  #head = "";
  #tail = "";
  /** The syntax that `#head` matches, if the token is a leaf. */
  #syntax: LeafSyntax | undefined;

  reset(): void {
    this.length = 0;
    this.reference = undefined;
    this.#syntax = undefined;
    this.#head = this.#tail = "";
  }

  append(source: string): void {
    if (source === "") return;
    this.length += source.length;
    if (this.#head.length < HEAD_LENGTH) this.#setHead(this.#head + source.slice(0, HEAD_LENGTH - this.#head.length));
    this.#tail = (this.#tail + source.slice(-2)).slice(-2);
    // Only text and attribute values have references.
    if (this.#head.startsWith("<!") || this.#head.startsWith("<?")) return;
    const semicolon = source.lastIndexOf(";");
    if (semicolon < 0 && this.reference !== undefined) this.reference += source;
    else {
      const ampersand = source.indexOf("&", semicolon + 1);
      this.reference = ampersand < 0 ? undefined : source.slice(ampersand + 1);
    }
    // saxes does not report text that expands to nothing, so markup can follow it in what seems to be one token.
    if (this.reference === undefined && !this.#head.startsWith("<") && source.includes("<")) this.#setHead("<!?");
  }

  /** Whether the token is text, a CDATA section, a comment or a processing instruction. */
  get isLeaf(): boolean {
    return this.#syntax !== undefined;
  }

  /**
   * Markup that makes saxes report and release its buffer for this leaf, and leaves it in the state that it was in.
   * Undefined if the token is not a leaf, or is inside a reference.
   */
  takeSeparator(): string | undefined {
    const syntax = this.#syntax;
    if (syntax === undefined || this.reference !== undefined) return undefined;
    this.length = 0;
    return syntax.separator + this.#tail.slice(this.#tail.search(syntax.partialDelimiter));
  }

  #setHead(head: string): void {
    this.#head = head;
    this.#syntax = LEAF_SYNTAXES.find(({ start }) => start.test(head));
  }
}
