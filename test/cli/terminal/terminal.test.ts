import { afterEach, expect, test, vi } from "vitest";
import { runInContext } from "../../../src/cli/terminal/context.ts";
import { describeProgress, Progress } from "../../../src/cli/terminal/progress.ts";
import { escapeControls, escapeControlsInLines, getColors } from "../../../src/cli/terminal/terminal.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

test("control characters are escaped", () => {
  expect(escapeControls("a\x1b[2J\n\x9b\u202eé🙂")).toBe("a\\u001B[2J\\n\\u009B\\u202Eé🙂");
  expect(escapeControlsInLines("a\tb\r\nc")).toBe("a\tb\\r\nc");
});

test.each([
  [true, "", "xterm", "\x1b[31ma\x1b[39m"],
  [true, "1", "xterm", "a"],
  [true, "", "dumb", "a"],
  [undefined, "", "xterm", "a"],
])("colour where isTTY is %s, NO_COLOR %j and TERM %s", (isTTY, noColor, term, shown) => {
  vi.stubEnv("NO_COLOR", noColor).stubEnv("TERM", term);
  expect(getColors({ isTTY }).red("a")).toBe(shown);
});

test("progress is described with or without a total", () => {
  expect(describeProgress(25e6, 100e6, 25)).toBe("[######------------------] 25% of 100.0 MB, 1.0 MB/s, 1:15 left");
  expect(describeProgress(25e6, undefined, 10)).toBe("25.0 MB, 2.5 MB/s");
});

test.each([
  [true, 2000, [expect.stringContaining("50%"), "\r\x1b[K"]],
  [true, 200, []],
  [false, 2000, []],
])("the bar where isTTY is %s, after %i ms", async (isTTY, elapsed, expected) => {
  const written = [];
  vi.useFakeTimers({ toFake: ["Date"] });
  const stderr = { isTTY, write: (text) => written.push(text) };
  vi.stubEnv("TERM", "xterm");
  await runInContext({ stdout: {}, stderr }, async () => {
    const progress = new Progress([10, 10], { usesStdout: true });
    vi.setSystemTime(Date.now() + elapsed);
    progress.advance(10);
    progress.finish();
  });
  expect(written).toEqual(expected);
});
