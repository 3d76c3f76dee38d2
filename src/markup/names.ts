// The names of tags and attributes. A page repeats a few of them, and each is compared and looked up many times. For an
// interned string, that needs neither hashing nor a comparison of its content.

const CACHE_SIZE = 1 << 10;
const MAX_CACHED_LENGTH = 16;
const cache = new Array<string>(CACHE_SIZE).fill("");

/** The lower-case form of `text` from `start` to `end`. */
export function readName(text: string, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_CACHED_LENGTH) return text.slice(start, end).toLowerCase();
  let hash = 0;
  for (let offset = start; offset < end; offset++) hash = (hash * 37 + text.charCodeAt(offset)) & (CACHE_SIZE - 1);
  const cached = cache[hash];
  if (cached.length === length) {
    let index = 0;
    while (index < length && cached.charCodeAt(index) === text.charCodeAt(start + index)) index++;
    if (index === length) return cached;
  }
  const name = text.slice(start, end);
  const lowerCase = name.toLowerCase();
  // Engines intern property keys.
  if (lowerCase === name) cache[hash] = Object.keys({ [name]: true })[0];
  return lowerCase;
}
