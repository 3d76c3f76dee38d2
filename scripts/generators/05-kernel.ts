// Compiles src/srx/kernel/ to WebAssembly.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** With names, a profile shows the kernel's functions. */
const hasNames = process.env.SRXKIT_KERNEL_NAMES !== undefined;
/** Only accessors and the like are inlined. A runtime compiles each function as it is needed, so small ones start sooner. */
const MAX_INLINED_SIZE = 60;
const ACCESSOR_SIZE = 16;

/** AssemblyScript appends its own extension to a specifier. */
function readSource(name: string): string | null {
  const path = resolve(ROOT, name.replace(/machine\.ts$/, "machine.wasm.ts"));
  return existsSync(path) ? readFileSync(path, "utf8").replaceAll('.ts";', '";') : null;
}

async function compileKernel(): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array(0);
  const options = ["--runtime", "stub", "--noAssert", "--enable", "simd", "--use", "abort=", "--debug"];
  const { error } = await asc.main(["src/srx/kernel/index.ts", ...options, "--outFile", "kernel.wasm"], {
    stderr: process.stderr,
    readFile: readSource,
    writeFile(_name, contents) {
      binary = contents as Uint8Array;
    },
  });
  if (error) throw error;
  return binary;
}

function optimizeKernel(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  binaryen.setDebugInfo(hasNames);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // The heap starts at 1024, so a field's offset can be part of the load.
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(ACCESSOR_SIZE);
  binaryen.setFlexibleInlineMaxSize(MAX_INLINED_SIZE);
  binaryen.setOneCallerInlineMaxSize(MAX_INLINED_SIZE);
  // Accessors call accessors, and each round inlines one level.
  for (let round = 0; round < 3; round++) module.optimize();
  return module.emitBinary();
}

writeFileSync(
  resolve(ROOT, "data/generated/kernel.ts"),
  `// Generated from src/srx/kernel/ by \`npm run generate -- kernel\`. Do not edit.

/** The WebAssembly module, in base 64. */
export const KERNEL_BINARY: string = "${optimizeKernel(await compileKernel()).toBase64()}";
`,
);
