/** Interns lists of integers. IDs count from 0 in insertion order, and equal lists share an ID. */
export class ListIndex {
  readonly lists: Int32Array[] = [];
  readonly #newestWithHash = new Map<number, number>();
  readonly #olderWithSameHash: number[] = [];

  /** A new list is copied, so the caller can reuse `list`. */
  intern(list: ArrayLike<number>): number {
    let hash = list.length;
    for (let i = 0; i < list.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ list[i], 0x9e3779b1);
    // Thirty bits make a small integer, which V8 does not box.
    hash >>= 2;
    const newest = this.#newestWithHash.get(hash) ?? -1;
    for (let id = newest; id >= 0; id = this.#olderWithSameHash[id]) {
      if (areEqual(this.lists[id], list)) return id;
    }
    this.#newestWithHash.set(hash, this.lists.length);
    this.#olderWithSameHash.push(newest);
    return this.lists.push(new Int32Array(list)) - 1;
  }
}

function areEqual(a: Int32Array, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
