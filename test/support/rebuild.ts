import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ENSURE_BUILT = fileURLToPath(new URL("../../scripts/ensure-built.ts", import.meta.url));

/** In watch mode, keeps dist/ current for the tests that run the command. */
export function setup(project) {
  project.onTestsRerun(() => {
    try {
      execFileSync(process.execPath, [ENSURE_BUILT], { stdio: "inherit" });
    } catch {
      // The build has printed its error, and the watch goes on so that the next edit can fix it.
    }
  });
}
