// Installs the dependencies and builds dist/, less its types, if either is missing or stale.
// It prints to standard error only.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const getModifiedTime = (path: string) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const getNewestModifiedTime = (directory: string) =>
  Math.max(
    0,
    ...readdirSync(join(root, directory), { recursive: true, encoding: "utf8" }).map((file) =>
      getModifiedTime(join(directory, file)),
    ),
  );

function runStep(description: string, command: string) {
  console.error(`srxkit: ${description}…`);
  execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });
}

if (getModifiedTime("node_modules/rolldown/package.json") === 0) {
  runStep("installing dependencies", "npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
const changed = Math.max(
  ...["src", "data", "scripts/build"].map(getNewestModifiedTime),
  ...["package.json", "tsconfig.json", "scripts/build.ts", "scripts/build-workbench.ts"].map(getModifiedTime),
);
if (getModifiedTime("dist/workbench.html.gz") < changed) {
  runStep("building", "node scripts/build.ts --no-dts");
}
