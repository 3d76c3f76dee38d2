import { globSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const ALL_TESTS = "test/**/*.test.ts";
const BROWSER_TESTS = "test/**/*.browser.test.ts";
const SLOW_TESTS = "test/**/*.slow.test.ts";

/** Files that mock or reload modules, or have the comment `// @isolated`, get their own process and Vite's module runner. */
const ISOLATED_TESTS = globSync(ALL_TESTS, { cwd: import.meta.dirname, exclude: [BROWSER_TESTS, SLOW_TESTS] })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) =>
    /\bvi\.(mock|doMock|resetModules)\(|^\/\/ @isolated/m.test(readFileSync(new URL(path, import.meta.url), "utf8")),
  );

/** Node loads the TypeScript itself, which saves Vite's transform and its indirection on every imported name. */
const experimental = { viteModuleRunner: false, nodeLoader: false };

export default defineConfig({
  test: {
    // Failures and the final counts. --reporter=verbose lists every test.
    reporters: ["minimal"],
    // The default leaves one core unused.
    maxWorkers: "100%",
    unstubEnvs: true,
    unstubGlobals: true,
    setupFiles: ["test/support/setup.ts"],
    // No test measures time. The timeouts only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    coverage: { include: ["src/**/*.ts"], reporter: ["text-summary", "html"] },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          globalSetup: ["test/support/rebuild.ts"],
          include: [ALL_TESTS],
          exclude: [BROWSER_TESTS, SLOW_TESTS, ...ISOLATED_TESTS],
          // Each worker loads and optimizes src/ once, for all of its files.
          isolate: false,
          experimental,
        },
      },
      { extends: true, test: { name: "unit-isolated", include: ISOLATED_TESTS } },
      { extends: true, test: { name: "slow", include: [SLOW_TESTS], experimental } },
      { extends: true, test: { name: "browser", include: [BROWSER_TESTS] } },
    ],
  },
});
