// Builds and runs the small C++ program in this directory, which drives the system's ICU4C for the benchmark.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("break-iterator-speed.cpp", import.meta.url));
const CACHE = new URL("../../.cache/", import.meta.url);
const PROGRAM = fileURLToPath(new URL("break-iterator-speed", CACHE));

/** Builds the timer. Returns how to install what that takes, or undefined if it is ready. */
export function buildIcu4cTimer() {
  if (spawnSync("g++", ["-E", "-x", "c", "-"], { input: "#include <unicode/uvernum.h>" }).status !== 0) {
    return "ICU4C is missing (apt-get install g++ libicu-dev)";
  }
  mkdirSync(CACHE, { recursive: true });
  execFileSync("g++", ["-O2", "-std=c++17", SOURCE, "-licuuc", "-o", PROGRAM]);
  return undefined;
}

/** The timer's standard output. */
export const runIcu4cTimer = (args: string[], input: string) =>
  execFileSync(PROGRAM, args, { input, encoding: "utf8" });
