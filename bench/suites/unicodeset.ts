// Spans of a frozen UnicodeSet, against sticky native regexes that find the same offsets.
import { UnicodeSet } from "srxkit/unicodeset";
import { measureThroughput, printTable, readCorpus } from "../measure.ts";

const SECONDS = 0.4;

/** Splits `text` into runs inside and outside a set, and returns the sum of their end offsets. */
type Scanner = (text: string) => number;

const createSetScanner =
  (set: UnicodeSet): Scanner =>
  (text) => {
    let sum = 0;
    for (let offset = 0; offset < text.length; sum += offset) {
      offset = set.span(text, offset, "contained");
      sum += offset;
      offset = set.span(text, offset, "notContained");
    }
    return sum;
  };

const createRegExpScanner =
  (inside: RegExp, outside: RegExp): Scanner =>
  (text) => {
    let sum = 0;
    for (let offset = 0; offset < text.length; sum += offset) {
      inside.lastIndex = offset;
      inside.test(text);
      offset = inside.lastIndex;
      sum += offset;
      outside.lastIndex = offset;
      outside.test(text);
      offset = outside.lastIndex;
    }
    return sum;
  };

function compare(label: string, paragraphs: readonly string[], ours: Scanner, native: Scanner) {
  if (paragraphs.some((text) => ours(text) !== native(text))) throw new Error(`The spans differ on ${label}.`);
  const [own, peer] = [ours, native].map((walk) => measureThroughput(paragraphs, walk, SECONDS));
  return [label, own, peer, own.median / peer.median];
}

const letters = createSetScanner(new UnicodeSet("[\\p{L}\\p{M}]").freeze());
const nativeLetters = createRegExpScanner(/[\p{L}\p{M}]*/uy, /[^\p{L}\p{M}]*/uy);
const rows = ["en", "ru", "zh"].map((language) =>
  compare(`\`[\\p{L}\\p{M}]\`, ${language}`, readCorpus(language), letters, nativeLetters),
);

const emoji = new UnicodeSet("\\p{RGI_Emoji}").freeze();
const samples = [...emoji];
const chat = readCorpus("en")
  .slice(0, 6)
  .map((text, index) => `${text} ${samples[(index * 97) % samples.length]} `);
const one = emoji.toRegExp().source;
const nativeEmoji = createRegExpScanner(new RegExp(`${one}*`, "uy"), new RegExp(`(?:(?!${one})[^])*`, "uy"));
rows.push(compare("`\\p{RGI_Emoji}`, en with emoji", chat, createSetScanner(emoji), nativeEmoji));

printTable("UnicodeSet.span (million units a second)", ["Set and text", "srxkit", "Sticky regex", "Ratio"], rows);
