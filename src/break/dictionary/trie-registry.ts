import type { Trie } from "./trie.ts";

/** The trie of each BreakDictionary. It is here so that iterators do not bring the code that reads and saves lists. */
export const DICTIONARY_TRIES: WeakMap<object, Trie> = /* @__PURE__ */ new WeakMap();
