/** A text of `count` sentences in an invented language, and its word-for-word translation, which shares no token. */
export function createParallelTexts(count) {
  let state = 1;
  const getRandom = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const spellWord = (word, letters) =>
    Array.from(String(word + 10), (digit, index) => letters[digit] + "aeo"[index % 3]).join("");
  const sentences = Array.from({ length: count }, () =>
    Array.from({ length: 4 + getRandom(20) }, () => getRandom(1 + getRandom(900))),
  );
  return ["bdfghlmnpr", "აბგდევზთიკ"].map((letters) =>
    sentences.map((words) => `X ${words.map((word) => spellWord(word, letters)).join(" ")}.`),
  );
}
