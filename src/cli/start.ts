// Runs the command in this process, with its arguments and standard streams.
import { getCommandArguments } from "./io/arguments.ts";
import { watchOutput } from "./io/output.ts";
import { main } from "./main.ts";

export async function startCommand(): Promise<void> {
  watchOutput();
  process.exitCode = await main(getCommandArguments(), process);
}
