// Writes ICU's five word lists as on-demand data, with the tables that only the Chinese and Japanese engine needs.
import type { PackedWords } from "../../src/break/dictionary/built-in.ts";
import type { ChineseJapaneseData } from "../../src/break/dictionary/chinese-japanese.ts";
import { encodeFrontCoding } from "../../src/break/dictionary/front-coding.ts";
import { WORD_LISTS } from "../../src/break/dictionary/traits.ts";
import { union } from "../../src/unicodeset/inversion-list.ts";
import { findByProperty, getCodePoints } from "../lib/dictionary-characters.ts";
import { openIcuArchive, readStringArray } from "../lib/icu-archive.ts";
import { readIcuWordList } from "../lib/icu-word-list.ts";
import { buildNormalizerData } from "../lib/kana-normalization.ts";
import { packAscending, packIntegers } from "../lib/packing.ts";
import { writeOnDemand } from "../lib/unicode-source.ts";

const SOURCE = "ICU's word lists (see notices/word-lists.txt)";

const archive = await openIcuArchive();

function packWords(costByWord: ReadonlyMap<string, number>): PackedWords {
  const coded = encodeFrontCoding(costByWord);
  const units = Array.from(coded.units);
  const costs = Array.from(coded.costs);
  const counts = new Map<number, number>();
  for (const unit of units) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  const alphabet = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([unit]) => unit);
  const indexByUnit = new Map(alphabet.map((unit, index) => [unit, index]));
  return {
    shared: packIntegers(Array.from(coded.shared)),
    added: packIntegers(Array.from(coded.added)),
    costs: costs.some((cost) => cost > 0) ? packIntegers(costs) : undefined,
    alphabet: packIntegers(alphabet),
    letters: packIntegers(units.map((unit) => indexByUnit.get(unit) as number)),
  };
}

function buildChineseJapaneseTables(): Omit<ChineseJapaneseData, "words"> {
  const hiragana = Array.from(getCodePoints(findByProperty("sc", "Hiragana")), (letter) =>
    String.fromCodePoint(letter),
  );
  const dependentWords = [...readStringArray(archive("brkitr/ja.res"), "extensions"), ...hiragana];
  return {
    normalizer: buildNormalizerData(),
    dependentWords: packWords(new Map(dependentWords.map((word) => [word, 0]))),
    phraseClosers: packAscending(findByProperty("gc", "Pc", "Pd", "Pe", "Pf", "Po")),
    phraseOpeners: packAscending(union(findByProperty("gc", "Nd", "Pi", "Ps"), findByProperty("Alphabetic", "Yes"))),
  };
}

for (const name of WORD_LISTS) {
  const words = packWords(readIcuWordList(archive(`brkitr/${name}dict.dict`)));
  writeOnDemand(name, "21-word-lists", {
    source: SOURCE,
    ...(name === "cj" ? buildChineseJapaneseTables() : {}),
    words,
  });
}
