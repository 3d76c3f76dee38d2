// The texts that rules see in place of coded text, and the way from a position in one of them back to the coded text.

import { countAtMost } from "../../core/sorted-lists.ts";
import { isStandalone } from "../../fragment/coded-text.ts";

/** A text to segment. In plain text, what looks like a tag reference is only text. */
export interface Input {
  readonly text: string;
  readonly coded: boolean;
}

/** What a view shows for a code: nothing, a space if it is standalone, or the character that gives its kind. */
export type CodeDisplay = "nothing" | "spaces" | "kinds";

export class View {
  readonly #references: readonly number[];
  readonly text: string;
  /** For each code, where it stands in the view, and where the text after it starts in the view. */
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  constructor(coded: string, references: readonly number[], display: CodeDisplay) {
    this.#references = references;
    let text = "";
    let from = 0;
    for (const offset of references) {
      text += coded.slice(from, offset);
      this.#starts.push(text.length);
      if (display === "kinds") text += coded[offset];
      else if (display === "spaces" && isStandalone(coded.charCodeAt(offset))) text += " ";
      this.#ends.push(text.length);
      from = offset + 2;
    }
    this.text = text + coded.slice(from);
  }

  /** The offset in the coded text right after the character that comes before `position`. */
  toCoded(position: number): number {
    const last = countAtMost(this.#starts, position - 1) - 1;
    return last < 0 ? position : this.#references[last] + 2 + position - this.#ends[last];
  }

  /** The position of an offset in the coded text that is not inside a reference. */
  fromCoded(offset: number): number {
    const last = countAtMost(this.#references, offset - 1) - 1;
    return last < 0 ? offset : this.#ends[last] + offset - this.#references[last] - 2;
  }
}
