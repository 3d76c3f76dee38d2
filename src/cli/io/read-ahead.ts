// Reads ahead of the markup parser, because a link definition affects the text before it.
import { findDefinitionLabels } from "../../markup/link-labels.ts";

/** In a pipe, a link's definition is found if it follows within a batch. A batch of short blocks fits in a 64 MB heap. */
const BATCH_LENGTH = 1 << 18;
/** More code units than a label of maximum length needs, with its indentation. */
const OVERLAP_LENGTH = 1 << 11;

/** Joins `chunks` into batches, so that the blocks of an input do not depend on how a pipe delivers it. */
export async function* joinIntoBatches(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let batch = "";
  for await (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** The distinct labels of the link definitions in `chunks`. */
export async function collectLinkLabels(chunks: AsyncIterable<string>): Promise<string[]> {
  const labels = new Set<string>();
  let overlap = "";
  for await (const chunk of chunks) {
    const text = overlap + chunk;
    for (const label of findDefinitionLabels(text)) labels.add(label);
    // The letter keeps the overlap from being read as the start of a line.
    overlap = text.length > OVERLAP_LENGTH ? `a${text.slice(-OVERLAP_LENGTH)}` : text;
  }
  return [...labels];
}
