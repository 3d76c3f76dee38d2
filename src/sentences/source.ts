// The types of the data generated from data/sentences/: unexpanded templates and word lists.

/** A rule whose patterns may name a definition, as `<space>`, or word lists, as `<titles|never>`. */
export interface Template {
  readonly break: boolean;
  readonly before: string;
  readonly after: string;
  readonly comment: string;
  /** The language code or `habits` entry that a language must have to get this rule. */
  readonly condition?: string;
  /** The language code or `habits` entry that a language must not have. */
  readonly exception?: string;
}

/** Templates that share a priority level. */
export interface Section {
  readonly name: string;
  readonly templates: readonly Template[];
}

/** The data of one language. Each string except `name` is a space-separated list. */
export interface Language {
  readonly name: string;
  /** Its primary subtags, in lower case. Empty for the lists that all languages share. */
  readonly codes: string;
  /** Its quotation marks, an opening and a closing one in each entry. */
  readonly quotes: string;
  readonly habits: string;
  /** Words by the name of their list. Abbreviations lack their last stop. `=` before a word keeps it in lower case. */
  readonly lists: Readonly<Record<string, string>>;
}

/** A language's metadata without its rules, so that a program that uses the images loads no rules. */
export interface CatalogEntry {
  /** The first is the shortest, and names the language's images. */
  readonly codes: readonly string[];
  readonly quotes: readonly string[];
}
