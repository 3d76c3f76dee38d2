import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { createBatches, runInOrder } from "../../../src/cli/io/ordered-queue.ts";

async function* count(upTo, after = () => undefined) {
  for (let item = 0; item < upTo; item++) yield item;
  await after();
}

test("batches have their size, and the last says so", async () => {
  const batches = [];
  for await (const batch of createBatches(count(5), 2, () => 1)) batches.push(batch);
  expect(batches).toEqual([
    { items: [0, 1], isLast: false },
    { items: [2, 3], isLast: false },
    { items: [4], isLast: true },
  ]);
});

test.each([
  ["stalls", () => new Promise(() => undefined)],
  ["fails", () => Promise.reject(new Error("cut short"))],
])("a short batch goes out if its source %s", async (_, after) => {
  expect((await createBatches(count(2, after), 9, () => 1).next()).value).toEqual({ items: [0, 1], isLast: false });
});

test("items finish in order after the predecessor, with at most `concurrency` in progress", async () => {
  const finished = [];
  let mostAhead = 0;
  const predecessor = sleep(5).then(() => void finished.push(-1));
  await runInOrder(count(9), { concurrency: 3, predecessor }, (item) => {
    mostAhead = Math.max(mostAhead, item - Math.max(-1, ...finished));
    const work = sleep(9 - item);
    return () => work.then(() => void finished.push(item));
  });
  expect([finished, mostAhead]).toEqual([[-1, 0, 1, 2, 3, 4, 5, 6, 7, 8], 3]);
});

test("the first error in the order of the items is the one thrown", async () => {
  const finished = [];
  const items = count(3, () => Promise.reject(new Error("source")));
  const work = runInOrder(items, { concurrency: 9 }, (item) => async () => {
    await sleep(1);
    if (item === 1) throw new Error("item");
    finished.push(item);
  });
  await expect(work).rejects.toThrow("item");
  expect(finished).toEqual([0]);
});
