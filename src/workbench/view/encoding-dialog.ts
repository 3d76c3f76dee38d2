// Asks for the encoding of a file that is not valid UTF-8.
import { SrxkitError } from "../../core/errors.ts";
import { createField } from "./controls.ts";
import { showDialog } from "./dialogs.ts";
import { createElement } from "./dom.ts";
import { renderNote } from "./notes.ts";

const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
  "utf-16le": "Unicode",
};

/** An error's message without the sentences about the command's `--encoding` flag, which the page does not have. */
export function describeFileError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const [cause, ...advice] = message.split(/(?<=\.) (?=[A-Z])/);
  return [cause, ...advice.filter((sentence) => !sentence.includes("--encoding"))].join(" ");
}

/** Calls `read`, and again with an encoding that the user chooses while it throws `bad-encoding`. Undefined on Cancel. */
export async function readWithEncodingDialog<Result>(read: (encoding?: string) => Result): Promise<Result | undefined> {
  const select = createElement(
    "select",
    {},
    ...Object.entries(ENCODINGS).map(([name, label]) => new Option(`${label} (${name})`, name)),
  );
  for (let encoding: string | undefined; ; encoding = select.value) {
    try {
      return read(encoding);
    } catch (error) {
      if (!(error instanceof SrxkitError) || error.code !== "bad-encoding") throw error;
      const body = [
        renderNote("error", describeFileError(error)),
        createElement(
          "p",
          {},
          "Choose the encoding that the file was saved in, or save it as UTF-8 and open it again.",
        ),
        createField("Encoding", select),
      ];
      if (!(await showDialog("The file was not opened", body, [{ answer: "open", label: "Open" }]))) return undefined;
    }
  }
}
