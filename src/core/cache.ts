/** An LRU cache of at most `capacity` values. */
export class Cache<Key, Value extends object> {
  readonly #capacity: number;
  /** A Map keeps the order of insertion, so its first entry is the least recently used. */
  readonly #values = new Map<Key, Value>();
  /** Asking for the same key again, as most callers do, needs no reordering. */
  #latest: Key | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** The value for `key`. `create` is called if none is cached, or if `isFresh` rejects the cached one. */
  get(key: Key, create: () => Value, isFresh?: (value: Value) => boolean): Value {
    const values = this.#values;
    const cached = values.get(key);
    const value = cached === undefined || isFresh?.(cached) === false ? create() : cached;
    if (value === cached && key === this.#latest) return value;
    values.delete(key);
    values.set(key, value);
    this.#latest = key;
    if (values.size > this.#capacity) values.delete(values.keys().next().value as Key);
    return value;
  }

  clear(): void {
    this.#values.clear();
  }
}
