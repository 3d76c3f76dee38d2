// The result of reading a rule file in any format.
import type { Place, SRXWarning } from "../model.ts";
import type { Content } from "./content.ts";

/** Where an element starts, and where the text of its patterns does. */
export interface Locations extends Place {
  before?: Place;
  after?: Place;
  maskRule?: Place;
}

export interface ReadResult {
  readonly content: Content;
  /** Whether the file shows that its patterns are Java's: by Okapi's `<options>`, or by `JAVA_DIALECT_INSTRUCTION`. */
  readonly isJavaDialect?: boolean;
  readonly warnings: SRXWarning[];
  /** By rule, by map, by a group's array of rules, and by the options. */
  readonly locations: WeakMap<object, Locations>;
}
