// The entities that a DOCTYPE declares in the document itself. Nothing outside the document is ever read.
import { SrxkitError } from "../core/errors.ts";
import { createLimitError, type Limits } from "../core/limits.ts";
import { isXmlCharacter } from "./escape.ts";

export const PREDEFINED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

// Comments, instructions and other quoted strings are matched only to pass over them. Each runs to the end if unclosed.
const DECLARATION =
  /<!--[\s\S]*?(?:-->|$)|<\?[\s\S]*?(?:\?>|$)|<!ENTITY\s+([^\s%"'<]+)\s+(?:"([^"]*)"|'([^']*)')?|"[^"]*"?|'[^']*'?|%[^\s%;"'<]+;/g;
const CHARACTER_REFERENCE = /&(#\d+|#x[\da-fA-F]+);/g;

const createXmlError = (reason: string): SrxkitError => new SrxkitError("bad-xml", reason);

export class Entities {
  /** An external entity has null. */
  readonly #values = new Map<string, string | null>();
  readonly #lengths = new Map<string, number>();
  readonly #limits: Limits;
  #expandedLength = 0;
  #hasParameterReference = false;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get isEmpty(): boolean {
    return this.#values.size === 0;
  }

  /** Takes note of the general entities in the text of a DOCTYPE. The first declaration of a name counts. */
  declare(doctype: string): void {
    for (const [token, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
      if (token.startsWith("%")) this.#hasParameterReference = true;
      if (name === undefined || this.#values.has(name)) continue;
      const value = (doubleQuoted ?? singleQuoted)?.replace(CHARACTER_REFERENCE, (_, code) =>
        decodeCharacterReference(code),
      );
      this.#values.set(name, value ?? null);
    }
  }

  /** The text that `&name;` stands for, which counts toward the limit. */
  expand(name: string): string {
    let text = "";
    const open = [{ name, value: this.#getValue(name), at: 0 }];
    const openNames = new Set([name]);
    for (let top = open.at(-1); top !== undefined; top = open.at(-1)) {
      const { value, at } = top;
      const ampersand = value.indexOf("&", at);
      const literal = value.slice(at, ampersand < 0 ? value.length : ampersand);
      if (literal.includes("<"))
        throw createXmlError(`The entity &${top.name}; holds markup. Only entities of text are read.`);
      text += literal;
      // A reference costs a unit, so that entities which end up empty cannot take time for free.
      this.#countExpansion(literal.length + (ampersand < 0 ? 0 : 1));
      if (ampersand < 0) {
        openNames.delete(top.name);
        open.pop();
        continue;
      }
      top.at = value.indexOf(";", ampersand) + 1;
      if (top.at === 0) throw createXmlError(`The entity &${top.name}; holds an "&" that starts no reference.`);
      const inner = value.slice(ampersand + 1, top.at - 1);
      if (inner.startsWith("#")) text += decodeCharacterReference(inner);
      else if (Object.hasOwn(PREDEFINED, inner)) text += PREDEFINED[inner];
      else if (openNames.has(inner)) throw createXmlError(`The entity &${inner}; refers to itself.`);
      else {
        openNames.add(inner);
        open.push({ name: inner, value: this.#getValue(inner), at: 0 });
      }
    }
    this.#lengths.set(name, text.length);
    return text;
  }

  /** The text of a reference of any kind. `name` is what stands between `&` and `;`. */
  resolve(name: string): string {
    if (name.startsWith("#")) return decodeCharacterReference(name);
    return Object.hasOwn(PREDEFINED, name) ? PREDEFINED[name] : this.expand(name);
  }

  /** The length of the text of a reference that has been read. `name` is what stands between `&` and `;`. */
  getLength(name: string): number {
    if (name.startsWith("#")) return Number(`0${name.slice(1)}`) > 0xffff ? 2 : 1;
    return this.#lengths.get(name) ?? 1;
  }

  #getValue(name: string): string {
    const value = this.#values.get(name);
    if (value === undefined) {
      const cause = this.#hasParameterReference
        ? "may come from a parameter entity, and parameter entities are not read"
        : "is not declared";
      throw createXmlError(`The entity &${name}; ${cause}. Write the character itself, or its number.`);
    }
    if (value === null) throw createXmlError(`The entity &${name}; is external, and external entities are never read.`);
    return value;
  }

  #countExpansion(units: number): void {
    this.#expandedLength += units;
    if (this.#expandedLength > this.#limits.entityText) {
      throw createLimitError(this.#limits, "entityText", "Entities expand to too much text");
    }
  }
}

/** The character of a reference such as `#10` or `#xA`. */
function decodeCharacterReference(reference: string): string {
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : Number.NaN;
  if (!isXmlCharacter(code)) throw createXmlError(`The reference &${reference}; names no character that XML allows.`);
  return String.fromCodePoint(code);
}
