// Builds dist/workbench.html.gz: the workbench's script and style, with a slot that the command fills.
// Only the command reads it, so it ships compressed, which takes 400 kB off the installed package.
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { BROWSERS } from "./build/standalone.ts";

const resolvePath = (relative: string) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const platform: import("esbuild").Plugin = {
  name: "platform",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^#platform$/ }, () => ({ path: resolvePath("src/workbench/platform.ts") })),
};

/** markdown-it and htmlparser2 depend on two versions of `entities`, each with a table. The page has only the later one. */
const oneEntityTable: import("esbuild").Plugin = {
  name: "one-entity-table",
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^entities$/ }, ({ importer, kind }) =>
      importer.includes("markdown-it")
        ? resolve("entities/decode", { kind, resolveDir: resolvePath("node_modules/htmlparser2") })
        : undefined,
    ),
};

async function bundleEntry(entry: string) {
  const { outputFiles } = await build({
    entryPoints: [resolvePath(entry)],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: BROWSERS,
    plugins: [platform, oneEntityTable],
  });
  const [{ text }] = outputFiles;
  // The HTML parser would end the element early, or read on past its end.
  const closingTag = entry.endsWith(".css") ? /<\/style/i : /<\/?script/i;
  if (closingTag.test(text)) throw new Error(`${entry} contains a tag that would end its element.`);
  return text;
}

const [script, style] = await Promise.all([
  bundleEntry("src/workbench/main.ts"),
  bundleEntry("src/workbench/style/index.css"),
]);
const computeCspHash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const policy = [
  "default-src 'none'",
  `script-src ${computeCspHash(script)} 'wasm-unsafe-eval'`,
  `style-src ${computeCspHash(style)}`,
  "worker-src blob:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const icon =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='4' fill='#2456d6'/>" +
  "<path d='M4 8h8M8 4.5v.1M8 11.4v.1' stroke='#fff' stroke-width='2' stroke-linecap='round'/></svg>";

const template = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>srxkit workbench</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">
<style>${style}</style>
</head>
<body>
<noscript>The workbench needs JavaScript.</noscript>
<!--blocks-->
<script>${script}</script>
</body>
</html>
`;

mkdirSync(resolvePath("dist"), { recursive: true });
writeFileSync(resolvePath("dist/workbench.html.gz"), gzipSync(template));
