// A reference implementation of the algorithm described at the top of src/break/tables.ts.
import { END_OF_TEXT, START_OF_TEXT, START_STATE, STOP_STATE } from "../../../src/break/tables.ts";
import { countAtMost } from "../../../src/core/sorted-lists.ts";

const getWidthAt = (text, position) => (text.codePointAt(position) > 0xffff ? 2 : 1);

export function getCategory({ categories }, codePoint) {
  return categories.classes[countAtMost(categories.starts, codePoint) - 1];
}

/** The next boundary after `from`, and its tags. */
export function matchOnce(tables, text, from) {
  const { next, accepting, lookAhead, statusIndex } = tables.forward;
  const saved = new Map();
  let best = { end: from, index: 0 };
  let state = START_STATE;
  const step = (category, position) => {
    state = next[state * tables.categoryCount + category];
    if (accepting[state] === 1) best = { end: position, index: statusIndex[state] };
    if (saved.has(accepting[state])) {
      best = { end: saved.get(accepting[state]), index: statusIndex[state] };
      state = STOP_STATE;
    }
    if (lookAhead[state] !== 0) saved.set(lookAhead[state], position);
  };

  if (tables.usesStartOfText) step(START_OF_TEXT, from);
  for (let position = from; position < text.length && state !== STOP_STATE; position += getWidthAt(text, position)) {
    step(getCategory(tables, text.codePointAt(position)), position + getWidthAt(text, position));
  }
  step(END_OF_TEXT, text.length);
  const { end, index } = best.end > from ? best : { end: from + getWidthAt(text, from), index: 0 };
  return { end, tags: [...tables.statuses.subarray(index + 1, index + 1 + tables.statuses[index])] };
}

/** All boundaries, and the tags at each. */
export function findReferenceBoundaries(tables, text) {
  const boundaries = [0];
  const statusVec = [[0]];
  while (boundaries.at(-1) < text.length) {
    const { end, tags } = matchOnce(tables, text, boundaries.at(-1));
    boundaries.push(end);
    statusVec.push(tags);
  }
  return { boundaries, statusVec };
}

/** The text with each boundary marked: by `|`, or by its tags in braces. */
export function markBoundaries(tables, text) {
  const { boundaries, statusVec } = findReferenceBoundaries(tables, text);
  const mark = (tags) => (String(tags) === "0" ? "|" : `{${tags}}`);
  return boundaries
    .slice(1)
    .map((end, i) => text.slice(boundaries[i], end) + mark(statusVec[i + 1]))
    .join("");
}

/** Where the safe reverse table stops, reading back from `from` in a text without surrogates. */
export function findSafeOffsetBefore(tables, text, from) {
  let position = from;
  for (let state = START_STATE; position > 0 && state !== STOP_STATE;) {
    state = tables.safeReverse.next[state * tables.categoryCount + getCategory(tables, text.charCodeAt(--position))];
  }
  return position;
}
