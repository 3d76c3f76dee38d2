// Reduces each sentence to what alignment compares: its length, its distinct tokens, and how it starts and ends.
import { isChar1 } from "../fragment/coded-text.ts";
import { addCharacter, DIGIT, getCharacterTable, IDEOGRAPH, LETTER, MARK, PUNCTUATION, SPACE } from "./characters.ts";

/** A word is compared by this many letters, which leaves out most inflections. */
const PREFIX_LENGTH = 5;
/** The kinds of token. An anchor is a number, a placeholder or a tag. */
export const [WORD, SHORT_WORD, SYMBOL, ANCHOR] = [0, 1, 2, 3];
/** The bits of `Text.edges`. */
export const [ENDS_QUESTION, ENDS_EXCLAMATION, ENDS_QUOTE, ENDS_OPEN, STARTS_QUOTE, CONTINUES, ENDS_PARAGRAPH] = [
  1, 2, 4, 8, 16, 32, 64,
];

/** What a translator keeps as it is: a tag, or an argument such as `{name}` or `%1$s`. */
export const PLACEHOLDER =
  /<\/?[a-z][^<>]{0,200}>|\{\{? ?[\w.$/]{1,64} ?\}\}?|%[a-z_]\w{2,64}%|%(?:\d+\$|\(\w{1,64}\))?[sdif@]/iy;
/** Bounds the work for a pair of sentences, which is quadratic in their token counts. */
const MAX_SENTENCE_TOKENS = 200;
const MIN_WORD_LENGTH = 4;

/** The sentences of one side. */
export interface Text {
  readonly count: number;
  /** Prefix sums of the lengths, in Latin characters, and of the numbers of clauses. */
  readonly offsets: Float64Array;
  readonly clauseOffsets: Int32Array;
  /** The tokens of sentence `i` are `tokens[tokenStarts[i]]` up to `tokens[tokenStarts[i + 1]]`, exclusive. */
  readonly tokens: Int32Array;
  readonly tokenStarts: Int32Array;
  readonly edges: Uint8Array;
  /** For each token, the number of sentences that have it. */
  readonly frequencies: Int32Array;
}

/** Both sides, whose tokens are indexes in `kinds`. */
export interface Bitext {
  readonly source: Text;
  readonly target: Text;
  readonly kinds: readonly number[];
}

const mixHash = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d) + 1;

export function readBitext(sourceSentences: readonly string[], targetSentences: readonly string[]): Bitext {
  const tokenizer = new Tokenizer();
  const texts = [sourceSentences, targetSentences].map((sentences) => tokenizer.readText(sentences));
  const [source, target] = texts.map((text) => {
    const frequencies = new Int32Array(tokenizer.kinds.length);
    for (let index = 0; index < text.tokens.length; index++) frequencies[text.tokens[index]]++;
    return { ...text, frequencies };
  });
  return { source, target, kinds: tokenizer.kinds };
}

class Tokenizer {
  readonly kinds: number[] = [];
  readonly #tokenByHash = new Map<number, number>();
  /** For each token, the serial number of the latest sentence that had it. */
  readonly #lastSentences: number[] = [];
  #sentence = 0;
  #tokens = new Int32Array(0);
  #tokenCount = 0;
  #tokenLimit = 0;
  #clauseCount = 0;

