// The attributes whose values a reader sees or hears: HTML's "translatable attributes", and those of ARIA.
import type { Range } from "../srx/model.ts";

/** `start` and `end` are those of the value, without its quotation marks. */
export interface Attribute extends Range {
  readonly name: string;
}

/** For each attribute, the elements on which it is text. `true` stands for all that are rendered. */
const TRANSLATABLE = new Map<string, true | readonly string[]>([
  ["title", true],
  ["aria-label", true],
  ["aria-description", true],
  ["aria-placeholder", true],
  ["aria-roledescription", true],
  ["aria-valuetext", true],
  ["alt", ["img", "area", "input"]],
  ["abbr", ["th"]],
  ["label", ["optgroup", "option", "track"]],
  ["placeholder", ["input", "textarea"]],
  ["value", ["input"]],
  ["content", ["meta"]],
]);
const UNRENDERED_ELEMENTS = ["link", "script", "style", "base"];
const BUTTON_TYPE = /^(?:button|reset|submit)$/i;
const TEXT_METADATA = /^(?:description|keywords|application-name|(?:og|twitter):(?:title|description|image:alt))$/i;
/** The properties that components conventionally render as text. */
const COMPONENT_PROPERTIES = ["title", "label", "description", "caption", "alt", "placeholder", "summary"];

/** Whether `findTranslatable` or the scope of an element can depend on an attribute. */
export const isRelevantAttribute = (name: string): boolean => RELEVANT.has(name);

const RELEVANT = new Set([...TRANSLATABLE.keys(), ..."lang xml:lang translate xmlns type name property".split(" ")]);

/** The attributes of an HTML element that hold text. Their offsets are relative to `input`. */
export function findTranslatable(element: string, attributes: readonly Attribute[], input: string): Attribute[] {
  const hasValue = (names: readonly string[], pattern: RegExp): boolean =>
    attributes.some(({ name, start, end }) => names.includes(name) && pattern.test(input.slice(start, end)));
  return attributes.filter(({ name }) => {
    const elements = TRANSLATABLE.get(name);
    if (elements === true) return !UNRENDERED_ELEMENTS.includes(element);
    if (!elements?.includes(element)) return false;
    if (name === "value") return hasValue(["type"], BUTTON_TYPE);
    return name !== "content" || hasValue(["name", "property"], TEXT_METADATA);
  });
}

export const findTranslatableProperties = (properties: readonly Attribute[]): Attribute[] =>
  properties.filter(({ name }) => COMPONENT_PROPERTIES.includes(name) || TRANSLATABLE.get(name) === true);
