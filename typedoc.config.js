import { LIBRARY, STANDALONE } from "./scripts/build/entries.ts";

export default {
  entryPoints: Object.values({ ...LIBRARY, ...STANDALONE }),
  out: "docs/api",
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  intentionallyNotExported: ["Chunk", "ErrorDetails", "FINDING_CODES", "PROVENANCE_FIELDS", "WORD_LISTS"],
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
};
