import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { decodePath, toSystemPath } from "../../platform/paths-node.ts";

const COMMAND_LINE = "/proc/self/cmdline";

/** The command's arguments. Node garbles a path that is not UTF-8, so such a one is read again from the system. */
export function getCommandArguments(): string[] {
  const args = process.argv.slice(2);
  if (!args.some((arg) => arg.includes("\uFFFD")) || !existsSync(COMMAND_LINE)) return args;
  const originals = readFileSync(COMMAND_LINE, "latin1")
    .split("\0")
    .slice(-args.length - 1, -1);
  return args.map((arg, index) => {
    const bytes = Buffer.from(originals[index] ?? "", "latin1");
    const exact = decodePath(bytes);
    return bytes.toString() === arg && hasExistingNonUtf8Path(exact) ? exact : arg;
  });
}

/** Whether a part of `path` that is not UTF-8 names something. If not, the argument may be a text. */
function hasExistingNonUtf8Path(path: string): boolean {
  const bytes = toSystemPath(path);
  return typeof bytes !== "string" && (existsSync(bytes) || hasExistingNonUtf8Path(dirname(path)));
}
