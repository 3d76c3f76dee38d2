// MDX, by its own parser: micromark, with acorn for the JavaScript. Its events become the nodes that Markdown has.
import { parse, postprocess, preprocess } from "micromark";
import { gfm } from "micromark-extension-gfm";
import { mdxjs } from "micromark-extension-mdxjs";
import { getLineAndColumn, SrxkitError } from "../core/errors.ts";
import { LeafReader, type ResumePoint } from "./leaf-reader.ts";
import { findDefinitionLabels } from "./link-labels.ts";
import { readFrontMatter } from "./markdown-extensions.ts";
import { findLastLineStart } from "./markdown-lines.ts";
import { type MdxEvent, visitEvents } from "./mdx-nodes.ts";
import type { FormatParser, SourceWindow } from "./reader.ts";
import { BlockWriter } from "./writer.ts";

const EXTENSIONS = [gfm(), mdxjs({ addResult: false })];
/** How many unfinished tags and expressions `peek` removes from the end of the text before it gives no blocks. */
const MAX_TRUNCATIONS = 8;

/** A source that MDX rejects gives `bad-mdx`. */
export const MDX_PARSER: FormatParser = {
  blockEnd: /[\r\n]/,
  relativeCost: 4,
  createParser(options) {
    const labels = new Set<string>();
    const defineLabels = (added: readonly string[]): void => {
      for (const label of added) labels.add(label);
    };
    return {
      defineLabels,
      parseWindow(window, state) {
        const { text, offset, isFinal } = window;
        const writer = new BlockWriter(window, { markdown: true, messages: options.messages }, options);
        const from = readFrontMatter(window, writer);
        if (from === undefined) return;
        const source = text.slice(from, isFinal ? undefined : findLastLineStart(text));
        const events = parseWindowEvents(window, source, from, labels);
        const point = (state as ResumePoint | undefined) ?? "top";
        visitEvents(events, { source, base: offset + from, point }, new LeafReader(window, writer, {}, point));
        writer.finish();
        if (isFinal) return;
        for (const [, { type, start, end }] of events)
          if (type === "definition") defineLabels(findDefinitionLabels(source.slice(start.offset, end.offset)));
      },
    };
  },
};

/** In a window that may continue, an error may be an unfinished tag or expression, and gives fewer events or none. */
function parseWindowEvents(
  window: SourceWindow,
  source: string,
  from: number,
  labels: ReadonlySet<string>,
): MdxEvent[] {
  let text = maskExtensions(source);
  for (let truncations = 0; truncations <= MAX_TRUNCATIONS; truncations++) {
    try {
      return parseEvents(text, labels);
    } catch (error) {
      if (!window.isPartial) throw createSyntaxError(error, window, from);
      if (!window.isFinal) break;
      text = text.slice(0, Math.max(0, text.lastIndexOf("<"), text.lastIndexOf("{")));
    }
  }
  return [];
}

function parseEvents(text: string, labels: ReadonlySet<string>): MdxEvent[] {
  const tokenize = (input: string): MdxEvent[] => {
    const parser = parse({ extensions: EXTENSIONS });
    for (const label of labels) parser.defined.push(label);
    return postprocess(parser.document().write(preprocess()(input, undefined, true)));
  };
  try {
    return tokenize(text);
  } catch (error) {
    // A `$` is common in JavaScript too, so formulas are assumed only in a page that is invalid without them.
    if (!text.includes("$")) throw error;
    return tokenize(
      text.replace(/\$\$[^$]+\$\$|\$[^\s${](?:[^$\n]*[^\s$])?\$/g, (formula) => formula.replace(/[<{}]/g, "x")),
    );
  }
}

/** A text of the same length, in which what Docusaurus and others add is valid MDX: HTML comments and heading IDs. */
function maskExtensions(text: string): string {
  return text
    .replace(/<!--((?:(?!<!--|-->)[^`]){0,100000})-->/g, (_, body: string) => `{/* ${body.replaceAll("*/", "  ")}*/}`)
    .replace(/\{(?=#[^\s{}]+\}[ \t]*$)/gm, "(")
    .replace(/^\uFEFF/, " ");
}

function createSyntaxError(error: unknown, window: SourceWindow, from: number): unknown {
  const { reason, place } = error as { reason?: string; place?: { offset?: number; start?: { offset?: number } } };
  if (reason === undefined) return error;
  const index = from + (place?.offset ?? place?.start?.offset ?? 0);
  const { line, column } = getLineAndColumn(window.text, index);
  const position = { line: window.lineCount + line, column, offset: window.offset + index };
  return new SrxkitError("bad-mdx", `The MDX is invalid: ${reason}.`, position);
}
