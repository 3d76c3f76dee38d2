// The escapes that mean the same inside and outside a class: single characters and sets.
import { complement, type InversionList } from "../../unicodeset/inversion-list.ts";
import { findCodePointByName, findControlByName } from "../../unicodeset/names.ts";
import { suggestProperty } from "../../unicodeset/properties.ts";
import { findNamedSet, getShorthandSet } from "./named-sets.ts";
import type { Source } from "./source.ts";

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** Reads the escape whose backslash is at the cursor, and gives its code point or set. */
export function parseEscape(source: Source): number | InversionList {
  const start = source.position++;
  if (source.position === source.text.length) throw source.createError("The pattern ends in a lone backslash.", start);
  const codePoint = source.consumeCodePoint();
  const letter = String.fromCodePoint(codePoint);
  if (!/[0-9A-Za-z]/.test(letter)) return codePoint;
  if (letter in CONTROLS) return CONTROLS[letter];
  if ("dDhHsSvVwW".includes(letter)) return getShorthandSet(letter, { unicode: source.hasFlag("U") });

  const readArgument = (token: RegExp, expected: string): string => {
    const match = source.consumeMatch(token);
    if (!match) throw source.createError(`\\${letter} must be followed by ${expected}.`, start);
    return match[1] ?? match[0];
  };
  const readHexadecimal = (token: RegExp, expected: string): number => {
    const value = Number.parseInt(readArgument(token, expected), 16);
    if (value > 0x10ffff) throw source.createError("This code point is past U+10FFFF.", start);
    return value;
  };

  switch (letter) {
    case "0":
      return Number.parseInt(readArgument(/[0-3][0-7]{2}|[0-7]{1,2}/y, "an octal number"), 8);
    case "c":
      return readArgument(/[ -~]/y, "an ASCII character").charCodeAt(0) ^ 64;
    case "x":
      return readHexadecimal(/[\da-f]{2}|\{([\da-f]+)\}/iy, "two hexadecimal digits, or by digits in braces");
    case "U":
      return readHexadecimal(/[\da-f]{8}/iy, "eight hexadecimal digits");
    case "u": {
      const unit = readHexadecimal(/[\da-f]{4}/iy, "four hexadecimal digits");
      const low = unit >> 10 === 0x36 && source.consumeMatch(/\\u([dD][c-fC-F][\da-fA-F]{2})/y);
      return low ? (String.fromCharCode(unit, Number.parseInt(low[1], 16)).codePointAt(0) as number) : unit;
    }
    case "N": {
      const name = readArgument(/\{([^}]*)\}/y, "a character's name in braces");
      const named = findCodePointByName(name) ?? findControlByName(name);
      if (named === undefined) throw source.createError(`No character has the name "${name}".`, start);
      return named;
    }
    case "p":
    case "P": {
      const set = requireProperty(source, readArgument(/[A-Za-z]|\{([^}]*)\}/y, "a property's name in braces"), start);
      return letter === "P" ? complement(set) : set;
    }
    default:
      throw source.createError(`The escape \\${letter} has no meaning here.`, start);
  }
}

/** The set for property `name` under the active flags, or undefined. A leading `^` selects the complement. */
export function findProperty(source: Source, name: string): InversionList | undefined {
  const negated = name.startsWith("^");
  const set = findNamedSet(negated ? name.slice(1) : name, { unicode: source.hasFlag("U"), fold: source.fold });
  return negated && set ? complement(set) : set;
}

/** Like `findProperty`, but an unknown name is an error at `start`. */
export function requireProperty(source: Source, name: string, start: number): InversionList {
  const set = findProperty(source, name);
  if (set) return set;
  const [property, value] = name
    .replace(/^\^?(Is(?=[A-Z]))?/, "")
    .replace(/^In(?=[A-Z])/, "Block=")
    .split("=");
  const suggestion = suggestProperty(property, value);
  throw source.createError(
    `There is no property "${name}".${suggestion ? ` Did you mean "${suggestion}"?` : ""}`,
    start,
  );
}
