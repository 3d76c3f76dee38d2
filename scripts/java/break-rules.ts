import { runWithPeer } from "./peers.ts";

function encode(command: string, argument: string | Uint8Array): string {
  if (command === "jdk") return String(argument);
  if (command === "brk") return Buffer.from(argument).toString("base64");
  return Buffer.from(String(argument), "utf16le").swap16().toString("hex");
}

/** The answers of BreakRules.java to `[command, argument]` pairs: parsed JSON, "ok", or a line that starts "error". */
export function queryIcu4j(requests: readonly (readonly [command: string, argument: string | Uint8Array])[]) {
  const input = requests.map(([command, argument]) => `${command} ${encode(command, argument)}\n`).join("");
  const lines = runWithPeer("libicu4j-java", "BreakRules.java", [], input).trimEnd().split(/\r?\n/);
  return lines.map((line) => (/^[[{]/.test(line) ? JSON.parse(line) : line));
}
