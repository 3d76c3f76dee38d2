// Where the outside test data is, and where it comes from. The conformance run and the benchmark read it in place.
import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const DATA = process.env.SRXKIT_CONFORMANCE ?? fileURLToPath(new URL("../../shared/conformance", import.meta.url));

/** The origin of each entry of the data directory, and of the directory beside it. */
const SOURCES = new Map([
  ["unicode", "the test files in ucd/auxiliary/ of the Unicode Character Database 17.0.0"],
  ["icu-breaks.jsonl", "icu4c/source/test/testdata/rbbitst.txt of unicode-org/icu on GitHub, converted"],
  ["rbbi", "break rules, with answers recorded from ICU and .brk files written by its genbrk"],
  ["unicodeset", "answers recorded from ICU's UnicodeSet"],
  ["legacy", "OpenJDK 17's break rules, with answers recorded from its iterators"],
  ["fragment", "answers recorded from the XLIFF 2 library of Okapi 1.42"],
  ["srx", "the rule files of LanguageTool, OmegaT and Okapi, with answers recorded from Okapi 1.42"],
  ["sentences", "the Universal Dependencies treebanks in docs/treebanks.md, joined into paragraphs"],
  ["sentences-more", "the legal corpora, treebanks and translated news in docs/treebanks.md"],
  ["xliff", "OASIS's XLIFF schemas and test suite, and other tools' files from their repositories on GitHub"],
  ["markup", "model-labelled cases of HTML, Markdown and messages, and real pages from their repositories on GitHub"],
  ["alignment", "the Text+Berg set in thompsonb/vecalign and the corpora of bfsujason/aligner-eval on GitHub"],
  ["tmx", "the TMX 1.4b DTD, files of LISA's compliance kit, and memories from OmegaT and Okapi"],
  ["../tools", "an XLIFF checker that shares no code with srxkit, kept with the test data"],
]);

/** Data that is not on this machine. The message names the data set and its origin. */
export class MissingDataError extends Error {}

/**
 * A path in the outside test data. It throws `MissingData` if the whole entry that holds the path is absent. A file
 * that is absent from an entry fails where it is read.
 */
export function getDataPath(path: string): string {
  const entry = /^(\.\.\/)?[^/]*/.exec(path)?.[0] ?? path;
  const source = SOURCES.get(entry);
  const entryPath = resolve(DATA, entry);
  if (!existsSync(entryPath) && (source || !existsSync(DATA))) {
    throw new MissingDataError(`no ${relative("", entryPath)}${source ? ` (${source})` : ""}`);
  }
  return resolve(DATA, path);
}

export const DATA_ADVICE = 'SRXKIT_CONFORMANCE names the data directory. See "Outside data" in CONTRIBUTING.md.';
