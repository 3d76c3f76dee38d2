// The built-in rules as images for the kernel, as data/generated/on-demand/sentences/ stores them. A language's program
// is three parts: the trees that all languages share, the rules for line breaks, and the language's own part.
import { Program } from "../srx/runtime/program.ts";
import type { ListName } from "./rule-lists.ts";

/** Some rules. A part for line breaks only refers to shared trees, so either may come before a language's part. */
export interface StoredPart {
  readonly image: string;
  readonly ruleCount: number;
}

/** shared.json. Each CODE.json is a `StoredPart`. */
export interface SharedParts {
  readonly image: string;
  readonly lines: Readonly<Record<ListName, StoredPart>>;
}

/** The generator has compiled these rules within the default limits. */
const NO_NODE_LIMIT = Infinity;

export function createStoredProgram(shared: SharedParts, own: StoredPart, list: ListName): Program {
  return new Program({ image: shared.image + shared.lines[list].image + own.image, nodeLimit: NO_NODE_LIMIT });
}
