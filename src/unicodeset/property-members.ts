// A property as the members of a set, and the error messages for unknown properties.
import { Members } from "./members.ts";
import { getPropertyCodePoints, getPropertyStrings, isNameProperty, suggestProperty } from "./properties.ts";
import { getPropertyNames } from "./property-tables.ts";

const quoteName = (name: string): string => JSON.stringify(name.length > 90 ? `${name.slice(0, 90)}…` : name);
const formatSuggestion = (suggestion?: string): string =>
  suggestion === undefined ? "" : ` Did you mean "${suggestion}"?`;

export function formatUnknownProperty(name: string, suggestion: string | undefined): string {
  return `There is no property ${quoteName(name)}.${formatSuggestion(suggestion)}`;
}

/** The members of `\p{name=value}`, or else an error message. */
export function getPropertyMembers(name: string, value: string): Members | string {
  const list = getPropertyCodePoints(name, value);
  if (list !== undefined) return new Members(list, getPropertyStrings(name, value));
  const isName = isNameProperty(name);
  if (!isName && getPropertyNames().indexOf(name) < 0) return formatUnknownProperty(name, suggestProperty(name, value));
  if (value === "") return `The property ${quoteName(name)} needs a value, after "=".`;
  if (isName) return `No character is named ${quoteName(value)}.`;
  return `The property ${quoteName(name)} has no value ${quoteName(value)}.${formatSuggestion(suggestProperty(name, value))}`;
}
