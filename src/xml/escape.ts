// Writes text so that an XML parser reads the same text back.

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const toCharacterReference = (char: string): string => REFERENCES[char];

/** `text` as the content of an element. Characters that XML forbids stay: see {@link replaceForbidden}. */
export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, toCharacterReference);
}

/** `text` as the value of an attribute, to stand between two of `quote`. */
export function escapeAttribute(text: string, quote: '"' | "'" = '"'): string {
  return text.replace(quote === '"' ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g, toCharacterReference);
}

/** Whether XML 1.0 can hold a code point at all, as itself or as a reference. */
export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** `text`, with each character that XML 1.0 cannot hold, lone surrogates too, replaced as the caller says. */
export function replaceForbidden(text: string, replace: (code: number, offset: number) => string): string {
  return text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (char, offset) =>
    replace(char.charCodeAt(0), offset),
  );
}

/** Escaped text or an attribute's value, with a numbered reference for each character that its encoding lacks. */
export function escapeUnencodable(xml: string, canEncode: (text: string) => boolean): string {
  if (canEncode(xml)) return xml;
  return xml.replace(/[^ -~\t\n\r]/gu, (char) =>
    canEncode(char) ? char : `&#x${char.codePointAt(0)?.toString(16).toUpperCase()};`,
  );
}
