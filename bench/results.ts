// Measurements, and their formatting as Markdown tables.
import type { ChartRow } from "./chart.ts";

export type Cell = string | number | Measurement | undefined;

/** What a suite's process sends to run.ts. Each message has one property. */
export interface SuiteMessage {
  /** The suite's table in docs/performance.md, as Markdown. */
  readonly table?: string;
  readonly chart?: readonly ChartRow[];
  readonly readmeRow?: { readonly name: string; readonly cells: readonly string[] };
  /** The reason why the suite was skipped. */
  readonly skipped?: string;
}

const computeMedian = (numbers: readonly number[]): number => {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

export const roundSignificant = (number: number): number => Number(number.toPrecision(3));

/** A median, with the median absolute deviation as a share of it. In arithmetic it converts to the median. */
export class Measurement {
  readonly median: number;
  readonly spread: number;

  constructor(median: number, spread: number) {
    this.median = median;
    this.spread = spread;
  }

  static of(samples: readonly (number | Measurement)[]): Measurement {
    const values = samples.map(Number);
    const median = computeMedian(values);
    return new Measurement(median, computeMedian(values.map((value) => Math.abs(value - median))) / (median || 1));
  }

  valueOf(): number {
    return this.median;
  }

  toJSON(): number {
    return this.median;
  }

  toString(): string {
    return `${roundSignificant(this.median)} ±${Math.ceil(100 * this.spread)}%`;
  }
}

/** `rows` without the column at `columnIndex`. With -1, no column is removed. */
export const omitColumn = (rows: readonly Cell[][], columnIndex: number): Cell[][] =>
  rows.map((row) => row.filter((_, index) => index !== columnIndex));

/** Numbers get three significant digits, and their columns are right-aligned. */
export function formatTable(title: string, header: readonly string[], rows: readonly Cell[][]): string {
  const formatCell = (value: Cell) =>
    String(typeof value === "number" ? roundSignificant(value) : (value ?? "")).replaceAll("|", "\\|");
  const isNumber = (value: Cell) => typeof value === "number" || value instanceof Measurement;
  const rule = header.map((_, column) => (rows.some((row) => isNumber(row[column])) ? "---:" : "---"));
  return [`${title}:\n`, ...[header, rule, ...rows].map((row) => `| ${row.map(formatCell).join(" | ")} |`)].join("\n");
}

/** The page with `text` between the markers of `name`. */
export function replaceBlock(page: string, name: string, text: string): string {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`The page needs ${open} and then ${close}.`);
  return `${page.slice(0, start)}${open}\n\n${text}\n\n${page.slice(end)}`;
}

/** The page with `cells` after the table cell that holds the marker of `name`. Later cells of the row are kept. */
export function replaceRowCells(page: string, name: string, cells: readonly string[]): string {
  const marker = `<!-- bench:${name} -->`;
  const lines = page.split("\n");
  const lineIndex = lines.findIndex((line) => line.startsWith("|") && line.includes(marker));
  if (lineIndex < 0) throw new Error(`The page needs a table row with ${marker} in its first cell.`);
  const row = lines[lineIndex].split("|").toSpliced(2, cells.length, ...cells.map((cell) => ` ${cell} `));
  return lines.with(lineIndex, row.join("|")).join("\n");
}
