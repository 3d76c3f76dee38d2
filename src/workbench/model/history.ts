const MAX_UNDO_STEPS = 500;
/** A pause this long, in milliseconds, ends a run of typing. */
const MERGE_TIMEOUT_MS = 1500;

/** A value with the ones before it and, after an undo, those after it. */
export class History<Value> {
  present: Value;
  readonly #past: Value[] = [];
  #future: Value[] = [];
  #run: { name: string; timestamp: number } | undefined;

  constructor(present: Value) {
    this.present = present;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Adds an undo step. Steps of one `run`, such as the keys typed in one field, are undone as one. */
  push(value: Value, run?: string): void {
    const timestamp = Date.now();
    const continuesRun =
      run !== undefined && this.#run?.name === run && timestamp - this.#run.timestamp < MERGE_TIMEOUT_MS;
    if (!continuesRun) this.#past.push(this.present);
    if (this.#past.length > MAX_UNDO_STEPS) this.#past.shift();
    this.#future = [];
    this.present = value;
    this.#run = run === undefined ? undefined : { name: run, timestamp };
  }

  /** Changes the value without adding an undo step. */
  replace(value: Value): void {
    this.present = value;
    this.#run = undefined;
  }

  undo(): void {
    this.#shift(this.#past, this.#future);
  }

  redo(): void {
    this.#shift(this.#future, this.#past);
  }

  #shift(from: Value[], to: Value[]): void {
    if (from.length === 0) return;
    to.push(this.present);
    this.replace(from.pop() as Value);
  }
}
