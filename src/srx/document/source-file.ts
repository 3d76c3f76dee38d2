// The file that a document was read from, kept so that the document can be saved in the same layout and encoding.
import { decode } from "../../encoding/decode.ts";
import { createXmlEncodingTest } from "../../encoding/encode.ts";
import { Splicer } from "../../encoding/splicer.ts";
import { escapeUnencodable } from "../../xml/escape.ts";
import type { XmlOptions } from "../../xml/reader.ts";
import type { Content } from "./content.ts";
import { computeLayoutEdits } from "./keep-layout.ts";
import type { SaveOptions } from "./write-xml.ts";
import { applyEdits } from "./xml-patch.ts";

export interface SourceFile extends XmlOptions, Pick<SaveOptions, "nonValidInfo"> {
  readonly input: string | Uint8Array;
  readonly encoding: string | undefined;
}

const BOM = "\uFEFF";
const OTHER_ENCODING = /^(\s*<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i;

function patchSource(source: SourceFile, content: Content) {
  const { input } = source;
  const { text, encoding } =
    typeof input === "string"
      ? { text: input.replace(/^\uFEFF/, ""), encoding: { name: "utf-8", bom: input.startsWith(BOM) } }
      : decode(input, { ...source, xml: true });
  const canEncode = typeof input === "string" ? () => true : createXmlEncodingTest(text, encoding);
  const edits = computeLayoutEdits(text, content, source, (xml) => escapeUnencodable(xml, canEncode));
  return edits && { pieces: applyEdits(text, edits), bom: encoding.bom };
}

/** The source text updated to `content`, with its byte order mark. Undefined if the file must be rewritten. */
export function getEditedText(source: SourceFile, content: Content): string | undefined {
  const edited = patchSource(source, content);
  return edited && (edited.bom ? BOM : "") + Array.from(edited.pieces, ({ text }) => text).join("");
}

/** Like `getEditedText`, but its XML declaration is right for a string that is saved as UTF-8. */
export const getEditedUtf8Text = (source: SourceFile, content: Content): string | undefined =>
  getEditedText(source, content)?.replace(OTHER_ENCODING, "$1UTF-8");

/** Like `getEditedText`, but in the file's own encoding if it was read as bytes. */
export function getEditedFile(source: SourceFile, content: Content): string | Uint8Array | undefined {
  // A string is saved as UTF-8, whatever it was decoded from.
  if (typeof source.input === "string") return getEditedUtf8Text(source, content);
  const edited = patchSource(source, content);
  if (!edited) return undefined;
  const splicer = new Splicer({ ...source, xml: true });
  splicer.push(source.input);
  splicer.end();
  for (const { text, offset } of edited.pieces) {
    splicer.write(offset === undefined ? text : splicer.getSourceForm(text, offset));
  }
  return splicer.takeOutput();
}
