import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { main } from "../../../src/cli/main.ts";
import { wrapRules } from "../../srx/documents.ts";

const TEXT = "The tide \x1b[8m\x07 \x9b2J turned. We sailed.";
const XLIFF = `<xliff version="1.2"><file source-language="en" original="a" datatype="plaintext"><body><trans-unit id="u"><source>\x9b2J</source></trans-unit></body></file></xliff>`;

test.each([
  ["breaks sentence", TEXT],
  ["breaks sentence -f jsonl", TEXT],
  ["explain -f jsonl", TEXT],
  ["xliff", XLIFF],
  ["review --no-rules -f json", XLIFF],
  ["rules -", wrapRules("<!-- \x9b2J --><rule/>")],
])("%s escapes control characters for a terminal", async (command, input) => {
  let output = "";
  const write = (data, done) => {
    output += data;
    done?.();
  };
  const io = { stdin: Readable.from([Buffer.from(input)]), stdout: { isTTY: true, write }, stderr: { write() {} } };
  expect(await main(command.split(" "), io)).toBe(0);
  expect(output).toContain("\\u009B2J");
  expect([..."\x1b\x07\x9b"].filter((control) => output.includes(control))).toEqual([]);
});
