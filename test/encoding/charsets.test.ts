import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { findCharset } from "../../src/encoding/charsets.ts";
import { listCodes, MULTI_BYTE, SINGLE_BYTE } from "./codes.ts";

const hex = (code) => Buffer.from(code).toString("hex");

test.each(SINGLE_BYTE)("every byte of %s is read as a browser's TextDecoder reads it", (name) => {
  const expected = listCodes(name).map((code) => new TextDecoder(name).decode(code).replace("\ufffd", "") || undefined);
  expect(listCodes(name).map(findCharset(name).decode)).toEqual(expected);
});

const PYTHON = `import json, sys
def read(code):
    try: return bytes.fromhex(code).decode(sys.argv[1])
    except UnicodeError: return None
print(json.dumps([read(code) for code in sys.stdin.read().split()]))`;

/** Python's name, the codes that it reads otherwise, and those that only srxkit reads. srxkit follows the web in both. */
const AS_PYTHON = {
  shift_jis: ["cp932", /^(a0|f[def])$/, /^$/],
  "euc-jp": ["euc_jp", /^(a1(c1|c2|dd|f1|f2)|a2cc|8fa2b7)$/, /^(ad|f[9abc])..$/],
  "euc-kr": ["cp949", /^$/, /^$/],
  gbk: ["gb18030", /^(a3a0|a6(d[9a-f]|e[cd]|f3)|a8bc|fe(59|6[167d]|7e|90|a0))$/, /^80$/],
  gb18030: ["gb18030", /^(a3a0|a6(d[9a-f]|e[cd]|f3)|a8bc|fe(59|6[167d]|7e|90|a0)|8135f437)$/, /^80$/],
  big5: ["big5hkscs", /^(a1(45|4e|c2|e3|f2|f3)|a24[12467])$/, /^(8[7-9a-f]|9.|a[03]|c6|f[a-e])..$/],
};
const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.skipIf(!hasPython).each(MULTI_BYTE)("every code of %s is read as Python reads it", (name) => {
  const [codec, differing, added] = AS_PYTHON[name];
  const codes = listCodes(name).map(hex);
  const python = spawnSync("python3", ["-c", PYTHON, codec], { input: codes.join(" "), maxBuffer: 1 << 24 });
  const texts = JSON.parse(python.stdout.toString());
  const charset = findCharset(name);
  const wrong = codes.filter((code, at) => {
    const text = charset.decode(Buffer.from(code, "hex")) ?? null;
    return text !== texts[at] && !differing.test(code) && !(texts[at] === null && added.test(code));
  });
  expect(wrong).toEqual([]);
});

test("codes that differ between versions of Node do not differ here", () => {
  expect(findCharset("gb18030").decode(Buffer.from("4180a3a0a6d9fea0", "hex"))).toBe("A€\u3000\ufe10\u9fbb");
});

test.each([
  ["MS936", "cp936"],
  ["MS949", "euc-kr"],
  ["MS950", "cp950"],
  ["cp850", "cp850"],
  ["eucjp", "euc-jp"],
  ["euckr", "euc-kr"],
  ["utf16le", "utf-16le"],
  ["l1", "windows-1252"],
  ["us-ascii", "windows-1252"],
  ["ANSI", "windows-1252"],
  ...["iso-2022-jp", "iso2022jp", "utf-7", "utf-32", "cesu8", "base64", "hex"].map((label) => [label, undefined]),
  ["x-user-defined", undefined],
])("%s names %s", (label, name) => {
  expect(findCharset(label)?.name).toBe(name);
});
