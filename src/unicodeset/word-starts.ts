// Where words start, for title-casing: the rules of UAX #29 that bear on it, straight from the Word_Break property.
//
// The break iterators import this directory, so it cannot use them. Title-casing needs less than they give: it only
// asks whether a cased letter is the first letter, number or symbol of its word. So the rules that keep CR LF, spaces,
// flags, Katakana or Hebrew quotes together are left out, and so are word lists.
import { countCodeUnits } from "../text/utf16.ts";
import { contains, createRange, type InversionList, intersect, subtract, union, unionAll } from "./inversion-list.ts";
import { getPropertyUnion } from "./properties.ts";

const KINDS = ["letter", "number", "joiner", "katakana", "extend", "newline", "midLetter", "midNumber", "mid"] as const;
type Kind = (typeof KINDS)[number] | "other";

let kinds: Record<Exclude<Kind, "other">, InversionList> | undefined;

function decodeKinds(): NonNullable<typeof kinds> {
  const getWordBreakSet = (...values: string[]): InversionList => getPropertyUnion("Word_Break", ...values);
  // As in ICU, the scripts of South-East Asia count as letters, and those of East Asia do not.
  const southEast = getPropertyUnion("Script", "Thai", "Laoo", "Mymr", "Khmr", "Tale", "Talu", "Lana", "Tavt", "Ahom");
  const east = union(getPropertyUnion("Script", "Han"), createRange(0xac00, 0xd7a3));
  const southEastLetters = intersect(southEast, getPropertyUnion("gc", "L"));
  return {
    letter: subtract(unionAll([getWordBreakSet("ALetter", "Hebrew_Letter"), southEastLetters]), east),
    number: getWordBreakSet("Numeric"),
    joiner: getWordBreakSet("ExtendNumLet"),
    katakana: getWordBreakSet("Katakana"),
    extend: getWordBreakSet("Extend", "Format", "ZWJ"),
    newline: getWordBreakSet("CR", "LF", "Newline"),
    midLetter: getWordBreakSet("MidLetter"),
    midNumber: getWordBreakSet("MidNum"),
    mid: getWordBreakSet("MidNumLet", "Single_Quote"),
  };
}

function getKind(codePoint: number): Kind {
  kinds ??= decodeKinds();
  for (const kind of KINDS) if (contains(kinds[kind], codePoint)) return kind;
  return "other";
}

const isAlphanumeric = (kind: Kind): boolean => kind === "letter" || kind === "number";

/** WB5, WB8 to WB10, WB13a and WB13b. */
function areJoined(left: Kind, right: Kind): boolean {
  if (left === "joiner") return isAlphanumeric(right) || right === "joiner" || right === "katakana";
  if (right === "joiner") return isAlphanumeric(left) || left === "katakana";
  return isAlphanumeric(left) && isAlphanumeric(right);
}

/** WB6, WB7, WB11 and WB12. */
function areJoinedByMiddle(left: Kind, middle: Kind, right: Kind): boolean {
  if (left !== right || !isAlphanumeric(left)) return false;
  return middle === "mid" || middle === (left === "letter" ? "midLetter" : "midNumber");
}

/** The offsets at which words start, ascending. The first is 0, unless the text is empty. */
export function findWordStarts(text: string): number[] {
  const pictographs = getPropertyUnion("Extended_Pictographic", "Yes");
  const starts: number[] = [];
  let beforeLast: Kind = "other";
  let last: Kind = "newline";
  let lastStart = 0;
  for (let position = 0, codePoint = 0; position < text.length; position += countCodeUnits(codePoint)) {
    const afterZwj = codePoint === 0x200d;
    codePoint = text.codePointAt(position) as number;
    const kind = getKind(codePoint);
    if (kind === "extend" && last !== "newline") continue; // WB4
    if (areJoinedByMiddle(beforeLast, last, kind)) {
      if (starts[starts.length - 1] === lastStart) starts.pop();
    } else if (!areJoined(last, kind) && !(afterZwj && contains(pictographs, codePoint))) {
      starts.push(position);
    }
    [beforeLast, last, lastStart] = [last, kind, position];
  }
  return starts;
}
