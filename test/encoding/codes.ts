// Every sequence of bytes that could be one character of an encoding.

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const product = (...lists) =>
  lists.reduce((codes, list) => codes.flatMap((code) => list.map((byte) => [...code, byte])), [[]]);

export const SINGLE_BYTE = [
  "us-ascii",
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, ...range(1250, 1258)].map((page) => `windows-${page}`),
  ...["ibm866", "koi8-r", "koi8-u", "macintosh", "x-mac-cyrillic"],
];

export const MULTI_BYTE = ["shift_jis", "euc-jp", "euc-kr", "gbk", "gb18030", "big5"];

/** Of GB 18030's million codes past the BMP, which follow a formula, only those of the first lead byte. */
export function listCodes(name) {
  const codes = product(range(0, 255));
  if (!MULTI_BYTE.includes(name)) return codes.map((code) => Uint8Array.from(code));
  const leads = name === "shift_jis" ? [...range(0x81, 0x9f), ...range(0xe0, 0xfc)] : range(0x81, 0xfe);
  const digits = range(0x30, 0x39);
  const longer = {
    "euc-jp": () => product([0x8f], range(0xa1, 0xfe), range(0xa1, 0xfe)),
    gb18030: () => product([0x81, 0x82, 0x83, 0x84, 0x90], digits, leads, digits),
  };
  return [...codes, ...product(leads, range(0x40, 0xfe)), ...(longer[name]?.() ?? [])].map((code) =>
    Uint8Array.from(code),
  );
}
