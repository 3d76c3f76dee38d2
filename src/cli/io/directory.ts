import { readdirSync } from "node:fs";
import { decodePath, toSystemPath } from "../../platform/paths-node.ts";

/** What a directory holds, in the order of the names. A link to a directory is no directory. */
export function readDirectoryEntries(directory: string): { name: string; isDirectory: boolean }[] {
  // Node's types lack this form, in which the names are bytes.
  const entries = readdirSync(toSystemPath(directory), { withFileTypes: true, encoding: "buffer" as BufferEncoding });
  return entries
    .map((entry) => ({ name: decodePath(Buffer.from(entry.name)), isDirectory: entry.isDirectory() }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
