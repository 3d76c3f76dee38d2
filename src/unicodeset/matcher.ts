// Matches one state of a set against text. A set drops its matcher when it changes.
import { CodePointTable } from "./code-point-table.ts";
import { contains, type InversionList } from "./inversion-list.ts";
import type { Members } from "./members.ts";
import { type Direction, END, type Reader, Utf16Reader } from "./readers.ts";
import { type CountedSpan, StringSpanner } from "./string-span.ts";

/**
 * Which text a span covers. For a set without strings, the first two are the same.
 * - `contained`: the longest text that is a run of members, however it must be cut.
 * - `simple`: a run of members, taking the longest at each position, without backtracking.
 * - `notContained`: text in which no member starts (or, going back, ends).
 */
export type SpanCondition = "contained" | "simple" | "notContained";

export class Matcher {
  readonly #list: InversionList;
  readonly #table: CodePointTable | undefined;
  /** The empty string takes no part in spans. */
  readonly #strings: readonly string[];
  /** One for each direction, made when first needed. */
  readonly #spanners: StringSpanner[] = [];

  /** A table is worth its cost only for a set that will not change, so it is built only if `frozen`. */
  constructor(members: Members, { frozen }: { frozen: boolean }) {
    this.#list = members.list;
    this.#table = frozen ? new CodePointTable(members.list) : undefined;
    this.#strings = members.strings.filter((string) => string !== "");
  }

  has(codePoint: number): boolean {
    return this.#table === undefined ? contains(this.#list, codePoint) : this.#table.has(codePoint);
  }

  spanText(text: string, from: number, condition: SpanCondition, direction: Direction): number {
    if (this.#table === undefined || this.#strings.length > 0) {
      return this.span(new Utf16Reader(text, from, direction), condition);
    }
    const expected = condition === "notContained" ? 0 : 1;
    return direction === "backward"
      ? this.#table.spanBack(text, from, expected)
      : this.#table.span(text, from, expected);
  }

  span(reader: Reader, condition: SpanCondition): number {
    if (this.#strings.length === 0 || condition === "notContained") return this.spanAndCount(reader, condition).end;
    const spanner = this.#getSpanner(reader);
    return condition === "simple" ? spanner.spanSimple(reader) : spanner.spanContained(reader, "end").end;
  }

  spanAndCount(reader: Reader, condition: SpanCondition): CountedSpan {
    if (this.#strings.length === 0) return this.#spanCodePoints(reader, condition !== "notContained");
    const spanner = this.#getSpanner(reader);
    if (condition === "notContained") return spanner.spanNotContained(reader);
    return condition === "simple" ? spanner.spanGreedy(reader) : spanner.spanContained(reader, "endAndCount");
  }

  #getSpanner({ backward }: Reader): StringSpanner {
    this.#spanners[Number(backward)] ??= new StringSpanner((each) => this.has(each), this.#strings, { backward });
    return this.#spanners[Number(backward)];
  }

  #spanCodePoints(reader: Reader, expected: boolean): CountedSpan {
    for (let count = 0; ; count++) {
      const end = reader.offset;
      const codePoint = reader.read();
      if (codePoint === END || this.has(codePoint) !== expected) return { end, count };
    }
  }
}
