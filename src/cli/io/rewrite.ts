// The file flags of the commands that rewrite XML files unit by unit, and the input and output that they select.
import { type Command, Option } from "commander";
import { MARKUP_MODES } from "../../xliff/options.ts";
import { ByteRewriter, type Editor } from "../../xliff/rewrite.ts";
import type { AbbreviationFlags } from "../flags/abbreviations.ts";
import { createEncodingOption, createLimitOption, createOutputOption, type DialectFlags } from "../flags/options.ts";
import { setExitCode } from "../terminal/context.ts";
import { Progress } from "../terminal/progress.ts";
import { EXIT_FAILURE, processEachItem, UsageError } from "../terminal/report.ts";
import { checkOutputIsNotInput, isFileOutput, writeResultFile } from "./destination.ts";
import { checkStdinOnce, findFiles, type InputFile, planOutputs } from "./files.ts";
import { getInputName, readChunks, resolveInputPaths } from "./input.ts";
import { type Write, writeOutput } from "./output.ts";
import { replaceFile } from "./replace.ts";

export interface RewriteFlags extends AbbreviationFlags, DialectFlags {
  readonly rules?: string;
  readonly output?: string;
  readonly outDir?: string;
  readonly inPlace?: boolean;
  readonly check?: boolean;
  readonly quiet?: boolean;
}

type PlannedFile = InputFile & { output?: string };

/** Passes the current file through `editor` to its destination. `hasChanged` is called after the last unit. */
type Rewrite = (editor: Editor, hasChanged: () => boolean) => Promise<void>;

/** Standard output is buffered until a file is complete or this size is reached, so an error leaves no partial file. */
const MAX_BUFFERED_OUTPUT = 1 << 24;

export function createMarkupModeOption(): Option {
  return new Option(
    "--markup <mode>",
    "how the text of units is read; auto finds HTML and messages, and none reads prose",
  )
    .choices(MARKUP_MODES)
    .default("auto");
}

export function addRewriteOptions(command: Command): Command {
  return command
    .addOption(createOutputOption().conflicts(["outDir", "inPlace", "check"]))
    .option("--out-dir <directory>", "write the files into this directory")
    .addOption(new Option("-i, --in-place", "replace the files that change").conflicts("outDir"))
    .addOption(new Option("--check", "write nothing; exit 1 if a file would change").conflicts(["outDir", "inPlace"]))
    .option("-q, --quiet", "do not print the report")
    .addOption(createEncodingOption())
    .addOption(createLimitOption());
}

const hasOneOutput = ({ outDir, inPlace, check }: RewriteFlags): boolean => outDir === undefined && !inPlace && !check;

/** The files that `paths` name, with their output paths. Throws if `flags` give them no valid destination. */
export function findFilesToRewrite(paths: string[], extensions: readonly string[], flags: RewriteFlags): PlannedFile[] {
  const { output, outDir, inPlace } = flags;
  const ruleFiles = [flags.rules, ...(flags.abbreviationsFile ?? [])];
  checkStdinOnce([...resolveInputPaths(paths), ...ruleFiles]);
  const found = findFiles(resolveInputPaths(paths), { extensions, skipDirectory: outDir });
  if (hasOneOutput(flags) && found.length > 1)
    throw new UsageError("Several files need --out-dir, --in-place or --check.");
  if (inPlace && found.some(({ size }) => size === undefined))
    throw new UsageError("--in-place needs files, not a pipe.");
  const files = outDir === undefined ? found : planOutputs(found, outDir);
  checkOutputIsNotInput([...found.map(({ path }) => path), ...ruleFiles], output);
  return files;
}

/** Calls `processFile` for each file. An error in one file is reported, and does not stop the others. */
export async function rewriteFiles(
  files: readonly PlannedFile[],
  flags: RewriteFlags,
  processFile: (file: InputFile, rewrite: Rewrite) => Promise<void>,
): Promise<void> {
  const { output, inPlace, check, encoding, limits } = flags;
  const usesStdout = hasOneOutput(flags) && !isFileOutput(output);
  const progress = new Progress(
    files.map(({ size }) => size),
    { usesStdout },
  );
  await processEachItem(files, (file) =>
    processFile(file, async (editor, hasChanged) => {
      const produce = async (write: Write): Promise<boolean> => {
        const rewriter = new ByteRewriter(editor, { file: getInputName(file.path), encoding, limits });
        for await (const chunk of readChunks(file.path)) {
          await write(rewriter.push(chunk));
          progress.advance(chunk.length);
        }
        await write(rewriter.end());
        return !inPlace || hasChanged();
      };
      if (check) await produce(() => undefined);
      else if (usesStdout) await writeToStdout(produce);
      else if (isFileOutput(output)) await writeResultFile(output, produce);
      else await replaceFile(file.output ?? file.path, produce);
      if (check && hasChanged()) setExitCode(EXIT_FAILURE);
    }),
  );
  progress.finish();
}

async function writeToStdout(produce: (write: Write) => Promise<unknown>): Promise<void> {
  const buffered: (string | Uint8Array)[] = [];
  let size = 0;
  const flush = async (): Promise<void> => {
    for (const data of buffered.splice(0)) await writeOutput(data);
  };
  await produce(async (data) => {
    buffered.push(data);
    size += data.length;
    if (size > MAX_BUFFERED_OUTPUT) await flush();
  });
  await flush();
}
