// Lists the properties that patterns take, and their values.
import { checkString } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { findNearestPropertyName, isNameProperty, NAME, NO, takesNoValue, YES } from "./properties.ts";
import { formatUnknownProperty } from "./property-members.ts";
import { getPropertyNames, getValueNames, isBinary } from "./property-tables.ts";

/** A property, or a value of one. */
export interface PropertyName {
  /** The long name, such as `General_Category` or `Uppercase_Letter`. */
  readonly name: string;
  /** The other names that patterns take, such as `gc` or `Lu`. */
  readonly aliases: string[];
}

/** A property that patterns take. */
export interface PropertyInfo extends PropertyName {
  /** Whether it stands without a value, as in `\p{Alphabetic}`. */
  readonly binary: boolean;
}

const toPropertyName = ([name, ...aliases]: string[]): PropertyName => ({ name, aliases });

/** Every property that patterns take, in the order of their names. It needs no data beyond what is always there. */
export function listProperties(): PropertyInfo[] {
  const properties = [...getPropertyNames().listNames(), NAME].map((names, index) => ({
    ...toPropertyName(names),
    binary: isBinary(index),
  }));
  return properties.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

/**
 * The values of a property, whose name matches loosely. `Name` has too many to list, and `Any`, `ASCII` and `Assigned`
 * take none: their lists are empty.
 * @throws `unknown-property`
 */
export function listPropertyValues(property: string): PropertyName[] {
  checkString(property, "The property");
  if (isNameProperty(property) || takesNoValue(property)) return [];
  const index = getPropertyNames().indexOf(property);
  if (index < 0)
    throw new SrxkitError("unknown-property", formatUnknownProperty(property, findNearestPropertyName(property)));
  const values = (isBinary(index) ? [YES, NO] : getValueNames(index).listNames()).map(toPropertyName);
  // Blocks are stored in the order of their code points.
  return index === getPropertyNames().indexOf("Block") ? values.sort((a, b) => (a.name < b.name ? -1 : 1)) : values;
}
