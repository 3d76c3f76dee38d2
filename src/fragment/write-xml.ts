// Serializes the parts of XLIFF 2 that do not depend on tags: attributes, text and original data.
import { checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { formatHex } from "../text/utf16.ts";
import { escapeAttribute, escapeText, replaceForbidden } from "../xml/escape.ts";

/** Attributes by name. Those that are undefined are not written. */
export type Attributes = Record<string, string | undefined>;

const NAME_TOKEN =
  /^[\w.:\-\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]+$/u;

/** XLIFF 2 requires an NMTOKEN. `subject` names the id and starts a sentence. */
export function checkId(id: unknown, subject: string): void {
  checkString(id, subject);
  if (!NAME_TOKEN.test(id)) throw createArgumentError(subject, 'an NMTOKEN (letters, digits and "._:-")', id);
}

export function writeAttributes(attributes: Attributes): string {
  let xml = "";
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null) continue;
    const checked = replaceForbidden(String(value), (code) => {
      throw new SrxkitError(
        "invalid-argument",
        `The ${name} of a tag holds U+${formatHex(code)}, which no attribute can hold.`,
      );
    });
    xml += ` ${name}="${escapeAttribute(checked)}"`;
  }
  return xml;
}

/** Text as XML, with a `<cp>` for each character that XML forbids. */
export function writeText(text: string): string {
  return replaceForbidden(escapeText(text), (code) => `<cp hex="${formatHex(code)}"/>`);
}

export function writeOriginalData(dataById: ReadonlyMap<string, string>): string {
  const elements = [...dataById].map(([id, data]) => `<data${writeAttributes({ id })}>${writeText(data)}</data>`);
  return elements.length === 0 ? "" : `<originalData>${elements.join("")}</originalData>`;
}
