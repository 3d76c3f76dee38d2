// Runs webpack 5 as a user's project would, for the package's checks and the conformance run.
import { basename, dirname } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";

/** Bundles the file `entry` into `outfile`, and returns webpack's errors and warnings. */
export async function runWebpack(entry: string, target: "node" | "web", outfile: string) {
  const compiler = webpack({
    mode: "production",
    context: dirname(entry),
    entry,
    target,
    output: { path: dirname(outfile), filename: basename(outfile), chunkFilename: `[id].${basename(outfile)}` },
    optimization: { minimize: false },
    // Turns off the warning for bundles above 244 kB. The size budgets are checked separately.
    performance: false,
  });
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  const { errors, warnings } = (stats as webpack.Stats).compilation;
  return [...errors, ...warnings].map(({ message }) => message);
}
