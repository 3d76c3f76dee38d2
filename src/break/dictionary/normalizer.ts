// NFKC for runs of Han, hiragana and katakana, which is far less than all of NFKC. A run is split into sequences, each a
// character and the marks after it. The character is replaced by its normal form, the marks are put in order, and a
// voicing mark joins the kana before it.
import { unpackAscending, unpackIntegers } from "../../core/packing.ts";
import { countCodeUnits } from "../../text/utf16.ts";

/** Packed integers. Text is given as code points too, because a JSON file that is all ASCII loads much faster. */
export interface NormalizerData {
  /** The code points that NFKC changes, ascending. */
  readonly changed: string;
  /** What each of them becomes, with spaces between. */
  readonly forms: string;
  /** Pairs of a combining mark that a normal form can hold, and its combining class. */
  readonly combiningClasses: string;
  /** Triples of a kana, a voicing mark and the kana that they make. */
  readonly compositions: string;
}

export interface Normalized {
  readonly text: string;
  /** For each unit of `text`, where its combining sequence starts in the original. */
  readonly origins: readonly number[];
}

export class Normalizer {
  readonly #forms = new Map<string, string>();
  readonly #compositions = new Map<string, string>();
  readonly #combiningClasses = new Map<string, number>();
  /** 1 for the first unit of each code point that changes. */
  readonly #mayChange = new Uint8Array(0x10000);

  constructor(data: NormalizerData) {
    const forms = String.fromCodePoint(...unpackIntegers(data.forms)).split(" ");
    for (const [index, codePoint] of unpackAscending(data.changed).entries()) {
      const character = String.fromCodePoint(codePoint);
      this.#forms.set(character, forms[index]);
      this.#mayChange[character.charCodeAt(0)] = 1;
    }
    const triples = String.fromCodePoint(...unpackIntegers(data.compositions));
    for (let position = 0; position < triples.length; position += 3)
      this.#compositions.set(triples.slice(position, position + 2), triples[position + 2]);
    const pairs = unpackIntegers(data.combiningClasses);
    for (let position = 0; position < pairs.length; position += 2)
      this.#combiningClasses.set(String.fromCodePoint(pairs[position]), pairs[position + 1]);
  }

  /** The normal form of the run from `start` to `end`, or undefined if it is normal already. */
  normalize(text: string, start: number, end: number): Normalized | undefined {
    let first = start;
    while (first < end && this.#mayChange[text.charCodeAt(first)] === 0) first++;
    if (first === end) return undefined;

    let normalized = "";
    const origins: number[] = [];
    for (let position = start; position < end;) {
      const origin = position;
      let base = "";
      const marks: string[] = [];
      while (position < end) {
        const character = text.slice(position, position + countCodeUnits(text.codePointAt(position) as number));
        const form = this.#forms.get(character) ?? character;
        if (this.#combiningClasses.has(form)) marks.push(form);
        else if (position === origin) base = form;
        else break;
        position += character.length;
      }
      normalized += marks.length === 0 ? base : this.#compose(base, marks);
      while (origins.length < normalized.length) origins.push(origin);
    }
    return normalized === text.slice(start, end) ? undefined : { text: normalized, origins };
  }

  #compose(base: string, marks: string[]): string {
    const getCombiningClass = (mark: string) => this.#combiningClasses.get(mark) as number;
    marks.sort((a, b) => getCombiningClass(a) - getCombiningClass(b));
    // The voicing marks have the highest class here, and the first of them blocks the others.
    const maxClass = getCombiningClass(marks[marks.length - 1]);
    const voicing = marks.findIndex((mark) => getCombiningClass(mark) === maxClass);
    const voiced = this.#compositions.get(base.slice(-1) + marks[voicing]);
    if (voiced === undefined) return base + marks.join("");
    marks.splice(voicing, 1);
    return base.slice(0, -1) + voiced + marks.join("");
  }
}
