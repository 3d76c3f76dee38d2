// The lines of a rules.properties file. They are Java's, except that a backslash in a value stays, so `\d` is a digit.

export interface Property {
  readonly key: string;
  /** Undefined if the line has no separator. */
  readonly value: string | undefined;
  /** The line that it starts on. */
  readonly line: number;
}

/** In the text of a comment, a space before the backslash separates two words. In a pattern it would have to match. */
const PROSE_KEY = /^[^=:]*\.quickAdd\.locQualityIssueComment\s*[=:]/;

export function* readProperties(text: string): Generator<Property> {
  const lines = text.split(/\r\n?|\n/);
  for (let lineIndex = 0; lineIndex < lines.length; lineIndex++) {
    const line = lineIndex + 1;
    let lineText = lines[lineIndex].trim();
    if (lineText === "" || lineText.startsWith("#") || lineText.startsWith("!")) continue;
    const isProse = PROSE_KEY.test(lineText);
    let entry = "";
    while (isContinued(lineText)) {
      entry += isProse ? lineText.slice(0, -1) : trimUnescapedEnd(lineText.slice(0, -1));
      lineText = lines[++lineIndex]?.trim() ?? "";
    }
    entry += lineText;
    const separator = entry.search(/[=:]/);
    if (separator < 0) yield { key: entry, value: undefined, line };
    else yield { key: entry.slice(0, separator).trim(), value: entry.slice(separator + 1).trim(), line };
  }
}

/** A space that is escaped stays. */
function trimUnescapedEnd(text: string): string {
  const trimmed = text.trimEnd();
  return isContinued(trimmed) ? text.slice(0, trimmed.length + 1) : trimmed;
}

function isContinued(line: string): boolean {
  let backslashCount = 0;
  while (line[line.length - 1 - backslashCount] === "\\") backslashCount++;
  return backslashCount % 2 === 1;
}

/** Text that is not a regex, without the escapes that Java's tools write: `\u00e9`, `\#`, `\:` and the like. */
export function unescapeText(text: string): string {
  return text.replace(
    /\\(?:u([\da-fA-F]{4})|([ #!=:]))/g,
    (_, hex, char) => char ?? String.fromCharCode(Number.parseInt(hex, 16)),
  );
}
