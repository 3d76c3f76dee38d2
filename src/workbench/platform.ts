// "#platform" in the page's bundle: the browser's, but with data that is decoded from the page on first need.
import type * as browser from "../platform/browser.ts";

export * from "../platform/browser.ts";

type DataSource = (name: string) => string | undefined;

let source: DataSource | undefined;

/** Sets the function that returns the JSON text of each data file. */
export function setDataSource(from: DataSource): void {
  source = from;
}

export const loadData: typeof browser.loadData = (name) => {
  const json = source?.(name);
  return json === undefined ? undefined : JSON.parse(json);
};
