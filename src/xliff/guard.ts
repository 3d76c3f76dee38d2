// The last checks on a rewritten file: what was well-formed must still be.
import { SrxkitError } from "../core/errors.ts";
import { PLACEHOLDERS } from "../encoding/byte-variants.ts";
import { type SourceOptions, StreamDecoder } from "../encoding/decode.ts";
import { getNamespacesInScope, type XmlElement } from "../xml/nodes.ts";
import { ElementChecker } from "../xml/output-check.ts";
import { writeAttribute } from "./markup.ts";
import type { Unit } from "./units.ts";

/** A reference whose validity depends on the file's DOCTYPE or XML version. */
const CUSTOM_REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)[^\s&;<>"'\]]+;/g;
// Neither of these can be ill-formed. Without them most units have the same markup, which is then parsed only once.
// Parsing every unit again took a fifth of the time of a split. Indentation stays, since it is the same in most units.
const PLAIN_TEXT = />(?![ \t\r\n]+<)[\t\n\r -%'-;=?-\uD7FF\uE000-\uFFFD]+(?=<)/g;
const PLAIN_ID = / id="[\w.:-]*"(?=[ />])/g;
const MAX_CACHED_UNITS = 1024;
const MAX_CACHED_LENGTH = 4096;
const ALL_PLACEHOLDERS = new RegExp(PLACEHOLDERS, "gu");

/** Checks the new text of the units of one file. */
export class UnitGuard {
  readonly #file: string | undefined;
  readonly #checker = new ElementChecker();
  /** The markup that is well-formed under `#declarations`. */
  readonly #checkedMarkup = new Set<string>();
  /** The parent of the last unit, and the declarations of the prefixes in scope there. */
  #parent: XmlElement | undefined;
  #declarations = "";

  constructor(file: string | undefined) {
    this.#file = file;
  }

  /** Returns `xml`, if it is well-formed as a replacement for `unit`. */
  check(unit: Unit, xml: string): string {
    const { parent, line, column } = unit.element;
    if (parent !== this.#parent) this.#setParent(parent as XmlElement);
    const markup = xml.replace(PLAIN_TEXT, ">").replace(PLAIN_ID, ' id=""');
    if (this.#checkedMarkup.has(markup)) return xml;
    let masked = maskCopiedMatches(markup, unit, CUSTOM_REFERENCE);
    if (!masked.isWellFormed()) masked = maskCopiedMatches(masked, unit, ALL_PLACEHOLDERS);
    if (this.#checkedMarkup.has(masked)) return xml;
    this.#checker.check(`<_${this.#declarations}>${masked}</_>`, { file: this.#file, line, column });
    if (this.#checkedMarkup.size === MAX_CACHED_UNITS) this.#checkedMarkup.clear();
    if (masked.length <= MAX_CACHED_LENGTH) this.#checkedMarkup.add(masked);
    return xml;
  }

  #setParent(parent: XmlElement): void {
    const declarations = writePrefixDeclarations(parent);
    if (declarations !== this.#declarations) this.#checkedMarkup.clear();
    this.#parent = parent;
    this.#declarations = declarations;
  }
}

function writePrefixDeclarations(element: XmlElement): string {
  return [...getNamespacesInScope(element)]
    .map(([prefix, namespace]) => (prefix === "" ? "" : writeAttribute(`xmlns:${prefix}`, namespace)))
    .join("");
}

/** Replaces each match of `pattern` in `xml` that `unit` has too. Such text is valid only in the context of the file. */
function maskCopiedMatches(xml: string, unit: Unit, pattern: RegExp): string {
  let originalMatches: Set<string> | undefined;
  return xml.replace(pattern, (match) => {
    originalMatches ??= new Set(unit.text.match(pattern));
    return originalMatches.has(match) ? "_" : match;
  });
}

/**
 * For a file that is read in an encoding that the caller names. An XML parser goes by what the file itself says, and a
 * cut made in the wrong encoding can fall inside one of its characters.
 */
export class EncodingGuard {
  readonly #options: SourceOptions;
  readonly #input = new ValidatingDecoder();
  readonly #output = new ValidatingDecoder();

  constructor(options: SourceOptions) {
    this.#options = options;
  }

  push(input: Uint8Array, output: Uint8Array): void {
    this.#input.run((decoder) => decoder.push(input));
    this.#output.run((decoder) => decoder.push(output));
  }

  end(output: Uint8Array): void {
    this.#input.run((decoder) => decoder.end());
    this.#output.run((decoder) => decoder.end(output));
    if (!this.#input.isValid || this.#output.isValid) return;
    const { file, encoding } = this.#options;
    const reason = `The file is valid in its own encoding, and written as ${encoding} it would not be. Leave out --encoding (in code, the encoding option).`;
    throw new SrxkitError("bad-encoding", reason, { file });
  }
}

/** Finds out whether a file can be decoded with no encoding named. */
class ValidatingDecoder {
  isValid = true;
  readonly #decoder = new StreamDecoder({ xml: true });

  run(step: (decoder: StreamDecoder) => unknown): void {
    try {
      if (this.isValid) step(this.#decoder);
    } catch (error) {
      if (!(error instanceof SrxkitError)) throw error;
      this.isValid = false;
    }
  }
}
