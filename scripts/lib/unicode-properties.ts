// Gathers every property that ICU's UnicodeSet takes, with its aliases and its members.
import propertyAliases from "unicode-property-aliases";
import valueAliases from "unicode-property-value-aliases";
import { EMPTY, fromRanges, type InversionList, union } from "../../src/unicodeset/inversion-list.ts";
import { readExtraProperties, readUcd, readUcdProperty } from "./unicode-source.ts";

export interface Value {
  /** The long name, then the aliases. */
  readonly names: string[];
  readonly codePoints: InversionList;
}

export interface Property {
  /** The long name, then the aliases. */
  readonly names: string[];
  /** A binary property has one value, which has no names. */
  readonly values: Value[];
  readonly strings?: string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);

const ENUMERATED = words(`General_Category Script Script_Extensions Block Sentence_Break Word_Break
  Grapheme_Cluster_Break Line_Break Bidi_Class Bidi_Paired_Bracket_Type Indic_Conjunct_Break
  Indic_Positional_Category Indic_Syllabic_Category Joining_Type Vertical_Orientation`);

const OF_STRINGS = words(`Basic_Emoji Emoji_Keycap_Sequence RGI_Emoji_Modifier_Sequence RGI_Emoji_Flag_Sequence
  RGI_Emoji_Tag_Sequence RGI_Emoji_ZWJ_Sequence RGI_Emoji`);

/** Binary properties of the Unicode package that ICU does not take. */
const NOT_IN_ICU = /^(Other_.*|Expands_On_.*|Composition_Exclusion|NFKC_Simple_Casefold|InCB)$/;

/** The alias package is for Unicode 18. These values came with that version. */
const NEWER_VALUES = new RegExp(
  `^(${words(`Archaic_Cuneiform_Numerals Bengali_Supplement Jurchen Jurchen_Radicals Musical_Symbols_Supplement
    Miscellaneous_Symbols_And_Arrows_Extended Proto_Cuneiform Seal V18_0 Crown_.*`).join("|")})$`,
);

const ICU_ALIASES: Record<string, string[]> = {
  General_Category: ["General_Category_Mask", "gcm"],
  Lead_Canonical_Combining_Class: ["lccc"],
  Trail_Canonical_Combining_Class: ["tccc"],
  Identifier_Status: ["ID_Status"],
  Identifier_Type: ["ID_Type"],
  Case_Sensitive: ["Sensitive"],
  Segment_Starter: ["segstart"],
};

/** Codes of ISO 15924 that ICU takes as scripts, though no character has them. */
const SCRIPTS_WITHOUT_CHARACTERS = words(`Afak Aran Blis Cirt Cyrs Egyd Egyh Geok Hanb Hans Hant Hntl Inds Jamo Jpan
  Jurc Kore Kpel Latf Latg Loma Maya Moon Nkgb Phlv Roro Sara Syre Syrj Syrn Teng Visp Wole Zmth Zsye Zsym Zxxx`);

/** The combining classes that have a name but no character. */
const EMPTY_COMBINING_CLASSES = ["133=CCC133", "200=Attached_Below_Left", "222=Below_Right"];

/** `name` and its aliases, less those that differ from an earlier one only in case or underscores. */
function addAliases(name: string, aliases: Map<string, string> | undefined, more: string[] = []): string[] {
  const names = [name, ...[...(aliases ?? [])].filter(([, long]) => long === name).map(([alias]) => alias), ...more];
  const keys = names.map((each) => each.toLowerCase().replaceAll("_", ""));
  return names.filter((_, index) => keys.indexOf(keys[index]) === index);
}

function getPropertyNames(name: string): string[] {
  return addAliases(name, propertyAliases, ICU_ALIASES[name]);
}

function readBinaryProperty(name: string, codePoints: InversionList, strings?: string[]): Property {
  return { names: getPropertyNames(name), values: [{ names: [], codePoints }], strings };
}

function readEnumeratedProperty(name: string, sets: Map<string, InversionList>): Property {
  const aliases: Map<string, string> | undefined = valueAliases.get(name);
  const byLongName = new Map([...sets].map(([value, set]) => [aliases?.get(value) ?? value, set]));
  const unused = [...(aliases?.values() ?? []), ...(name.startsWith("Script") ? SCRIPTS_WITHOUT_CHARACTERS : [])];
  for (const value of unused) if (!byLongName.has(value) && !NEWER_VALUES.test(value)) byLongName.set(value, EMPTY);
  const values = [...byLongName].map(([value, codePoints]) => ({ names: addAliases(value, aliases), codePoints }));
  return { names: getPropertyNames(name), values };
}

/** Its keys are like "230=Above". The number becomes an alias. */
function readCombiningClass(name: string, sets: Map<string, InversionList>): Property {
  const values = [...new Set([...sets.keys(), ...EMPTY_COMBINING_CLASSES])].map((key) => {
    const [number, long] = key.split("=");
    const names = addAliases(long, valueAliases.get("Canonical_Combining_Class"), [number]);
    return { names, codePoints: sets.get(key) ?? EMPTY };
  });
  return { names: getPropertyNames(name), values };
}

/** As in ICU, each version takes in the earlier ones. */
function readAge(sets: Map<string, InversionList>): Property {
  let soFar = EMPTY;
  const values = [...sets].map(([version, added]) => {
    if (version === "Unassigned") return { names: [version, "NA"], codePoints: added };
    soFar = union(soFar, added);
    return { names: [version, `V${version.replace(".", "_")}`], codePoints: soFar };
  });
  return { names: getPropertyNames("Age"), values };
}

/** Each value is named as a pattern must write it: 0.5 and not 1/2. */
function readNumericValue(sets: Map<string, InversionList>): Property {
  const numbered = [...sets].map(([fraction, codePoints]) => {
    const [numerator, denominator = 1] = fraction.split("/").map(Number);
    return { number: numerator / denominator, codePoints };
  });
  numbered.sort((a, b) => a.number - b.number);
  const values = numbered.map(({ number, codePoints }) => ({ names: [String(number)], codePoints }));
  return { names: getPropertyNames("Numeric_Value"), values };
}

function readExtraProperty(name: string, sets: Map<string, InversionList>): Property {
  if (sets.size === 1) return readBinaryProperty(name, sets.get("Yes") as InversionList);
  if (name === "Age") return readAge(sets);
  if (name === "Numeric_Value") return readNumericValue(sets);
  return name.endsWith("Combining_Class") ? readCombiningClass(name, sets) : readEnumeratedProperty(name, sets);
}

async function readStringProperty(name: string): Promise<Property> {
  const members = await readUcd<string[]>(`Sequence_Property/${name}/index`);
  const singles = members.filter((member) => [...member].length === 1).map((member) => member.codePointAt(0) as number);
  const strings = members.filter((member) => [...member].length > 1).sort();
  return readBinaryProperty(name, fromRanges(singles.map((codePoint) => [codePoint, codePoint])), strings);
}

/** Every property but Name, by its long name. */
export async function readProperties(): Promise<Map<string, Property>> {
  const properties: Property[] = [];
  for (const [name, set] of await readUcdProperty("Binary_Property")) {
    if (!NOT_IN_ICU.test(name)) properties.push(readBinaryProperty(name, set));
  }
  for (const name of ENUMERATED) properties.push(readEnumeratedProperty(name, await readUcdProperty(name)));
  for (const [name, sets] of readExtraProperties()) properties.push(readExtraProperty(name, sets));
  for (const name of OF_STRINGS) properties.push(await readStringProperty(name));
  return new Map(properties.map((property) => [property.names[0], property]));
}
