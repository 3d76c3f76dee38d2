// Detects patterns that are valid but likely contain a typo.
import type { FindingCode } from "./finding.ts";
import { getTokens, MASK_CHARACTER, type PatternDiagnostic, setsFlag, type TokenizedPattern } from "./tokenize.ts";

export interface Typo extends PatternDiagnostic {
  readonly code: FindingCode;
  /** The pattern with the likely correction. */
  readonly corrected?: string;
}

/** Bounds the findings for generated patterns. Hand-written rules stay below it. */
const MAX_TYPOS_PER_KIND = 10;

export function findTypos(tokenized: TokenizedPattern): Typo[] {
  // Under the flag x, white space and comments can occur anywhere, and `skeleton` does not mask them.
  const checks = setsFlag(tokenized, "x")
    ? [findShortEscapes]
    : [
        findShortEscapes,
        findDoubledBackslashes,
        findUnescapedDots,
        findSuspectClasses,
        findEmptyAlternatives,
        findStrayWhitespace,
      ];
  return checks.flatMap((check) => check(tokenized).take(MAX_TYPOS_PER_KIND).toArray());
}

const splice = (source: string, index: number, length: number, text: string): string =>
  source.slice(0, index) + text + source.slice(index + length);

function* findShortEscapes(tokenized: TokenizedPattern): Generator<Typo> {
  const { source, skeleton } = tokenized;
  const isShort = (start: number): boolean => {
    const digits = /^\\x[\da-f]{2}([\da-f]{2})/i.exec(source.slice(start, start + 6))?.[1];
    // Outside a class, two letters may well be the rest of a word, as in d\xE9ce.
    return digits !== undefined && (skeleton[start + 4] === MASK_CHARACTER || !/^[a-f]+$/.test(digits));
  };
  const starts = getTokens(tokenized, "escape").flatMap(({ start, end }) =>
    end - start === 4 && isShort(start) ? start : [],
  );
  const units = source.split("");
  for (const start of starts) units[start + 1] = "u";
  const corrected = units.join("");
  for (const offset of starts) {
    const [short, rest] = [source.slice(offset + 2, offset + 4), source.slice(offset + 4, offset + 6)];
    const message = `\\x takes two digits, so \\x${short}${rest} is U+00${short.toUpperCase()} and then "${rest}". For one character, write \\u${short}${rest}.`;
    yield { code: "short-escape", offset, message, corrected };
  }
}

function* findDoubledBackslashes(tokenized: TokenizedPattern): Generator<Typo> {
  const { source } = tokenized;
  for (const { start, end, text } of getTokens(tokenized, "escape")) {
    const intended = text === "\\\\" && /^(?:\.|[bdsw](?![a-z])|p\{)/.exec(source.slice(end, end + 2))?.[0][0];
    if (!intended || tokenized.skeleton[end] === MASK_CHARACTER) continue;
    const message = `\\\\${intended} matches a backslash. XML needs no second backslash, so write \\${intended}.`;
    yield { code: "doubled-backslash", offset: start, message, corrected: splice(source, start, 1, "") };
  }
}

/** A dot right after a letter, or after a class or a choice of letters, as in `Mr.`, `[Pp].` and `(Mr|Ms).`. */
function* findUnescapedDots(tokenized: TokenizedPattern): Generator<Typo> {
  const { source, literals } = tokenized;
  for (const { start } of getTokens(tokenized, "dot")) {
    const lead = literals.slice(Math.max(0, start - 6), start).replace(/\(\?[a-zA-Z-]*\)$/, "(");
    if (/[*+{]/.test(source.charAt(start + 1)) || !/(?:\p{L}\p{M}*|\[\p{L}+\])\??\)?$/u.test(lead)) continue;
    const message = "This dot follows a letter and matches any character. Write \\. for a full stop.";
    yield { code: "unescaped-dot", offset: start, message, corrected: splice(source, start, 0, "\\") };
  }
}

function* findSuspectClasses(tokenized: TokenizedPattern): Generator<Typo> {
  const code = "suspect-class";
  for (const { start, end } of getTokens(tokenized, "class")) {
    const listing = tokenized.literals.slice(start, end);
    const bar = listing.search(/(?<=\p{L})\|\p{L}|(?<=[^[^|])\|[^|]+\|[^\]]/u);
    if (bar >= 0) {
      const message = "A class matches one character, and | is one of them. For a choice, write (a|b).";
      yield { code, offset: start + bar, message };
    }
    // After a set in brackets or braces, it is ICU's difference.
    const hyphen = listing.search(/(?<=[^\]}[^-])-\[/);
    if (hyphen >= 0 && !/[\]}]/.test(tokenized.source[start + hyphen - 1])) {
      const message =
        'This adds "-" and the class after it. To take that class away, write &&[^…], or load the file with the dialect dotnet.';
      yield { code, offset: start + hyphen, message };
    }
    for (const { 0: range, index } of listing.matchAll(/[A-Z]-[a-z]|[,.]-[:;?]/g)) {
      const others = /^[A-Z]/.test(range) ? "[ \\ ] ^ _ and `" : "the digits";
      yield { code, offset: start + index, message: `The range ${range} also holds ${others}.` };
    }
  }
}

/** An alternative that is left empty in a list of words, which makes the whole list optional. */
function* findEmptyAlternatives({ skeleton }: TokenizedPattern): Generator<Typo> {
  const groups = [{ bars: 0, isSuffix: false, empty: -1 }];
  let isEmpty = true;
  for (const { 0: mark, index } of `${skeleton})`.matchAll(/\((?:\?<?[=!]|\?>|\?<\w+>|\0+:)?|[|)]|[^(|)]+/g)) {
    const group = groups[groups.length - 1];
    if ((mark === "|" || mark === ")") && isEmpty) group.empty = mark === "|" ? index : index - 1;
    isEmpty = mark === "|" || mark[0] === "(";
    if (mark === "|") group.bars++;
    else if (mark[0] === "(") groups.push({ bars: 0, isSuffix: /\p{L}/u.test(skeleton.charAt(index - 1)), empty: -1 });
    else if (mark === ")") {
      groups.pop();
      // (s|) is a way to write s?, and word(s|es|) lists endings.
      if (group.empty < 0 || group.isSuffix || group.bars < (groups.length === 0 ? 1 : 2)) continue;
      const message = "This | leaves an alternative empty, so the choice also matches nothing at all.";
      yield { code: "empty-alternative", offset: group.empty, message };
    }
  }
}

/** A line break or indentation that an editor inserted when it formatted the XML. */
function* findStrayWhitespace({ skeleton }: TokenizedPattern): Generator<Typo> {
  const offset = skeleton.search(/\n[ \t]|(?<=\S)\n\S/);
  if (offset < 0) return;
  const message = "This line break is part of the pattern, and so is any indentation. The text must have them too.";
  yield { code: "stray-whitespace", offset, message };
}
