// Tells opening from closing quotation marks and brackets. Adjacent characters decide, because many languages use one mark
// for both.

/** The number of code units before a mark that its tests read. They also read one after it. */
export const CONTEXT_LENGTH = 4;

const BRACKETS = ["()", "[]", "{}", "（）", "［］", "「」", "『』", "《》", "〈〉", "【】"];
/** Pairs that apply in every language, unless the language uses the same marks in reverse order. */
const QUOTES = ['""', "''", "“”", "‘’", "„“", "„”", "«»", "‹›"];

const SPACE = /[\s\u0085]/;
/** Characters allowed before an opening mark and after a closing mark. The empty string is the paragraph's edge. */
const BEFORE_OPENING = /^[\s([{:/"'“‘„«»¿¡\-–—\u3000-\u9FFF\uFF00-\uFF65]?$/;
const AFTER_CLOSING = /^[\s)\]}.,;:?!…/"'”’“«»[\-–—،؛؟।\u3000-\u9FFF\uAC00-\uD7A3\uFF00-\uFF65]?$/;
/**
 * Contexts in which a mark may not be a closing one: `'` in "the dogs' bowls", `"` in `a 5" nail`, `)` in a list or an
 * emoticon.
 */
const AMBIGUOUS_CLOSING = /(?:[A-Za-z]['’]|[0-9]"|(?:^|\s)(?:[0-9]{1,2}\.?|[a-h]|[:;]-?)\))$/;
const SAD_FACE = /(?:^|\s)[:;]-?\($/;

/** The pairs of marks of one language. */
export class QuoteMarks {
  /** For each opening mark, the marks that close it. */
  readonly #closers = new Map<string, string>();
  /** For each closing mark, the marks that it closes. */
  readonly #openers = new Map<string, string>();
  readonly #pattern: RegExp;

  /** @param quotes The language's own pairs of quotation marks. */
  constructor(quotes: readonly string[]) {
    const isReversed = (pair: string): boolean => quotes.includes(pair[1] + pair[0]) && pair[0] !== pair[1];
    for (const [opener, closer] of [...quotes, ...BRACKETS, ...QUOTES.filter((pair) => !isReversed(pair))]) {
      this.#closers.set(opener, (this.#closers.get(opener) ?? "") + closer);
      this.#openers.set(closer, (this.#openers.get(closer) ?? "") + opener);
    }
    const marks = [...this.#closers.keys(), ...this.#openers.keys()].join("");
    this.#pattern = new RegExp(`[${RegExp.escape(marks)}]`, "g");
  }

  /** Returns the index of the first mark in `text` from `from`, or the length of `text`. */
  findMark(text: string, from: number): number {
    this.#pattern.lastIndex = from;
    return this.#pattern.test(text) ? this.#pattern.lastIndex - 1 : text.length;
  }

  /** Returns the opening marks that `closer` closes. */
  getOpeners(closer: string): string {
    return this.#openers.get(closer) ?? "";
  }

  canOpen(text: string, position: number): boolean {
    const mark = text[position];
    if (!this.#closers.has(mark)) return false;
    if (!this.#openers.has(mark)) return !SAD_FACE.test(getPrecedingContext(text, position));
    return BEFORE_OPENING.test(text.charAt(position - 1)) && !SPACE.test(text.charAt(position + 1));
  }

  canClose(text: string, position: number): boolean {
    const mark = text[position];
    if (!this.#openers.has(mark)) return false;
    if (!this.#closers.has(mark)) return mark !== "’" || AFTER_CLOSING.test(text.charAt(position + 1));
    return !SPACE.test(text.charAt(position - 1)) && AFTER_CLOSING.test(text.charAt(position + 1));
  }
}

export function isAmbiguousCloser(text: string, closed: number): boolean {
  return AMBIGUOUS_CLOSING.test(getPrecedingContext(text, closed));
}

/** The code unit at `position`, with its context before it. */
function getPrecedingContext(text: string, position: number): string {
  return text.slice(Math.max(0, position - CONTEXT_LENGTH), position + 1);
}
