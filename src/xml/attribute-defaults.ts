// The default values that the ATTLIST declarations of a DOCTYPE give to attributes. See XML 1.0, 3.3.2 and 5.1.
import { createLimitError, type Limits } from "../core/limits.ts";
import type { Entities } from "./entities.ts";

/** A comment, an instruction, a quoted string, the ">" of a declaration, or a word. Each runs to the end if unclosed. */
const TOKEN = /<!--[\s\S]*?(?:-->|$)|<\?[\s\S]*?(?:\?>|$)|"[^"]*"?|'[^']*'?|>|<?[^\s"'<>[\]]+/g;
/** Defaults may add this many units for each unit of the document, beyond `entityText`. */
const MAX_GROWTH = 8;

interface Default {
  readonly literal: string;
  /** Of any other type, the value loses its outer and repeated spaces. */
  readonly isCdata: boolean;
  value?: string;
}

export class AttributeDefaults {
  /** By element and attribute, as their names are written. */
  readonly #defaults: Map<string, Map<string, Default>>;
  readonly #entities: Entities;
  readonly #limits: Limits;
  #added = 0;

  /** Undefined if the DOCTYPE gives no default. */
  static of(doctype: string, entities: Entities, limits: Limits): AttributeDefaults | undefined {
    const defaults = readDefaults(doctype);
    return defaults.size > 0 ? new AttributeDefaults(defaults, entities, limits) : undefined;
  }

  private constructor(defaults: Map<string, Map<string, Default>>, entities: Entities, limits: Limits) {
    this.#defaults = defaults;
    this.#entities = entities;
    this.#limits = limits;
  }

  /** The names and values of the defaults that a start tag, at `offset` in the document, does not override. */
  findMissing(element: string, written: readonly { name: string }[], offset: number): [string, string][] {
    const names = new Set(written.map(({ name }) => name));
    const found: [string, string][] = [];
    for (const [name, each] of this.#defaults.get(element) ?? []) {
      if (names.has(name)) continue;
      each.value ??= this.#normalize(each);
      found.push([name, each.value]);
      this.#added += name.length + each.value.length;
    }
    if (this.#added <= this.#limits.entityText + MAX_GROWTH * offset) return found;
    throw createLimitError(this.#limits, "entityText", "The defaults of an ATTLIST add too much text");
  }

  #normalize({ literal, isCdata }: Default): string {
    const value = literal.replace(/[\t\n\r]|&([^&;]+);/g, (_, name) => (name ? this.#entities.resolve(name) : " "));
    return isCdata ? value : value.split(" ").filter(Boolean).join(" ");
  }
}

function readDefaults(doctype: string): Map<string, Map<string, Default>> {
  const defaults = new Map<string, Map<string, Default>>();
  /** The first declaration of an attribute counts, even if it gives no default. */
  const declared = new Set<string>();
  /** Inside an ATTLIST: the element's name, then the words so far of one attribute's definition. */
  let words: string[] | undefined;
  for (const [token] of doctype.matchAll(TOKEN)) {
    const isQuoted = /^["']/.test(token);
    if (token === "<!ATTLIST") words = [];
    else if (token === ">") words = undefined;
    else if (!isQuoted && token !== "#REQUIRED" && token !== "#IMPLIED") words?.push(token);
    else if (words && words.length > 2) {
      const [element, name, type] = words;
      if (isQuoted && !declared.has(`${element} ${name}`)) {
        const each = { literal: token.slice(1, -1), isCdata: type === "CDATA" };
        defaults.getOrInsertComputed(element, () => new Map()).set(name, each);
      }
      declared.add(`${element} ${name}`);
      words = [element];
    }
  }
  return defaults;
}
