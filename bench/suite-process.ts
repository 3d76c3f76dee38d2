// Runs the suite whose URL is the first argument, and tells run.ts if it lacks its data.
import { MissingDataError } from "../conformance/data.ts";

try {
  await import(process.argv.splice(2, 1)[0]);
} catch (error) {
  if (!(error instanceof MissingDataError)) throw error;
  process.send?.({ skipped: error.message });
}
