// Parts of messages about groups and maps, which errors, warnings and findings share.
import type { LanguageMap } from "../model.ts";

/** Joins the first 50 of `items` for a message, followed by the count of the rest. */
export function formatList(items: readonly string[]): string {
  const MAX_LISTED_ITEMS = 50;
  const rest = items.length > MAX_LISTED_ITEMS ? `, and ${items.length - MAX_LISTED_ITEMS} more` : "";
  return items.slice(0, MAX_LISTED_ITEMS).join(", ") + rest;
}

/** A sentence that names the groups. */
export function describeGroups(groups: ReadonlyMap<string, unknown>): string {
  return groups.size === 0
    ? "There are no groups."
    : `The groups are ${formatList([...groups.keys()].map((name) => `"${name}"`))}.`;
}

/** A sentence about a map whose group is missing. */
export function describeUnknownGroup({ pattern, ruleName }: LanguageMap): string {
  return `The language map "${pattern}" names the group "${ruleName}", which does not exist.`;
}
