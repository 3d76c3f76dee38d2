// The loaders that the main entry needs. In dist/, this module stands for all four, so that Node resolves one specifier.
export { loadBuiltInRules } from "./built-in-rules.ts";
export { loadCompiler } from "./compiler.ts";
export { loadFormat } from "./format.ts";
export { loadJavaScriptKernel } from "./kernel.ts";
