import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { type CommandIo, runInContext, setExitCode } from "./terminal/context.ts";
import { EXIT_USAGE, reportError } from "./terminal/report.ts";
import { DEFAULT_COLUMNS } from "./terminal/terminal.ts";

interface CommandModule {
  register(program: Command): void;
}

const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  split: () => import("./commands/split/index.ts"),
  chunk: () => import("./commands/chunk.ts"),
  reflow: () => import("./commands/reflow.ts"),
  xliff: () => import("./commands/xliff.ts"),
  tmx: () => import("./commands/tmx.ts"),
  align: () => import("./commands/align.ts"),
  breaks: () => import("./commands/breaks/index.ts"),
  compile: () => import("./commands/compile.ts"),
  explain: () => import("./commands/explain.ts"),
  lint: () => import("./commands/lint.ts"),
  test: () => import("./commands/test.ts"),
  diff: () => import("./commands/diff.ts"),
  rules: () => import("./commands/rules.ts"),
  languages: () => import("./commands/languages.ts"),
  workbench: () => import("./commands/workbench.ts"),
  review: () => import("./commands/review/index.ts"),
};

async function runProgram(args: readonly string[], io: CommandIo): Promise<void> {
  const program = new Command("srxkit")
    .description("Splits text into sentences, words, lines and graphemes, by SRX rules and Unicode's.")
    .version(manifest.version)
    // Otherwise a value such as --comment "-Verb" would be parsed as -V.
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for the usage)")
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      getOutHelpWidth: () => io.stdout.columns ?? DEFAULT_COLUMNS,
      getErrHelpWidth: () => io.stderr.columns ?? DEFAULT_COLUMNS,
      outputError: (message, write) => write(message.replace(/^error:/, "srxkit:")),
    })
    .exitOverride();
  // Start-up is most of a short run, so a command loads only its own code.
  const loaders = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of loaders) (await load()).register(program);
  for (const command of program.commands) command.version(manifest.version).options.at(-1)?.hideHelp();
  await program.parseAsync(args, { from: "user" });
}

/**
 * Runs the command with the arguments `args` and the streams `io`, and resolves to its exit code. The working directory
 * and the environment are those of the process. No state remains from one call to the next; calls must not overlap.
 */
export function main(args: readonly string[], io: CommandIo): Promise<number> {
  return runInContext(io, async () => {
    try {
      await runProgram(args, io);
    } catch (error) {
      if (error instanceof CommanderError) setExitCode(error.exitCode === 0 ? 0 : EXIT_USAGE);
      else reportError(error);
    }
  });
}
