import { expect, test } from "vitest";
import { joinLines } from "../../../src/text/layout/join-lines.ts";

test.each([
  ["one\ntwo\nthree", "one two three"],
  ["one\n  two", "one   two"],
  ["at three\n\n\fspeeds", "at three speeds"],
  ["\none\n", " one "],
  ["没有出\n门", "没有出门"],
  ["雨です、 \n\u3000でも", "雨です、でも"],
  ["他说\n“走吧”\n就走了", "他说“走吧”就走了"],
  ["𠮷\n野\n𠮷", "𠮷野𠮷"],
  ["使用\nLinux\n系统", "使用 Linux 系统"],
  ["비가\n온다", "비가 온다"],
  ["“Go”\n“Stay”", "“Go” “Stay”"],
])("joinLines(%j)", (text, expected) => {
  expect(joinLines(text)).toBe(expected);
});
