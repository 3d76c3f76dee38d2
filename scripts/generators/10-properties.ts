// Writes the character properties: the common ones as a module, and the rest as on-demand data.
// src/unicodeset/property-tables.ts describes the format.
import { exclusiveOr } from "../../src/unicodeset/inversion-list.ts";
import { abbreviateName, BLOCK_UNIT, type PackedProperty } from "../../src/unicodeset/property-tables.ts";
import { packAscending } from "../lib/packing.ts";
import { type Base, packSet } from "../lib/set-packing.ts";
import { type Property, readProperties } from "../lib/unicode-properties.ts";
import { writeModule, writeOnDemand } from "../lib/unicode-source.ts";

/** What every bundle holds: what SRX files and Java's regexes use, and what case mapping needs. */
const COMMON = `General_Category Any ASCII Assigned Uppercase Lowercase Cased Case_Ignorable Alphabetic White_Space
  Ideographic Hex_Digit ASCII_Hex_Digit Join_Control Noncharacter_Code_Point alnum blank graph print xdigit
  Extended_Pictographic Sentence_Terminal Quotation_Mark Dash Sentence_Break Word_Break Script Script_Extensions
  Block`.split(/\s+/);

/** The properties whose sets later ones may build on. */
const FOUNDATIONS = `General_Category Assigned Uppercase Lowercase Alphabetic White_Space Sentence_Terminal
  ID_Continue`.split(/\s+/);

/** The sets that rule files use most are stored whole, to spare start-up. */
const STORED_WHOLE = ["Letter", "Lowercase_Letter", "Mark", "Punctuation"];
/** These are used often too, so they do not wait for Assigned to be built. */
const EXACT = ["General_Category", "Assigned", "Uppercase", "Lowercase", "Cased", "Alphabetic", "White_Space"];

type Value = Base & { readonly value: number };

const isCatchAll = ({ codePoints }: Base): number => Number(codePoints.at(-1) === 0x110000);

const packNames = ({ names: [long, ...rest] }: Property["values"][number]): string =>
  (rest.length > 0 && rest[0] === abbreviateName(long) ? [`${long}*`, ...rest.slice(1)] : [long, ...rest]).join("=");

function packBlocks({ values }: Property): PackedProperty {
  const isBlock = (value: Property["values"][number]): boolean => value.codePoints.length === 2;
  const blocks = values.filter(isBlock).sort((a, b) => a.codePoints[0] - b.codePoints[0]);
  const others = values.filter((value) => !isBlock(value));
  if (others.length !== 1) throw new Error("Only No_Block may be other than one range.");
  return {
    values: [...blocks, ...others].map(packNames).join(),
    sets: packAscending(blocks.flatMap(({ codePoints }) => codePoints.map((boundary) => boundary / BLOCK_UNIT))),
    isBlock: true,
  };
}

function packProperty(properties: readonly Property[], index: number): PackedProperty {
  const getBases = (property: number): Value[] =>
    properties[property].values.map(({ codePoints }, value) => ({ indexes: [property, value], value, codePoints }));
  const { names, values, strings } = properties[index];
  if (names[0] === "Block") return packBlocks(properties[index]);
  const earlier = properties.slice(0, index).map((property) => property.names[0]);
  const foundations = earlier.flatMap((name, at) => (FOUNDATIONS.includes(name) ? getBases(at) : []));
  const scripts = names[0] === "Script_Extensions" ? getBases(earlier.indexOf("Script")) : [];
  const assigned = EXACT.includes(names[0]) ? undefined : properties[earlier.indexOf("Assigned")]?.values[0].codePoints;
  const isWhole = ({ value }: Value): number => Number(index === 0 && STORED_WHOLE.includes(values[value].names[0]));
  // The order in which values may build on each other: the short first, and the catch-all, which holds U+10FFFF, last.
  const buildOrder = (a: Value, b: Value): number =>
    isWhole(b) - isWhole(a) || isCatchAll(a) - isCatchAll(b) || a.codePoints.length - b.codePoints.length;

  const sets: string[] = [];
  const siblings: Base[] = [];
  for (const own of getBases(index).sort(buildOrder)) {
    const script: Base | undefined = scripts[own.value];
    const stored = exclusiveOr(own.codePoints, script?.codePoints ?? []);
    sets[own.value] = script
      ? packSet(stored, siblings)
      : packSet(stored, isWhole(own) ? [] : [...foundations, ...siblings], assigned);
    // Related scripts gain much the same characters by their extensions.
    const indexes = [...own.indexes, ...(script?.indexes ?? [])];
    siblings.push({ indexes, codePoints: stored });
  }
  return {
    values: scripts.length > 0 ? "" : values.map(packNames).join(),
    sets: sets.join(" "),
    strings: strings?.join(" "),
    base: scripts[0]?.indexes[0],
  };
}

const byName = await readProperties();
const order = [...COMMON, ...[...byName.keys()].filter((name) => !COMMON.includes(name))];
const properties = order.map((name) => byName.get(name) as Property);
const packed = properties.map((_, index) => packProperty(properties, index));
const isBinary = (property: Property): boolean => property.values.length === 1;

writeModule("properties", "10-properties", {
  PROPERTY_NAMES: properties.map((property) => property.names.join("=")).join(),
  BINARY_FLAGS: properties.map((property) => Number(isBinary(property))).join(""),
  COMMON_PROPERTIES: packed.slice(0, COMMON.length),
});
writeOnDemand("properties", "10-properties", { properties: packed.slice(COMMON.length) });
