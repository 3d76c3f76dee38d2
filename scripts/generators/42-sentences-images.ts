// Compiles the built-in sentence rules to images for the kernel.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { CATALOG } from "../../data/generated/sentence-catalog.ts";
import { SentenceImageCompiler } from "../lib/sentence-images.ts";

const DIRECTORY = new URL("../../data/generated/on-demand/sentences/", import.meta.url);

const compiler = new SentenceImageCompiler();
const files = new Map<string, unknown>(CATALOG.map(({ codes: [code] }) => [code, compiler.compileLanguage(code)]));
files.set("shared", compiler.sharedParts);

rmSync(DIRECTORY, { recursive: true, force: true });
mkdirSync(DIRECTORY, { recursive: true });
for (const [name, value] of files)
  writeFileSync(new URL(`${name}.json`, DIRECTORY), `${JSON.stringify(value, null, 1)}\n`);
