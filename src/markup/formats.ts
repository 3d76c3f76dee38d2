// The names of the formats, for code that must not load a parser.

/** A `message` is an interface string: ICU MessageFormat, printf, `{name}`, `{{ x }}`, and tags such as `<0>`. */
export type MarkupFormat = "html" | "markdown" | "mdx" | "message";

export const MARKUP_FORMATS: readonly MarkupFormat[] = ["html", "markdown", "mdx", "message"];

export const REFLOW_FORMATS: readonly MarkupFormat[] = ["markdown", "mdx"];

/** The file extensions of each format. Messages have none of their own. */
export const MARKUP_EXTENSIONS: Partial<Record<MarkupFormat, readonly string[]>> = {
  html: [".html", ".htm", ".xhtml"],
  markdown: [".md", ".markdown"],
  mdx: [".mdx"],
};

/** The format that the extension of `name` implies, if any. */
export const detectMarkupFormat = (name: string): MarkupFormat | undefined =>
  MARKUP_FORMATS.find((format) =>
    MARKUP_EXTENSIONS[format]?.some((extension) => name.toLowerCase().endsWith(extension)),
  );
