// Writes the character names. src/unicodeset/names.ts describes the format.

import { fromRanges } from "../../src/unicodeset/inversion-list.ts";
import type { NameData } from "../../src/unicodeset/names.ts";
import { packAscending, packIntegers } from "../lib/packing.ts";
import { readUcd, writeOnDemand } from "../lib/unicode-source.ts";

const names = await readUcd<Map<number, string>>("Names/index");
const corrections = await readUcd<Record<string, string[]>>("Names/Correction/index");

// Java has the names of Unicode 1.0, which differ from the aliases in these.
const controls: Record<string, number> = {
  BEL: 7,
  "LINE FEED (LF)": 0x0a,
  "FORM FEED (FF)": 0x0c,
  "CARRIAGE RETURN (CR)": 0x0d,
  "LATIN 1 SUPPLEMENT 84": 0x84,
  "NEXT LINE (NEL)": 0x85,
};
for (const type of ["Control", "Figment"]) {
  for (const [key, aliases] of Object.entries(await readUcd<Record<string, string[]>>(`Names/${type}/index`))) {
    for (const alias of aliases) controls[alias] = Number(key);
  }
}

const numbered = new Map<string, [number, number][]>();
const listed = Object.entries(corrections).flatMap(([key, aliases]) =>
  aliases.map((name) => ({ codePoint: Number(key), name })),
);
for (const [codePoint, name] of names) {
  const hex = codePoint.toString(16).toUpperCase();
  if (name.endsWith(`-${hex}`) && hex.length >= 4) {
    const prefix = name.slice(0, -hex.length);
    if (!numbered.has(prefix)) numbered.set(prefix, []);
    numbered.get(prefix)?.push([codePoint, codePoint]);
  } else {
    listed.push({ codePoint, name });
  }
}
listed.sort((a, b) => a.codePoint - b.codePoint);

const shared = listed.map(({ name }, index) => {
  const previous = listed[index - 1]?.name ?? "";
  let length = 0;
  while (length < name.length && name[length] === previous[length]) length++;
  return length;
});

const data: NameData = {
  numbered: Object.fromEntries([...numbered].map(([prefix, ranges]) => [prefix, packAscending(fromRanges(ranges))])),
  codePoints: packAscending(listed.map(({ codePoint }) => codePoint)),
  shared: packIntegers(shared),
  endings: listed.map(({ name }, index) => name.slice(shared[index])).join(),
  controls,
};
writeOnDemand("names", "12-names", data);
