import { expect, test } from "vitest";
import { readProperties } from "../../scripts/lib/unicode-properties.ts";
import { readUcd } from "../../scripts/lib/unicode-source.ts";
import { listProperties, listPropertyValues, UnicodeSet } from "../../src/unicodeset/index.ts";
import { findCodePointByName } from "../../src/unicodeset/names.ts";
import { getPropertyCodePoints, getPropertyStrings } from "../../src/unicodeset/properties.ts";
import { captureError } from "../support/errors.ts";

test("every value of every property, by every name, decodes to what its source holds", async () => {
  const mismatches = [];
  const properties = await readProperties();
  for (const { names, values, strings = [] } of properties.values()) {
    for (const value of values) {
      const valueNames = value.names.length > 0 ? value.names : [""];
      const namePairs = names.flatMap((name) => valueNames.map((each) => [name, each]));
      mismatches.push(
        ...namePairs.filter((each) => getPropertyCodePoints(...each)?.join() !== value.codePoints.join()),
      );
    }
    expect(getPropertyStrings(names[0])).toEqual(strings);
  }
  expect(mismatches).toEqual([]);
  expect(
    listProperties()
      .map(({ name }) => name)
      .sort(),
  ).toEqual([...properties.keys(), "Name"].sort());
}, 60_000);

test("every character is found by its name", async () => {
  const names = [...(await readUcd("Names/index"))];
  expect(names.length).toBeGreaterThan(150_000);
  expect(names.filter(([codePoint, name]) => findCodePointByName(name) !== codePoint)).toEqual([]);
}, 60_000);

test.each([
  [" em   dash ", 0x2014],
  ["LATIN CAPITAL LETTER GHA", 0x1a2],
  ["<control-000A>", 0xa],
  ["<lead surrogate-D800>", 0xd800],
  ["<noncharacter-FFFE>", 0xfffe],
  ["<unassigned-FFFE>", undefined],
  ["<control-0041>", undefined],
  ["EM_DASH", undefined],
  ["CJK UNIFIED IDEOGRAPH-A000", undefined],
  ["ſPACE", undefined],
])("the name %j", (name, codePoint) => {
  expect(findCodePointByName(name)).toBe(codePoint);
});

test.each([
  ["Lowercase letter", "k", "K"],
  ["GEN-ERAL_category = l u", "K", "k"],
  ["Sc", "$", "k"],
  ["Cyrl", "я", "k"],
  ["scx=Arab", "،", ","],
  ["Alpha=F", "1", "k"],
  ["age=2.1", "€", "₭"],
  ["age=2.9", "k", "₭"],
  ["age=V3_0", "₭", "😀"],
  ["age=99", "😀", "\u0378"],
  ["nv=.25", "¼", "4"],
  ["nv=-0.5", "\u0f33", "½"],
  ["ccc=2.3e2", "\u0301", "k"],
  ["tccc=Above", "é", "e"],
  ["ID_Type=Technical", "ǀ", "k"],
  ["RGI_Emoji", "🇫🇮", "🇫"],
  ["RGI_Emoji=No", "🇫", "🇫🇮"],
])("\\p{%s} has %s and not %s", (property, inside, outside) => {
  const set = new UnicodeSet(`\\p{${property}}`);
  expect([set.contains(inside), set.contains(outside)]).toEqual([true, false]);
  expect(new UnicodeSet("[k{lm}]").applyPropertyAlias(...property.split("=")).equals(set)).toBe(true);
});

test.each(["Hant", "nv=0.123", "ccc=254", "age=0.5", "GCB=EB"])("\\p{%s} is valid and empty", (property) => {
  expect(new UnicodeSet(`\\p{${property}}`).isEmpty).toBe(true);
});

test.each([
  ["Alphabetc", 'There is no property "Alphabetc". Did you mean "Alphabetic"?'],
  ["Cyrilic", 'There is no property "Cyrilic". Did you mean "Cyrillic"?'],
  ["IsGreek", 'There is no property "IsGreek". Did you mean "Greek"?'],
  ["InArrows", 'There is no property "InArrows". Did you mean "Block=Arrows"?'],
  ["Box_Drawing", 'There is no property "Box_Drawing". Did you mean "Block=Box_Drawing"?'],
  ["Scirpt=Thai", 'There is no property "Scirpt". Did you mean "Script=Thai"?'],
  ["qqqqqqqq", 'There is no property "qqqqqqqq".'],
  ["Other_Math", 'There is no property "Other_Math".'],
  ["lb=Numerc", 'The property "lb" has no value "Numerc". Did you mean "lb=Numeric"?'],
  ["Script", 'The property "Script" needs a value, after "=".'],
  ["Any=Yes", 'The property "Any" has no value "Yes".'],
  ["nv=1/2", 'The property "nv" has no value "1/2".'],
  ["ccc=2-30", 'The property "ccc" has no value "2-30".'],
  ["ccc=256", 'The property "ccc" has no value "256".'],
  ["name=NOPE", 'No character is named "NOPE".'],
])("\\p{%s} is rejected", (property, expectedMessage) => {
  const error = captureError(() => new UnicodeSet(`[k\\p{${property}}]`));
  expect([error.code, error.offset, error.message.split("\n")[0]]).toEqual(["unknown-property", 2, expectedMessage]);
});

test("properties and values are listed with their aliases", () => {
  expect(listProperties()).toContainEqual({ name: "White_Space", aliases: ["WSpace", "space"], binary: true });
  expect(listProperties()).toContainEqual({ name: "Name", aliases: ["na"], binary: false });
  expect(listPropertyValues("sc")).toContainEqual({ name: "Greek", aliases: ["Grek"] });
  expect(listPropertyValues("dash").map(({ name }) => name)).toEqual(["Yes", "No"]);
  expect(listPropertyValues("na")).toEqual([]);
  expect(captureError(() => listPropertyValues("Blok")).message).toContain('"Block"');
});
