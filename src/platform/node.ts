// What the library needs from Node. The package's `node` condition maps "#platform" to this file, and all else to
// browser.ts, which has the same exports.
//
// Importing a built-in module costs about a millisecond, and `process.getBuiltinModule` next to nothing.

/** The package's own `require`. No bundler follows it, so in a bundle it cannot resolve the package's dependencies. */
const createOwnRequire = (): NodeJS.Require => process.getBuiltinModule("node:module").createRequire(import.meta.url);

/** The file helpers. They load on first need, since importing node:fs adds some milliseconds to start-up. */
export async function loadFileHelpers(): Promise<typeof import("./files-node.ts") | undefined> {
  return import("./files-node.ts");
}

/** The content of an on-demand data file, or undefined in a bundle, where the package's files cannot be resolved. */
export function loadData(name: string): unknown {
  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  // The same relative path applies from src/platform/ and from dist/platform/. Some bundlers leave no directory.
  const directory: string | undefined = import.meta.dirname;
  const path = `${directory}/../../data/generated/on-demand/${name}.json`;
  return directory !== undefined && existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** Tells a file that is absent from one that is there and fails to load. */
function isResolvable(specifier: string): boolean {
  try {
    return typeof createOwnRequire().resolve(specifier) === "string";
  } catch {
    // Each bundler fails in its own way here: some leave no `import.meta.url`, and some no `createRequire`.
    return false;
  }
}

/** Loads iconv-lite. Returns undefined in a bundle, where that package cannot be resolved. */
export function loadIconv(): import("iconv-lite").Iconv | undefined {
  try {
    return createOwnRequire()("iconv-lite").default;
  } catch (error) {
    if (isResolvable("iconv-lite")) throw error;
    return undefined;
  }
}
