// What the inline codes and markers of coded text mean for its breaks.
import { findEnclosingRange, type Range } from "../core/ranges.ts";
import { isWhitespace } from "../text/whitespace.ts";
import { isChar1 } from "./coded-text.ts";

/** The part of a range from its first to its last character that is neither white space nor a tag, if it has any. */
export function findTextRange(codedText: string, from: number, to: number): Range | undefined {
  let start = from;
  while (start < to && (isChar1(codedText.charCodeAt(start)) || isWhitespace(codedText.charCodeAt(start))))
    start += isChar1(codedText.charCodeAt(start)) ? 2 : 1;
  if (start >= to) return undefined;
  let end = to;
  while (isChar1(codedText.charCodeAt(end - 2)) || isWhitespace(codedText.charCodeAt(end - 1)))
    end -= isChar1(codedText.charCodeAt(end - 2)) ? 2 : 1;
  return { start, end };
}

/** A break inside one of `protectedRanges` moves to its edge if no text lies between. Otherwise it is dropped. */
export function moveBreaksOutOfRanges(
  codedText: string,
  proposed: readonly number[],
  protectedRanges: readonly Range[],
): number[] {
  const breaks = new Set<number>();
  const textRanges = new Map<Range, Range>();
  for (const position of proposed) {
    const range = findEnclosingRange(protectedRanges, position);
    if (range === undefined) {
      breaks.add(position);
      continue;
    }
    const text = textRanges.getOrInsertComputed(
      range,
      ({ start, end }) => findTextRange(codedText, start, end) ?? { start, end: start },
    );
    if (position >= text.end) breaks.add(range.end);
    else if (position <= text.start) breaks.add(range.start);
  }
  return [...breaks].filter((position) => position > 0 && position < codedText.length);
}

const TAG_OR_BRACE = /<[a-z][\w:-]*\s[^<>=]*=[^<>]*>|[{}]/gi;

/** `breaks` without those inside an HTML start tag or a message's braces, where a cut would corrupt the syntax. */
export function removeBreaksInSyntax(text: string, breaks: readonly number[]): number[] {
  const ranges: Range[] = [];
  const openBraces: number[] = [];
  for (const { 0: match, index } of text.matchAll(TAG_OR_BRACE)) {
    if (match === "{") openBraces.push(index);
    else {
      const start = match === "}" ? openBraces.pop() : index;
      if (start === undefined) continue;
      while (ranges.length > 0 && ranges[ranges.length - 1].start > start) ranges.pop();
      ranges.push({ start, end: index + match.length });
    }
  }
  return breaks.filter((position) => findEnclosingRange(ranges, position) === undefined);
}
