/** The text with "|" at each inner boundary. */
export function markBoundaries(iterator, text) {
  const boundaries = [...iterator.setText(text)];
  return boundaries
    .slice(1)
    .map((end, index) => text.slice(boundaries[index], end))
    .join("|");
}

/** Each segment with its status. */
export function getSegmentsWithStatus(iterator, text) {
  const segments = [];
  iterator.setText(text);
  for (let start = 0, end = iterator.next(); end !== -1; start = end, end = iterator.next()) {
    segments.push([text.slice(start, end), iterator.getRuleStatus()]);
  }
  return segments;
}
