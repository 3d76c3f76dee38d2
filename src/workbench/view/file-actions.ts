// New, Open and Save. Nothing replaces unsaved changes without asking.

import { checkRuleFileSize, decode } from "../../encoding/decode.ts";
import { detectMarkupFormat } from "../../markup/formats.ts";
import { changeFile, changeSample } from "../model/draft.ts";
import { createNewFile, isRuleFile, type OpenedFile, openFile } from "../model/files.ts";
import { describeTarget } from "../model/findings.ts";
import type { Workbench } from "../model/workbench.ts";
import { showDialog, showMessage } from "./dialogs.ts";
import { createElement } from "./dom.ts";
import { describeFileError, readWithEncodingDialog } from "./encoding-dialog.ts";
import { renderMessage, renderNote } from "./notes.ts";

/** How long the browser gets to start a download, in milliseconds. */
const DOWNLOAD_TIMEOUT_MS = 60_000;
/** How many bytes of a dropped file are read to detect its type. */
const SNIFF_BYTE_COUNT = 16_384;

function showError(title: string, error: unknown): void {
  showMessage(title, renderNote("error", ...renderMessage(describeFileError(error))));
}

/** Asks before a file with errors is saved, since programs refuse such a file. Returns whether to save it. */
async function confirmSave(bench: Workbench): Promise<boolean> {
  const targets = bench.ruleErrors.listInvalidParts(bench.draft);
  if (targets.length === 0) return true;
  const subject =
    describeTarget(targets[0]) + (targets.length > 1 ? ` and ${targets.length - 1} more have errors` : " has an error");
  const answer = await showDialog(
    "Save a file with an error?",
    [createElement("p", {}, `${subject}. srxkit and other programs will refuse to split text with this file.`)],
    [
      { answer: "show", label: "Show the error" },
      { answer: "save", label: "Save anyway" },
    ],
  );
  if (answer === "show") bench.reveal(targets[0]);
  return answer === "save";
}

/** Downloads the file. Returns false if the user cancels, or if it cannot be written, after saying why. */
export async function saveFile(bench: Workbench): Promise<boolean> {
  if (!(await confirmSave(bench))) return false;
  try {
    bench.save((file) => {
      const href = URL.createObjectURL(new Blob([file as BlobPart], { type: "application/x-srx+xml" }));
      createElement("a", { href, download: bench.fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIMEOUT_MS);
    });
    return true;
  } catch (error) {
    showError("The file was not saved", error);
    return false;
  }
}

export async function loadFile(bench: Workbench, file: File): Promise<void> {
  let opened: OpenedFile | undefined;
  try {
    checkRuleFileSize(file.size, bench.limits, file.name);
    const bytes = new Uint8Array(await file.arrayBuffer());
    opened = await readWithEncodingDialog((encoding) =>
      openFile(file.name, bytes, bench.draft.sample, bench.limits, { encoding }),
    );
  } catch (error) {
    showError("The file was not opened", error);
    return;
  }
  if (opened) await replaceOpenFile(bench, opened);
}

async function loadDroppedFile(bench: Workbench, file: File): Promise<void> {
  try {
    // Without its zero bytes, the ASCII of UTF-16 can be read too.
    const start = (await file.slice(0, SNIFF_BYTE_COUNT).text()).replaceAll("\0", "");
    if (isRuleFile(file.name, start)) return await loadFile(bench, file);
    checkRuleFileSize(file.size, bench.limits, file.name);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const text = await readWithEncodingDialog((encoding) => decode(bytes, { file: file.name, encoding }).text);
    if (text === undefined) return;
    const sample = changeSample({ text: text.replace(/\r\n?/g, "\n") });
    bench.edit((draft) => changeFile({ markup: detectMarkupFormat(file.name) })(sample(draft)));
  } catch (error) {
    showError("The file was not opened", error);
  }
}

export function startNewFile(bench: Workbench): Promise<void> {
  return replaceOpenFile(bench, createNewFile(bench.draft.sample));
}

async function replaceOpenFile(bench: Workbench, opened: OpenedFile): Promise<void> {
  if (bench.isModified) {
    const question = createElement(
      "p",
      {},
      createElement("bdi", {}, bench.fileName),
      " has changes that are not saved.",
    );
    const answer = await showDialog(
      "Save the changes first?",
      [question],
      [
        { answer: "save", label: "Save" },
        { answer: "discard", label: "Discard changes" },
      ],
    );
    if (answer === undefined || (answer === "save" && !(await saveFile(bench)))) return;
  }
  bench.open(opened);
}

/** Takes a file that is dropped on the page, and warns before the page is left with unsaved changes or an unsaved sample. */
export function watchWindow(bench: Workbench): void {
  addEventListener("beforeunload", (event) => {
    if (bench.isModified || bench.hasUnsavedSample) event.preventDefault();
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (!document.querySelector("dialog")) loadDroppedFile(bench, file);
  });
}