  readText(sentences: readonly string[]): Omit<Text, "frequencies"> {
    const count = sentences.length;
    const offsets = new Float64Array(count + 1);
    const clauseOffsets = new Int32Array(count + 1);
    const tokenStarts = new Int32Array(count + 1);
    const edges = new Uint8Array(count);
    this.#tokens = new Int32Array(MAX_SENTENCE_TOKENS + 24 * count);
    this.#tokenCount = 0;
    for (let index = 0; index < count; index++) {
      this.#sentence++;
      this.#tokenLimit = this.#tokenCount + MAX_SENTENCE_TOKENS;
      if (this.#tokenLimit > this.#tokens.length)
        this.#tokens = new Int32Array(this.#tokens.buffer.transferToFixedLength(8 * this.#tokenLimit));
      offsets[index + 1] = offsets[index] + this.#readSentence(sentences[index]);
      clauseOffsets[index + 1] = clauseOffsets[index] + this.#clauseCount;
      tokenStarts[index + 1] = this.#tokenCount;
      edges[index] = getEdgeBits(sentences[index], sentences[index + 1] ?? "");
    }
    return { count, offsets, clauseOffsets, tokens: this.#tokens.subarray(0, this.#tokenCount), tokenStarts, edges };
  }

  /** Adds the tokens of `sentence`, and returns its length, which is at least 1. */
  #readSentence(sentence: string): number {
    const table = getCharacterTable();
    let quarterLength = 4;
    // The current run of letters, digits or ideographs: its category, hash, length and last folded character.
    let category = SPACE;
    let hash = 0;
    let runLength = 0;
    let previous = 0;
    this.#clauseCount = 1;
    for (let offset = 0; offset <= sentence.length; offset++) {
      const unit = offset < sentence.length ? sentence.charCodeAt(offset) : 32;
      const entry = table[unit] || addCharacter(unit);
      const nextCategory = entry & 255;
      const folded = entry >>> 16;
      if (nextCategory === MARK) continue;
      if (nextCategory !== category) {
        if (category === DIGIT && isDigitSeparator(sentence, offset)) continue;
        if (category === LETTER) this.#addToken(hash, runLength < MIN_WORD_LENGTH ? SHORT_WORD : WORD);
        else if (category === DIGIT) this.#addToken(hash, ANCHOR);
        category = nextCategory;
        hash = category;
        runLength = 0;
        previous = 0;
      } else if (category === SPACE) continue;
      quarterLength += (entry >> 8) & 255;
      if (category === LETTER) {
        // Languages double letters differently: "address", "Adresse".
        if (runLength < PREFIX_LENGTH && folded !== previous) {
          hash = mixHash(hash, folded);
          runLength++;
        }
      } else if (category === DIGIT) hash = mixHash(hash, folded);
      else if (category === IDEOGRAPH) {
        const characterHash = mixHash(IDEOGRAPH, folded);
        this.#addToken(characterHash, SHORT_WORD);
        if (previous !== 0) this.#addToken(mixHash(characterHash, previous), WORD);
      } else if (category === PUNCTUATION) offset = this.#readPunctuation(sentence, offset, folded) - 1;
      previous = folded;
    }
    return quarterLength / 4;
  }

  /** Adds the placeholder or the punctuation mark at `start`, and returns its end. */
  #readPunctuation(sentence: string, start: number, folded: number): number {
    const character = String.fromCharCode(folded);
    let end = start;
    if (isChar1(folded)) end = Math.min(start + 2, sentence.length);
    else if (character === "<" || character === "{" || character === "%") {
      PLACEHOLDER.lastIndex = start;
      if (PLACEHOLDER.test(sentence)) end = PLACEHOLDER.lastIndex;
    }
    if (end > start) {
      let hash = 0;
      for (let offset = start; offset < end; offset++) hash = mixHash(hash, sentence.charCodeAt(offset));
      this.#addToken(hash, ANCHOR);
      return end;
    }
    if (",;:".includes(character) && start < sentence.length - 1) this.#clauseCount++;
    if (!".,'-)".includes(character)) this.#addToken(mixHash(PUNCTUATION, folded), SYMBOL);
    return start + 1;
  }

  #addToken(hash: number, kind: number): void {
    if (this.#tokenCount === this.#tokenLimit) return;
    // 30 bits are a small integer in every engine.
    const key = hash >> 2;
    let token = this.#tokenByHash.get(key);
    if (token === undefined) {
      token = this.kinds.push(kind) - 1;
      this.#lastSentences.push(0);
      this.#tokenByHash.set(key, token);
    }
    if (this.#lastSentences[token] === this.#sentence) return;
    this.#lastSentences[token] = this.#sentence;
    this.#tokens[this.#tokenCount++] = token;
  }
}

const DIGIT_SEPARATOR = /[.,]\d|['’\s]\d{3}(?!\d)/y;

/** Separators are skipped, so that 1,234.5 and 1 234,5 are one token. */
function isDigitSeparator(sentence: string, offset: number): boolean {
  DIGIT_SEPARATOR.lastIndex = offset;
  return DIGIT_SEPARATOR.test(sentence);
}

function getFoldedCharacter(text: string, offset: number): string {
  if (offset < 0 || offset >= text.length) return "\0";
  const unit = text.charCodeAt(offset);
  return String.fromCharCode((getCharacterTable()[unit] || addCharacter(unit)) >>> 16);
}

function getEdgeBits(sentence: string, nextSentence: string): number {
  let edges = "\"'-".includes(getFoldedCharacter(sentence, 0)) ? STARTS_QUOTE : 0;
  if (sentence.endsWith("\n")) edges |= ENDS_PARAGRAPH;
  let offset = sentence.length - 1;
  let last = getFoldedCharacter(sentence, offset);
  for (; "\"') \n".includes(last); last = getFoldedCharacter(sentence, --offset)) {
    if (last === '"' || last === "'") edges |= ENDS_QUOTE;
  }
  if (last === "?") edges |= ENDS_QUESTION;
  else if (last === "!") edges |= ENDS_EXCLAMATION;
  else if (last !== "." && last !== ";") edges |= ENDS_OPEN;
  return ",;:".includes(last) || /^\p{Ll}/u.test(nextSentence) ? edges | CONTINUES : edges;
}
