// What loading each import path adds to the start of a Node process.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { env, measureInterleaved, printTable } from "../measure.ts";

const RUN_COUNT = 5;
const cwd = fileURLToPath(new URL("../..", import.meta.url));
const runNode = (...args: string[]): string => execFileSync(process.execPath, args, { cwd, env, encoding: "utf8" });

function measureEmptyStart(): number {
  const start = performance.now();
  runNode("-e", "0");
  return performance.now() - start;
}

const createImportTimer = (type: "module" | "commonjs", statement: string) => () =>
  Number(
    runNode(
      `--input-type=${type}`,
      "-e",
      `const start = performance.now(); ${statement}; const end = performance.now(); console.log(end - start);`,
    ),
  );

const paths = Object.keys(JSON.parse(readFileSync(`${cwd}/package.json`, "utf8")).exports)
  .filter((path) => /^\.(\/\w+)?$/.test(path))
  .map((path) => `srxkit${path.slice(1)}`);
const [bare, ...times] = measureInterleaved(
  [
    measureEmptyStart,
    ...paths.flatMap((path) => [
      createImportTimer("module", `await import("${path}")`),
      createImportTimer("commonjs", `require("${path}")`),
    ]),
  ],
  RUN_COUNT,
);

printTable(
  `Loading the library, beside node -e 0 (${bare.median.toFixed(1)} ms)`,
  ["Path", "import, ms", "× node -e 0", "require, ms", "× node -e 0"],
  paths.map((path, index) => [
    path,
    ...times.slice(2 * index, 2 * index + 2).flatMap((ms) => [ms, ms.median / bare.median]),
  ]),
);
