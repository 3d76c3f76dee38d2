// Colour, a status line, and text from files made safe to show.
import { styleText } from "node:util";
import { formatHex } from "../../text/utf16.ts";
import { getContext, type OutputStream } from "./context.ts";

const STYLES = ["bold", "dim", "inverse", "red", "green", "yellow", "cyan"] as const;

/** The width of a stream that reports none. */
export const DEFAULT_COLUMNS = 80;

export type Colors = Record<(typeof STYLES)[number], (text: string) => string>;

const ANSI_COLORS = Object.fromEntries(
  STYLES.map((name) => [name, (text: string) => styleText(name, text, { validateStream: false })]),
) as Colors;
const NO_COLORS = Object.fromEntries(STYLES.map((name) => [name, (text: string) => text])) as Colors;

export const isTerminal = (stream: OutputStream): boolean => stream.isTTY === true && process.env.TERM !== "dumb";

/** Whether `stream` is a terminal, and NO_COLOR is not set. */
export const hasColor = (stream: OutputStream): boolean => isTerminal(stream) && !process.env.NO_COLOR;

/** Functions that style text for `stream`, and that do nothing where it has no colour. */
export function getColors(stream: OutputStream = getContext().io.stdout, isOn = hasColor(stream)): Colors {
  return isOn ? ANSI_COLORS : NO_COLORS;
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** `text` on one line, with an escape for each character that could control a terminal or reorder what it shows. */
export function escapeControls(text: string): string {
  return text.replace(
    /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g,
    (char) => SHORT_ESCAPES[char] ?? `\\u${formatHex(char.charCodeAt(0))}`,
  );
}

/** Like {@link escapeControls}, but line feeds and tabs stay. */
export function escapeControlsInLines(text: string): string {
  return text.replace(/[^\n\t]+/g, escapeControls);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: the sequences of `STYLES` start with ESC.
const STYLE_OR_LINE_END = /(\x1b\[\d\d?m|\r\n)/;

/**
 * Like {@link escapeControlsInLines}, but CR LF and the command's own colours stay. XML and JSON cannot hold an ESC, so
 * only a command that prints plain text has to escape that itself.
 */
export function escapeControlsExceptStyles(text: string): string {
  return text
    .split(STYLE_OR_LINE_END)
    .map((part, index) => (index % 2 === 0 ? escapeControlsInLines(part) : part))
    .join("");
}

/** One line at the end of standard error, which is overwritten in place. For a terminal only. */
export const statusLine = {
  show(text: string): void {
    const { stderr } = getContext().io;
    stderr.write(`\r${text.slice(0, (stderr.columns || DEFAULT_COLUMNS) - 1)}\x1b[K`);
    getContext().isStatusShown = true;
  },
  clear(): void {
    if (getContext().isStatusShown) getContext().io.stderr.write("\r\x1b[K");
    getContext().isStatusShown = false;
  },
};
