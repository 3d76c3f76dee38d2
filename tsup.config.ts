// Only the type declarations come from tsup. scripts/build/code.ts builds the JavaScript.
import { defineConfig } from "tsup";
import { LIBRARY, STANDALONE } from "./scripts/build/entries.ts";

export default defineConfig({
  entry: { ...LIBRARY, ...STANDALONE },
  format: "esm",
  dts: {
    only: true,
    compilerOptions: {
      ignoreDeprecations: "6.0",
      stripInternal: true,
      noCheck: true,
      incremental: false,
      tsBuildInfoFile: undefined,
    },
  },
});
