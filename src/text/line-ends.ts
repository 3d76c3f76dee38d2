// Normalizes line ends to LF, and maps offsets and slices back to the original text.

/** `text` with an LF for each CR LF and each CR. */
export function toLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Turns ascending offsets in `toLineFeeds(original)` into offsets in `original`, in place. */
export function restoreLineEndOffsets(original: string, offsets: number[]): number[] {
  let droppedCount = 0;
  let pair = original.indexOf("\r\n");
  for (let index = 0; index < offsets.length; index++) {
    for (; pair >= 0 && pair < offsets[index] + droppedCount; pair = original.indexOf("\r\n", pair + 2)) droppedCount++;
    offsets[index] += droppedCount;
  }
  return offsets;
}
