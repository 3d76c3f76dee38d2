// What a conformance suite works with. Each file in suites/ exports a default function, which may be async, that takes
// a `Report`. Reading data that is absent ends the file, so cases that need none come first.
import { readFileSync } from "node:fs";
import { inspect, isDeepStrictEqual } from "node:util";
import { getDataPath, MissingDataError } from "./data.ts";

export { getDataPath };

export function readJsonLines(path: string) {
  const lines = readFileSync(getDataPath(path), "utf8").split("\n");
  return lines.filter((line) => line !== "").map((line) => JSON.parse(line));
}

const formatValue = (value: unknown) => inspect(value, { depth: 5, breakLength: Infinity }).slice(0, 600);

export class Suite {
  readonly name: string;
  passed = 0;
  readonly failures: string[] = [];
  /** Why the suite could not run. Only a missing outside tool or missing data is a reason. */
  skipped: string | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** One case, which passes if `compute` returns a value deeply equal to `expected`. */
  check(label: string, compute: () => unknown, expected: unknown): void {
    try {
      this.#compare(label, compute(), expected);
    } catch (error) {
      this.#threw(label, error);
    }
  }

  /** The same for a promise. Await it: a case that ends after its file is not counted. */
  async checkAsync(label: string, compute: () => Promise<unknown>, expected: unknown): Promise<void> {
    try {
      this.#compare(label, await compute(), expected);
    } catch (error) {
      this.#threw(label, error);
    }
  }

  #compare(label: string, actual: unknown, expected: unknown): void {
    if (isDeepStrictEqual(actual, expected)) this.passed++;
    else this.failures.push(`${label}\n    expected ${formatValue(expected)}\n    received ${formatValue(actual)}`);
  }

  #threw(label: string, error: unknown): void {
    if (error instanceof MissingDataError) throw error;
    this.failures.push(`${label}\n    threw ${error instanceof Error ? error.stack : error}`);
  }
}

export interface Report {
  /** Starts a suite, which gets its own count. */
  suite(name: string): Suite;
}
