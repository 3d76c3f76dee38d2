const DEFINITION_LABEL = /^[ \t>]*\[(?!\^)([^[\]]{1,999})\]:/gm;

/** The labels of the lines that look like link definitions, normalized as both parsers do. */
export function findDefinitionLabels(text: string): string[] {
  if (!text.includes("]:")) return [];
  return Array.from(text.matchAll(DEFINITION_LABEL), ([, label]) =>
    label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase(),
  );
}
