import { type Child, createElement } from "./dom.ts";

export interface DialogButton<Answer> {
  readonly answer: Answer;
  readonly label: string;
}

/**
 * Shows a modal dialog, and gives the answer of the button that was pressed. The first is the default, and needs the
 * dialog's fields to be valid. Escape gives undefined, as does the Cancel button.
 */
export function showDialog<Answer extends string>(
  title: string,
  body: readonly Child[],
  buttons: readonly DialogButton<Answer>[],
  { canCancel = true } = {},
): Promise<Answer | undefined> {
  const hasFields = body.some((child) => child instanceof Element && child.querySelector("input"));
  const actions = buttons.map(({ answer, label }, index) =>
    createElement(
      "button",
      { value: answer, class: index === 0 && "primary", autofocus: index === 0 && !hasFields },
      label,
    ),
  );
  const cancel = canCancel && createElement("button", { value: "", formnovalidate: true }, "Cancel");
  const form = createElement(
    "form",
    { method: "dialog" },
    createElement("h2", {}, title),
    createElement("div", { class: "dialog-body" }, ...body),
    createElement("div", { class: "actions" }, ...actions, cancel),
  );
  const dialog = document.body.appendChild(createElement("dialog", { "aria-label": title }, form));
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve((dialog.returnValue || undefined) as Answer | undefined);
    });
  });
}

export async function showMessage(title: string, ...body: Child[]): Promise<void> {
  await showDialog(title, body, [{ answer: "close", label: "Close" }], { canCancel: false });
}
