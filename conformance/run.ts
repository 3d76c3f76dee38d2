// `npm run conformance [-- [--skip-missing-data] NAME…]`: runs the suites, or those whose file name contains a NAME.
// A missing data set fails the run, unless --skip-missing-data is given.
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { DATA_ADVICE, MissingDataError } from "./data.ts";
import { Suite } from "./suite.ts";

const MAX_SHOWN_FAILURES = 10;
const isEmpty = (suite: Suite): boolean => suite.passed + suite.failures.length === 0 && !suite.skipped;
let lacksData = false;

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { "skip-missing-data": { type: "boolean" } },
});

async function runFile(file: string): Promise<Suite[]> {
  const suites: Suite[] = [];
  try {
    const { default: run } = await import(`./suites/${file}`);
    await run({ suite: (name: string) => suites[suites.push(new Suite(name)) - 1] });
    return suites;
  } catch (error) {
    if (!(error instanceof MissingDataError)) throw error;
    lacksData = true;
    const done = suites.filter((suite) => !isEmpty(suite));
    const rest = new Suite(done.length > 0 ? `the rest of ${file}` : file);
    if (flags["skip-missing-data"]) rest.skipped = error.message;
    else rest.failures.push(`${error.message}. Pass --skip-missing-data to skip it.`);
    return [...done, rest];
  }
}

const files = readdirSync(new URL("suites", import.meta.url))
  .filter((file) => file.endsWith(".ts") && (names.length === 0 || names.some((name) => file.includes(name))))
  .sort();
let passed = 0;
let failed = 0;
let skipped = 0;

for (const file of files) {
  for (const suite of await runFile(file)) {
    if (isEmpty(suite)) suite.failures.push("the suite ran no case");
    const count = `${suite.passed} of ${suite.passed + suite.failures.length}`;
    console.log(`${suite.name.padEnd(56)} ${suite.skipped ? `SKIPPED: ${suite.skipped}` : count}`);
    for (const failure of suite.failures.slice(0, MAX_SHOWN_FAILURES)) console.log(`  FAIL ${failure}`);
    passed += suite.passed;
    failed += suite.failures.length;
    if (suite.skipped) skipped++;
  }
}

if (lacksData) console.log(DATA_ADVICE);
console.log(`conformance: ${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} suites skipped` : ""}`);
if (failed > 0 || passed + skipped === 0) process.exitCode = 1;
