import { checkInteger } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { splitsPair } from "../text/utf16.ts";
import { isChar1 } from "./coded-text.ts";

interface Range {
  readonly start: number;
  readonly end: number;
}

function createPositionError(position: number, reason: string): SrxkitError {
  return new SrxkitError("invalid-position", `Position ${position} ${reason}.`, { offset: position });
}

export function checkPosition(text: string, position: number, kind: "coded" | "plain" = "coded"): void {
  checkInteger(position, "A position");
  if (position < 0 || position > text.length) {
    throw createPositionError(position, `is outside the ${kind} text, whose length is ${text.length}`);
  }
  if (kind === "plain") return;
  if (isChar1(text.charCodeAt(position - 1))) throw createPositionError(position, "is inside a tag reference");
  if (splitsPair(text, position)) throw createPositionError(position, "is inside a surrogate pair");
}

/** The two ends of a range in some coded text. An `end` of -1 is the end of the text. */
export function checkRange(codedText: string, start: number, end: number): [number, number] {
  const last = end === -1 ? codedText.length : end;
  checkPosition(codedText, start);
  checkPosition(codedText, last);
  if (last < start) throw createPositionError(last, `ends a range that starts later, at ${start}`);
  return [start, last];
}

/** `ranges`, which must ascend, with the gaps around them: together they cover the text. */
export function coverRanges(codedText: string, ranges: readonly Range[]): (Range & { ignorable: boolean })[] {
  const cover = [];
  let consumed = 0;
  for (const range of ranges) {
    const [start, end] = checkRange(codedText, range?.start, range?.end);
    if (start < consumed)
      throw createPositionError(start, `starts a range before the one ahead of it ends, at ${consumed}`);
    if (start > consumed) cover.push({ start: consumed, end: start, ignorable: true });
    cover.push({ start, end, ignorable: false });
    consumed = end;
  }
  if (consumed < codedText.length) cover.push({ start: consumed, end: codedText.length, ignorable: true });
  return cover;
}
