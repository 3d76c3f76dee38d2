// The flag --markup, for the commands that read text. A parser is loaded only when it is asked for.
import { Option } from "commander";
import { MARKUP_EXTENSIONS, MARKUP_FORMATS, type MarkupFormat } from "../../markup/formats.ts";
import { addCompressedExtensions } from "../io/compression.ts";

export interface MarkupFlags {
  readonly markup?: MarkupFormat | "none";
}

export function createMarkupOption(): Option {
  const description = "read the input as this format, or with none as prose (default: by its extension)";
  return new Option("-m, --markup <format>", description).choices([...MARKUP_FORMATS, "none"]);
}

export const getMarkupFormat = ({ markup }: MarkupFlags): MarkupFormat | undefined =>
  markup === "none" ? undefined : markup;

/** The extensions of the files to read from directories. Undefined for all. */
export function getMarkupExtensions(format: MarkupFormat | undefined): readonly string[] | undefined {
  const extensions =
    format && MARKUP_EXTENSIONS[format]?.concat((format === "markdown" && MARKUP_EXTENSIONS.mdx) || []);
  return extensions && addCompressedExtensions(extensions);
}
