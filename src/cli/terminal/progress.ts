import { getContext } from "./context.ts";
import { isTerminal, statusLine } from "./terminal.ts";

const INITIAL_DELAY_MS = 1000;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

/** A progress bar on standard error. It appears only on a terminal, and only once the work has taken INITIAL_DELAY_MS. */
export class Progress {
  readonly #total: number | undefined;
  readonly #isOn: boolean;
  readonly #start = Date.now();
  #nextDraw = this.#start + INITIAL_DELAY_MS;
  #done = 0;

  /** `sizes` are those of the inputs, in bytes. Results on standard output must not share the terminal with the bar. */
  constructor(sizes: readonly (number | undefined)[], { usesStdout }: { usesStdout: boolean }) {
    this.#total = sizes.includes(undefined) ? undefined : sizes.reduce((sum: number, size = 0) => sum + size, 0);
    this.#isOn = isTerminal(getContext().io.stderr) && !(usesStdout && getContext().io.stdout.isTTY);
  }

  advance(bytes: number): void {
    this.#done += bytes;
    if (!this.#isOn || Date.now() < this.#nextDraw) return;
    this.#nextDraw = Date.now() + REDRAW_MS;
    statusLine.show(describeProgress(this.#done, this.#total, (Date.now() - this.#start) / 1000));
  }

  finish(): void {
    statusLine.clear();
  }
}

export function describeProgress(done: number, total: number | undefined, seconds: number): string {
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  const speed = `${megabytes(done / seconds)} MB/s`;
  if (!total || done === 0) return `${megabytes(done)} MB, ${speed}`;
  const fraction = Math.min(1, done / total);
  const bar = "#".repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  const left = Math.ceil(seconds / fraction - seconds);
  const time = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  return `[${bar}] ${Math.floor(100 * fraction)}% of ${megabytes(total)} MB, ${speed}, ${time} left`;
}
