import { expect, test } from "vitest";
import { Cache } from "../../src/core/cache.ts";

/** The keys for which a value is made, when a cache of two is asked for each of `keys`. */
function madeFor(keys) {
  const cache = new Cache(2);
  let made = "";
  for (const key of keys) {
    const value = cache.get(key, () => {
      made += key;
      return { key };
    });
    expect(value).toEqual({ key });
  }
  return made;
}

test.each([
  ["aabab", "ab"],
  ["abcb", "abc"],
  ["abca", "abca"],
  ["abacab", "abcb"],
])("asked for %s, it makes %s: only the value used longest ago goes", (keys, made) => {
  expect(madeFor(keys)).toBe(made);
});

test("a stale value is replaced, and clear drops all", () => {
  const cache = new Cache(2);
  const isEven = ([number]) => number % 2 === 0;
  cache.get("a", () => [1]);
  expect(cache.get("a", () => [2], isEven)).toEqual([2]);
  expect(cache.get("a", () => [4], isEven)).toEqual([2]);
  cache.clear();
  expect(cache.get("a", () => [6])).toEqual([6]);
});
