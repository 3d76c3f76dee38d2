// What "#lazy/NAME" resolves to in the installed package under Node: each loader requires its module on the first call.
// Bundlers and src/ resolve "#lazy/NAME" to NAME.ts itself, whose loader returns static imports.
// This file is CommonJS because only `require` is synchronous, and bundlers and file tracers can follow it.
// The build copies it to dist/lazy/, beside the modules that it names.
let kernel, compiler, format, builtInRules, html, markdown, mdx;

exports.loadJavaScriptKernel = () => (kernel ??= require("./kernel.js").loadJavaScriptKernel());
exports.loadCompiler = () => (compiler ??= require("./compiler.js").loadCompiler());
exports.loadFormat = () => (format ??= require("./format.js").loadFormat());
exports.loadBuiltInRules = () => (builtInRules ??= require("./built-in-rules.js").loadBuiltInRules());
exports.loadHtml = () => (html ??= require("./html.js").loadHtml());
exports.loadMarkdown = () => (markdown ??= require("./markdown.js").loadMarkdown());
exports.loadMdx = () => (mdx ??= require("./mdx.js").loadMdx());
