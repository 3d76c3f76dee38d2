// Loads the plugins that the command line names, and no others.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createFileError } from "../../../platform/file-error.ts";
import { checkPlugin, createPluginError, type ReviewPlugin, ReviewPlugins } from "../../../review/plugins.ts";
import { printWarning } from "../../terminal/report.ts";

export async function loadPlugins(paths: readonly string[]): Promise<ReviewPlugins> {
  const plugins: ReviewPlugin[] = [];
  for (const path of paths.flatMap(findModules)) {
    try {
      const module = await import(pathToFileURL(path).href);
      const plugin = module.default ?? module;
      checkPlugin(plugin);
      plugins.push(plugin);
    } catch (cause) {
      throw createPluginError(`The plugin ${path} cannot be loaded`, cause);
    }
  }
  return new ReviewPlugins(plugins);
}

/** The module at `path`, or those directly in that directory. Subdirectories may hold the plugins' dependencies. */
function findModules(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => /^[^.].*\.[cm]?js$/.test(name));
    if (names.length === 0) printWarning(`${path}: This directory has no .js, .mjs or .cjs files.`);
    return names.sort().map((name) => join(path, name));
  } catch (error) {
    throw createFileError(error, path);
  }
}
