// Writes the letters between which CSS's `word-break` acts, and the marks that count as part of one, as inversion lists.
import { UnicodeSet } from "../../src/unicodeset/index.ts";
import { packAscending } from "../lib/packing.ts";
import { writeModule } from "../lib/unicode-source.ts";

const MARKS = String.raw`[\p{lb=CM} \p{lb=ZWJ} \p{M}]`;
// CSS Text 3: typographic letter units, and other characters of the classes NU, AL, AI and ID. LB1 resolves XX to AL.
const LETTERS = String.raw`[[\p{L} \p{N} \p{lb=NU} \p{lb=AL} \p{lb=AI} \p{lb=ID} \p{lb=XX}] - ${MARKS}]`;

const pack = (pattern: string): string =>
  packAscending([...new UnicodeSet(pattern).ranges()].flatMap(([first, last]) => [first, last + 1]));

writeModule("break-letters", "32-break-letters", { LINE_LETTERS: pack(LETTERS), LINE_MARKS: pack(MARKS) });
