// Rewrites .NET's patterns, as memoQ and Trados have them, into Java's. Where it can, the result means the same in both.
import { relocateError, SrxkitError } from "../../core/errors.ts";
import { formatHex } from "../../text/utf16.ts";
import { getPropertyCodePoints } from "../../unicodeset/properties.ts";
import type { Content } from "./content.ts";
import { convertSurrogatePairs } from "./dotnet-surrogates.ts";

const ESCAPE = /\\(?:[pP]\{[^}]*\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[\s\S]|[\s\S]|$)/uy;
/** Only `convertSurrogatePairs` writes these. */
const CODE_POINT = /\\x\{[\dA-F]{5,6}\}/y;
const OCTAL = /\\[0-7]{1,3}/y;
const NUMBERED_REFERENCE = /\\(?:([1-9]\d*)|k<(\d+)>|k'(\d+)')/y;
const SURROGATE = /^\\(?:uD[89A-F][\dA-F]{2}|p\{(?:Cs|Is(?:High|Low)\w*Surrogates)\})$/i;
const GROUP_NAME = /(\(\?|\\k)(?:<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y;
const COUNT = /\{\d+(?:,\d*)?\}/y;
const COMMENT = /\(\?#[^)]*\)/y;
const FLAGS = /\(\?[imnsx]*(?:-[imnsx]*)?[:)]/y;
const CHARACTER = /[\s\S]/uy;
const ABOVE_SURROGATES = /^(?:\\u[EeFf]\w{3}|[\uE000-\uFFFF])$/u;
const IS_SET = /^\\[pPdDsSwW]/;

const createPatternError = (reason: string): SrxkitError => new SrxkitError("bad-pattern", reason);

/** Replaces each pattern of `content` with the result of `convert`, whose errors get the line in `file`. */
function mapPatterns(content: Content, file: string | undefined, convert: (pattern: string) => string): void {
  const convertAt = (pattern: string, line: number | undefined): string => {
    try {
      return convert(pattern);
    } catch (error) {
      throw error instanceof SrxkitError ? relocateError(error, { file, line }) : error;
    }
  };
  for (const rule of [...content.languageRules.values()].flat()) {
    rule.before = convertAt(rule.before, rule.line);
    rule.after = convertAt(rule.after, rule.line);
  }
  for (const map of content.languageMaps) map.pattern = convertAt(map.pattern, map.line);
}

export const convertFromDotNet = (content: Content, file?: string): void => mapPatterns(content, file, fromDotNet);

const JAVA_ESCAPE = /\\(?:Q.*?(?:\\E|$)|([pP])\{[^}]*\}|.)/gs;
/** A class that ends in a hyphen and a class. After a set in brackets or braces, that is a difference in both dialects. */
const SUBTRACTION = /\[[^[\]]*[^[\]}^-]-\[[^[\]]+\]\]/;

/** The first class in `pattern` that is a difference in .NET and a union in Java. */
export function findAmbiguousClass(pattern: string): string | undefined {
  if (!pattern.includes("-[")) return undefined;
  const masked = pattern.replace(JAVA_ESCAPE, (text, property) => (property ? "}" : "x").padStart(text.length, "x"));
  const match = SUBTRACTION.exec(masked);
  return match ? pattern.slice(match.index, match.index + match[0].length) : undefined;
}

/** For a file of unknown dialect: throws if a pattern has an ambiguous class. */
export function checkDialectIsUnambiguous(content: Content, file: string | undefined): void {
  mapPatterns(content, file, (pattern) => {
    const ambiguousClass = findAmbiguousClass(pattern);
    if (ambiguousClass === undefined) return pattern;
    throw createPatternError(
      `The class ${ambiguousClass} is a difference in .NET and a union in Java. ` +
        "Name the dialect with --dialect (in code, the dialect option): dotnet for memoQ and Trados, or java.",
    );
  });
}

/** Converts one pattern. Syntax that .NET rejects is left for the parser to accept or report. */
export function fromDotNet(pattern: string): string {
  const source = convertSurrogatePairs(pattern);
  // .NET numbers the named groups after all others, and Java in their order, so a first pass finds the groups.
  const { groups } = convertPattern(source, []);
  const javaNumbers = groups.map((_, index) => index + 1).sort((a, b) => +groups[a - 1] - +groups[b - 1]);
  return convertPattern(source, [0, ...javaNumbers]).result;
}

/** `javaNumbers` has Java's number for each of .NET's group numbers. `groups` tells for each group whether it has a name. */
function convertPattern(pattern: string, javaNumbers: readonly number[]): { result: string; groups: boolean[] } {
  const ignoresSpace = /\(\?[imns]*x/.test(pattern);
  const groups: boolean[] = [];
  let position = 0;
  const consume = (token: RegExp): string | undefined => {
    token.lastIndex = position;
    const found = token.exec(pattern)?.[0];
    position += found?.length ?? 0;
    return found;
  };

  const convertEscape = (): string | undefined => {
    const octal = consume(OCTAL);
    if (octal) return `\\x${formatHex(Number.parseInt(octal.slice(1), 8) & 0xff).slice(-2)}`;
    const text = consume(CODE_POINT) ?? consume(ESCAPE);
    if (text && SURROGATE.test(text)) {
      throw createPatternError(
        `${text} matches half of a character in .NET. Write a high and a low surrogate in sequence.`,
      );
    }
    if (text === "\\v") return "\\x0B";
    // In .NET, "Is" always starts the name of a block. In Java, IsGreek is the script.
    const block = text && /^\\[pP]\{Is(.+)\}$/.exec(text)?.[1];
    return block && getPropertyCodePoints("Block", block) ? text.replace("{Is", "{In") : text;
  };

  const convertMember = (): string => {
    const text = convertEscape() ?? consume(CHARACTER) ?? "";
    if (text === "\\b") return "\\x08";
    return /^[[\]&]$/.test(text) || (ignoresSpace && /^[\s#]$/.test(text)) ? `\\${text}` : text;
  };

  /** Converts the class members after a `[`, up to its `]` or to the `-[` of a subtracted class. */
  const convertMembers = (): string => {
    let text = consume(/\^/y) ?? "";
    for (
      let isFirst = true;
      position < pattern.length && (isFirst || !/^(?:\]|-\[)/.test(pattern.substr(position, 2)));
    ) {
      let first = convertMember();
      const isRange = !IS_SET.test(first) && consume(/-(?![\][]|$)/y) !== undefined;
      if (first === "-" && (isRange || !(isFirst || pattern[position] === "]"))) first = "\\-";
      const last = isRange ? convertMember().replace(/^-$/, "\\-") : undefined;
      text += last === undefined ? first : `${first}-${last}`;
      // In .NET, a range across the surrogates matches both halves of every supplementary character.
      if (last && !ABOVE_SURROGATES.test(first) && ABOVE_SURROGATES.test(last)) text += "\\x{10000}-\\x{10FFFF}";
      isFirst = false;
    }
    return text;
  };

  const convertClass = (): string => {
    const memberLists = [convertMembers()];
    while (consume(/-\[/y)) memberLists.push(convertMembers());
    const closed = memberLists.map((text) => `[${text}${consume(/\]/y) ?? ""}`);
    return closed.reduceRight((subtracted, base) => `(?:(?!${subtracted})${base})`);
  };

  const convertReference = (): string | undefined => {
    NUMBERED_REFERENCE.lastIndex = position;
    const [text, bare, ...enclosed] = NUMBERED_REFERENCE.exec(pattern) ?? [];
    const number = Number(bare ?? enclosed.join(""));
    // A bare number above 9 that is no group's starts an octal escape.
    if (text === undefined || (bare && number > 9 && number >= javaNumbers.length)) return undefined;
    if (/\(\?[imsx]*n/.test(pattern)) {
      throw createPatternError(`${text} cannot be converted together with the flag n. Refer to the group by its name.`);
    }
    position += text.length;
    const reference = `\\${javaNumbers[number] ?? number}`;
    return /\d/.test(pattern.charAt(position)) ? `(?:${reference})` : reference;
  };

  const convertToken = (): string => {
    if (consume(/\[/y)) return convertClass();
    if (consume(COMMENT)) return "";
    // Java allows no "_" in a name, and has no flag n, which only changes the groups' numbers.
    const named = consume(GROUP_NAME)?.replace(/[<'](\w+)[>']/, (_, name) => `<${name.replaceAll("_", "U")}>`);
    if (named?.startsWith("(")) groups.push(true);
    else if (!named && pattern[position] === "(" && pattern[position + 1] !== "?") groups.push(false);
    const flags =
      named ??
      consume(FLAGS)
        ?.replaceAll("n", "")
        .replace(/-(?=[:)])/, "")
        .replace("(?)", "");
    return (
      flags ??
      convertReference() ??
      convertEscape() ??
      consume(COUNT) ??
      (consume(CHARACTER) as string).replace("{", "\\{")
    );
  };

  let result = "";
  while (position < pattern.length) result += convertToken();
  return { result, groups };
}
