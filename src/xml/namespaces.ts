import { XML_NAMESPACE, XMLNS_NAMESPACE } from "./nodes.ts";

/** The prefixes in force while a document is read. A look-up takes constant time; in saxes it takes the depth. */
export class Namespaces {
  readonly #bound = new Map([
    ["", ""],
    ["xml", XML_NAMESPACE],
    ["xmlns", XMLNS_NAMESPACE],
  ]);
  readonly #shadowed: { depth: number; prefix: string; namespace: string | undefined }[] = [];

  resolve(prefix: string): string | undefined {
    return this.#bound.get(prefix);
  }

  /** Binds a prefix for the element at `depth` and all that is inside it. */
  bind(depth: number, prefix: string, namespace: string): void {
    this.#shadowed.push({ depth, prefix, namespace: this.#bound.get(prefix) });
    this.#bound.set(prefix, namespace);
  }

  /** Ends the bindings of the element at `depth`. */
  leave(depth: number): void {
    const shadowed = this.#shadowed;
    while (shadowed.length > 0 && shadowed[shadowed.length - 1].depth === depth) {
      const { prefix, namespace } = shadowed[shadowed.length - 1];
      if (namespace === undefined) this.#bound.delete(prefix);
      else this.#bound.set(prefix, namespace);
      shadowed.pop();
    }
  }
}
