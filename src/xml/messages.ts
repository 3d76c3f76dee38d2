// Error messages for ill-formed XML.
import { formatHex } from "../text/utf16.ts";

export const BARE_AMPERSAND = 'This "&" starts no reference. Write it as &amp;';

const REASONS: Readonly<Record<string, string>> = {
  "disallowed character": 'This character is not allowed here. XML forbids most control characters, and "<" in a value',
  "disallowed character in tag name": 'This character cannot be in the name of a tag. Write a "<" in text as &lt;',
  "document must contain a root element": "There is no XML element",
  "documents may contain only one root": "There is a second root element",
  "empty entity name": BARE_AMPERSAND,
  "incorrect syntax": '"<!" starts no comment or CDATA section here. Write a "<" in text as &lt;',
  "malformed character entity": "This reference names no character that XML allows",
  "malformed comment": 'A comment cannot hold "--"',
  "text data outside of root node": "There is text outside the root element",
  "weird empty close tag": "This end tag has no name",
};

/** Converts a message from saxes to a sentence. `character`, the last one read, is named if it may be invisible. */
export function formatReason(message: string, character: string): string {
  const clause = message.replace(/\.$/, "");
  const isInvisible = clause.startsWith("disallowed character") && /[^ -~\t\r\n\uFFFF]/.test(character);
  const number = isInvisible ? ` (U+${formatHex(character.codePointAt(0) as number)})` : "";
  const reason = (REASONS[clause] ?? `The XML is ill-formed: ${clause}`).replace("character", `character${number}`);
  return reason.endsWith(";") ? reason : `${reason}.`;
}
