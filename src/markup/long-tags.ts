// markdown-it matches a tag with one regular expression, whose backtracking stack grows with each attribute and overflows
// at some hundreds of thousands. Only a tag's extent is needed from it, so it gets one attribute of the same length.

const MAX_ATTRIBUTE_COUNT = 100_000;
const TAG_NAME = /<[A-Za-z][A-Za-z\d-]*/g;
const ATTRIBUTE = /[ \t\n]+[A-Za-z_:][\w.:-]*(?:[ \t\n]*=[ \t\n]*(?:[^"'=<>`\0- ]+|'[^']*'|"[^"]*"))?/y;

/** `text`, with a letter for each match of the global pattern `masked` in the attributes of a tag that has too many. */
export function maskLongTags(text: string, masked: RegExp): string {
  if (text.length < 2 * MAX_ATTRIBUTE_COUNT) return text;
  let result = "";
  let consumed = 0;
  for (TAG_NAME.lastIndex = 0; TAG_NAME.test(text);) {
    const start = TAG_NAME.lastIndex;
    let end = start;
    let attributeCount = 0;
    for (ATTRIBUTE.lastIndex = start; ATTRIBUTE.test(text); end = ATTRIBUTE.lastIndex) attributeCount++;
    TAG_NAME.lastIndex = end;
    if (attributeCount <= MAX_ATTRIBUTE_COUNT) continue;
    result +=
      text.slice(consumed, start + 1) + text.slice(start + 1, end).replace(masked, (run) => "a".repeat(run.length));
    consumed = end;
  }
  return result + text.slice(consumed);
}
