// Runs work concurrently, and consumes the results in input order.

/** A partial batch is flushed when the source has been idle for this long. */
const IDLE_TIMEOUT_MS = 20;

export interface Batch<Item> {
  readonly items: Item[];
  /** The last batch may be empty. None is last if the source fails. */
  readonly isLast: boolean;
}

/** The items in batches of about `size`, or less if the source stalls. Items before an error are still yielded. */
export async function* createBatches<Item>(
  source: AsyncGenerator<Item>,
  size: number,
  getSize: (item: Item) => number,
): AsyncGenerator<Batch<Item>> {
  const items: Item[] = [];
  let batchSize = 0;
  const takeBatch = (isLast = false): Batch<Item> => {
    batchSize = 0;
    return { items: items.splice(0), isLast };
  };
  try {
    for (;;) {
      const next = source.next();
      if (items.length > 0 && (await isStalled(next))) yield takeBatch();
      const result = await next;
      if (result.done) return yield takeBatch(true);
      items.push(result.value);
      batchSize += getSize(result.value);
      if (batchSize >= size) yield takeBatch();
    }
  } catch (error) {
    if (items.length > 0) yield takeBatch();
    throw error;
  } finally {
    // This closes the file. It is not awaited, since a read from a pipe may be pending forever.
    source.return(undefined).catch(() => undefined);
  }
}

function isStalled(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, IDLE_TIMEOUT_MS, true);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(settle, settle);
  });
}

/**
 * Calls `start` on each item, which returns the function that finishes it. Those run one at a time and in order, after
 * `predecessor` resolves. At most `concurrency` items are started and not finished. The first error ends the work.
 */
export async function runInOrder<Item>(
  items: AsyncIterable<Item>,
  { concurrency, predecessor }: { concurrency: number; predecessor?: Promise<void> },
  start: (item: Item) => () => Promise<void>,
): Promise<void> {
  const unfinished: Promise<void>[] = [];
  let last = predecessor ?? Promise.resolve();
  let hasFailed = false;
  try {
    for await (const item of items) {
      if (hasFailed) break;
      last = last.then(start(item));
      last.catch(() => {
        hasFailed = true;
      });
      if (unfinished.push(last) >= concurrency) await unfinished.shift();
    }
  } finally {
    await last;
  }
}
