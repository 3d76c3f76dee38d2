// Which modules share a file in dist/. Node pays about as much to open a file as to parse 50 kB of it, and left alone,
// Rolldown would split `srxkit` into dozens. So its modules go into a few layers. A layer contains what its roots
// import and no earlier layer contains, so layers never form a cycle. Rolldown assigns the other modules.
// In a bundle, though, the lazy layers are evaluated before `sentences`. What their top level needs belongs in `base`.
import { existsSync } from "node:fs";
import { resolve } from "node:path";

const LAYERS = {
  base: [
    "core/arguments",
    "core/cache",
    "platform/data",
    "core/errors",
    "core/limits",
    "core/packing",
    "core/sorted-lists",
    "text/language-names",
    "text/utf16",
    "fragment/coded-text",
    "markup/formats",
  ],
  sentences: ["srx/segmenter", "sentences/create-segmenter", "srx/document/document", "sentences/default-rules"],
  boundaries: [
    "break/runtime/all-boundaries",
    "break/runtime/packed-rules",
    ...["grapheme", "word", "sentence"].map((kind) => `../data/generated/break-${kind}`),
  ],
  // Packed tables compress better beside each other than amid code.
  properties: ["unicodeset/properties", "unicodeset/case-closure", "../data/generated/break-by-property"],
  decode: ["encoding/decode", "encoding/encode", "platform/file-error"],
  xml: ["xml/reader", "xml/nodes", "xml/escape"],
  compiler: ["srx/compiler/compile-rules", "srx/document/language-map", "srx/compiler/added-abbreviations"],
  format: ["read-xml", "write-xml", "load-save", "source-file", "dotnet", "rule-text"].map(
    (name) => `srx/document/${name}`,
  ),
  patterns: ["sentences/rule-lists"],
  files: ["platform/files-node"],
  command: [
    "cli/io/files",
    "cli/io/input",
    "cli/flags/options",
    "cli/io/output",
    "cli/terminal/progress",
    "cli/io/replace",
    "cli/terminal/report",
    "cli/io/destination",
    "cli/io/error-location",
    "cli/io/input-format",
    "cli/io/lines",
  ],
  // What every command that splits text needs.
  flags: [
    "cli/flags/language",
    "cli/flags/markup",
    "cli/flags/segmenter-flags",
    "cli/flags/segmenters",
    "cli/io/markup",
    "cli/io/open-text",
    "cli/io/texts",
  ],
};

/** The layers as Rolldown's groups. */
export function getLayerGroups() {
  return Object.entries(LAYERS).map(([name, roots], index) => {
    const files = roots.map((root) => resolve(`src/${root}.ts`));
    const missing = files.find((file) => !existsSync(file));
    if (missing) throw new Error(`The layer "${name}" has a root that does not exist: ${missing}`);
    const test = (id: string) => files.includes(id);
    return { name, test, priority: Object.keys(LAYERS).length - index };
  });
}
