import { readFileSync } from "node:fs";

/** The values in the JSON Lines file at `path`. */
export function readJsonLines(path: string | URL) {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines.filter((line) => line !== "").map((line) => JSON.parse(line));
}
