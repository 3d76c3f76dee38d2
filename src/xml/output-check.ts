// Checks XML that srxkit has written, before it can replace a file.
import { type SourceLocation, SrxkitError } from "../core/errors.ts";
import { XmlReader } from "./reader.ts";

const OPTIONS = { limits: { xmlDepth: Infinity } };

/** Throws unless `xml` is a well-formed document. `location` is that of the input that it was made from. */
export function checkWellFormed(xml: string, location: SourceLocation = {}): void {
  const reader = new XmlReader({ open: () => false }, OPTIONS);
  reportAsOutputError(location, () => {
    reader.write(xml);
    reader.end();
  });
}

/** Checks many elements with one parser, since creating a parser costs more than parsing a short element. */
export class ElementChecker {
  #depth = 0;
  readonly #reader = new XmlReader({ open: () => void this.#depth++, close: () => void this.#depth-- }, OPTIONS);
  #writtenLength = 0;

  constructor() {
    this.#write("<elements>");
  }

  /** Throws unless `xml` is a well-formed element. After an error, the checker cannot be used again. */
  check(xml: string, location: SourceLocation): void {
    reportAsOutputError(location, () => {
      this.#write(xml);
      // An element or a token is still open, so `end` throws, and names it.
      if (this.#depth !== 1 || this.#reader.offset !== this.#writtenLength) this.#reader.end();
    });
  }

  #write(xml: string): void {
    this.#writtenLength += xml.length;
    this.#reader.write(xml);
  }
}

function reportAsOutputError(location: SourceLocation, parse: () => void): void {
  try {
    parse();
  } catch (cause) {
    if (!(cause instanceof SrxkitError)) throw cause;
    const reason = `The output would not be well-formed XML, which is a bug in srxkit. ${cause.reason}`;
    throw new SrxkitError("bad-xml", reason, { ...location, cause });
  }
}
