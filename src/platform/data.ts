// Large tables that most programs never need. In Node one loads on first use. In a bundle, the module
// `srxkit/data/NAME` registers it. Each is the JSON file data/generated/on-demand/NAME.json.
import { loadData } from "#platform";
import { SrxkitError } from "../core/errors.ts";

export type DataName = "thai" | "lao" | "khmer" | "burmese" | "cj" | "names" | "properties";

type Tables = Partial<Record<DataName, unknown>>;

const tables: Tables = {};

/**
 * The registered data. It is global so that `srxkit/data/NAME` also serves `srxkit/browser` and other copies of srxkit.
 * The number in the key must rise whenever the format of a data file changes.
 */
function getRegisteredData(): Tables {
  const global = globalThis as Record<symbol, Tables | undefined>;
  const key = Symbol.for("srxkit.data.1");
  global[key] ??= {};
  return global[key];
}

export function provideData(name: DataName, data: unknown): void {
  getRegisteredData()[name] = data;
}

/** The content of the package's file NAME.json, or undefined in a bundle. */
export function readDataFile(name: string): unknown {
  try {
    return loadData(name);
  } catch (cause) {
    const reason = `The package's data file ${name}.json is damaged or cannot be read. Install srxkit again.`;
    throw new SrxkitError("file-error", reason, { cause });
  }
}

/** The data that the package's files did not have. Looking again would be slow, and would find nothing. */
const notOnDisk: Partial<Record<DataName, true>> = {};

/** Whether `requireData` would find the named data. */
export function hasData(name: DataName): boolean {
  tables[name] ??= getRegisteredData()[name] ?? (notOnDisk[name] ? undefined : readDataFile(name));
  if (tables[name] === undefined) notOnDisk[name] = true;
  return tables[name] !== undefined;
}

let getAdvice = (name: DataName): string => `Add: import "srxkit/data/${name}";`;

/** Changes what a `data-missing` error says to do. */
export function setDataAdvice(advice: typeof getAdvice): void {
  getAdvice = advice;
}

/** The named data. `purpose` says what needs it, such as "Breaking Thai text into words". */
export function requireData<Data>(name: DataName, purpose: string): Data {
  tables[name] ??= getRegisteredData()[name] ?? readDataFile(name);
  if (tables[name] === undefined) {
    throw new SrxkitError("data-missing", `${purpose} needs data that is not loaded. ${getAdvice(name)}`);
  }
  return tables[name] as Data;
}
