// A unit is a sub-flow if a code in its <file> points at it, and that code may come before the unit or after it.

import { createLimitError, resolveLimits } from "../core/limits.ts";
import { getAttribute } from "../xml/nodes.ts";
import type { XmlOptions } from "../xml/reader.ts";
import type { ChunkKind } from "./rewrite.ts";
import { collectElements, type Unit, UnitReader } from "./units.ts";

/** Finds the sub-flows by reading ahead of the reader that edits. */
export class SubFlows {
  readonly #options: XmlOptions;
  readonly #reader: UnitReader;
  /** By the offset of their `<file>`. */
  readonly #ids = new Map<number, Set<string | undefined>>();
  /** Where the last `<file>` that has been read ends. */
  #scannedEnd = 0;
  #buffer = "";
  #bufferStart = 0;

  constructor(options: XmlOptions) {
    this.#options = options;
    this.#reader = new UnitReader(
      {
        unit: (unit) => this.#visitUnit(unit),
        close: ({ parent, end }) => {
          if (parent?.parent === undefined) this.#scannedEnd = end;
        },
      },
      options,
    );
  }

  has(unit: Unit): boolean {
    return this.#ids.get(unit.file.start)?.has(unit.id) ?? false;
  }

  /** Reads the next text of the document. */
  read(text: string, chunkKind: ChunkKind): void {
    this.#reader.write(text);
    if (chunkKind === "last") this.#reader.end();
  }

  /** Reads the next text, and returns that of the `<file>` elements that it completes. */
  bufferUntilFileEnd(text: string, chunkKind: ChunkKind): string {
    this.read(text, chunkKind);
    this.#buffer += text;
    if (chunkKind === "last") return this.#buffer;
    const ready =
      this.#scannedEnd > this.#bufferStart ? this.#buffer.slice(0, this.#scannedEnd - this.#bufferStart) : "";
    if (ready !== "") this.#buffer = this.#buffer.slice(ready.length);
    this.#bufferStart += ready.length;
    const limits = resolveLimits(this.#options.limits);
    if (this.#buffer.length <= limits.streamBuffer) return ready;
    const reason = "With segmentSubFlows off, a stream holds back each <file> until its end, and this one is too large";
    throw createLimitError(limits, "streamBuffer", reason, { file: this.#options.file });
  }

  #visitUnit(unit: Unit): void {
    const add = (id: string): void => {
      this.#ids.getOrInsertComputed(unit.file.start, () => new Set()).add(id);
    };
    for (const node of collectElements(unit.element)) {
      const xid = unit.version === 1 ? getAttribute(node, "xid") : undefined;
      if (xid !== undefined) add(xid);
      for (const name of ["subFlows", "subFlowsStart", "subFlowsEnd"]) {
        for (const id of getAttribute(node, name)?.match(/\S+/g) ?? []) add(id);
      }
    }
  }
}
