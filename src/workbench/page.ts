// The interface between the command and the page. The page's data is in <script type="application/json"> blocks, which
// a browser neither runs nor parses, so a word list costs nothing until a text needs it.

import type { Limits } from "../core/limits.ts";
import type { MarkupFormat } from "../markup/formats.ts";
import type { DataName } from "../platform/data.ts";
import type { ParseOptions } from "../srx/document/document.ts";

/** The page's initial state. */
export interface InitialState {
  /** The file's name, without its directory. */
  readonly file: string;
  /** The file's text, or its bytes, so that it is saved in its own encoding. */
  readonly xml: string | { readonly base64: string; readonly encoding: string | undefined };
  readonly dialect?: ParseOptions["dialect"];
  /** Whether `xml` holds the built-in rules, which run with `lineBreaks: "auto"`. */
  readonly isBuiltIn?: boolean;
  readonly limits: Limits;
  /** Overrides the file's sample language. */
  readonly language?: string | undefined;
  /** Overrides the file's sample text. */
  readonly sample?: string | undefined;
  readonly markup?: MarkupFormat | undefined;
}

export type BlockName = "start" | "notices" | DataName;

/** The data that a pattern can need. */
export const PATTERN_DATA: readonly DataName[] = ["properties", "names"];
export const PAGE_DATA: readonly DataName[] = [...PATTERN_DATA, "thai", "lao", "khmer", "burmese", "cj"];

/** The placeholder for the blocks in the template that scripts/build-workbench.ts writes. */
const BLOCKS_PLACEHOLDER = "<!--blocks-->";

export const getBlockId = (name: BlockName): string => `block-${name}`;

/** The template, with a block for each value. No text can end its block, since every "<" is escaped. */
export function fillPage(template: string, blocks: readonly (readonly [BlockName, unknown])[]): string {
  const elements = blocks.map(([name, value]) => {
    // JSON has no Infinity, which a limit may be.
    const json = JSON.stringify(value, (_, item) => (item === Infinity ? Number.MAX_VALUE : item));
    return `<script type="application/json" id="${getBlockId(name)}">${json.replaceAll("<", "\\u003c")}</script>`;
  });
  return template.replace(BLOCKS_PLACEHOLDER, () => elements.join("\n"));
}
