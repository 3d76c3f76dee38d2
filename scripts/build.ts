// Builds dist/. With --no-dts it leaves out the type declarations, which take most of the time.
// With --sourcemap it writes source maps, which do not ship.
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildCode } from "./build/code.ts";
import { buildLanguages } from "./build/languages.ts";
import { buildStandalone } from "./build/standalone.ts";
import { buildTypes } from "./build/types.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/data", { recursive: true });
await Promise.all([
  process.argv.includes("--no-dts") || buildTypes(),
  buildCode({ sourcemap: process.argv.includes("--sourcemap") }),
  buildStandalone(),
]);
buildLanguages();
chmodSync("dist/cli.js", 0o755);
// This comes last, so ensure-built.ts takes its page for the sign of a finished build.
await import("./build-workbench.ts");
