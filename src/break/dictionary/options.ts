import { createArgumentError } from "../../core/arguments.ts";
import type { BreakDictionary } from "./dictionary.ts";
import { DICTIONARY_TRIES } from "./trie-registry.ts";

/** Which word lists divide text that is written without spaces. */
export interface DictionaryOptions {
  /** Whether to use the built-in word lists. Without them, runs stay whole unless `userDictionary` divides them. Default: true. */
  readonly dictionaries?: boolean;
  /** Words of your own, in any scripts. They add to the built-in lists, or stand alone with `dictionaries: false`. */
  readonly userDictionary?: BreakDictionary;
}

export const DICTIONARY_OPTION_NAMES: readonly string[] = ["dictionaries", "userDictionary"];

/** A checked copy of the dictionary options among `options`. Call it once, when an iterator is made. */
export function resolveDictionaryOptions(options: DictionaryOptions = {}): DictionaryOptions {
  const { dictionaries = true, userDictionary } = options;
  if (typeof dictionaries !== "boolean") {
    throw createArgumentError(
      "The option dictionaries",
      "true or false (your own words go in userDictionary)",
      dictionaries,
    );
  }
  if (userDictionary !== undefined && !DICTIONARY_TRIES.has(userDictionary)) {
    throw createArgumentError("The option userDictionary", "a BreakDictionary", userDictionary);
  }
  return { dictionaries, userDictionary };
}
