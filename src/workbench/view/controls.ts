// Buttons and fields.
import { type Child, createElement, setChildren } from "./dom.ts";
import { createIcon, type IconName } from "./icons.ts";

export function createButton(
  label: Child[] | string,
  onClick: () => void,
  className = "",
  title = "",
): HTMLButtonElement {
  const attributes = { type: "button", class: className || undefined, title: title || undefined };
  const element = createElement("button", attributes, ...(typeof label === "string" ? [label] : label));
  element.addEventListener("click", () => onClick());
  return element;
}

export function createIconButton(name: IconName, label: string, onClick: () => void, keys?: string): HTMLButtonElement {
  const element = createButton([createIcon(name)], onClick, "quiet square", keys ? `${label} (${keys})` : label);
  element.ariaLabel = label;
  return element;
}

/** Greys a button out but leaves it focusable, since the press that disables it would otherwise lose the focus. */
export function setEnabled(element: HTMLElement, isEnabled: boolean): void {
  element.ariaDisabled = isEnabled ? null : "true";
}

/** Shows `value`. In the field that has the focus, as after an undo, the caret goes to the end of what changed. */
export function setValue(input: HTMLInputElement | HTMLTextAreaElement, value: string): void {
  // A text area holds every line end as a line feed.
  const [old, text] = [input.value, value.replace(/\r\n?/g, "\n")];
  if (old === text) return;
  input.value = text;
  if (input !== document.activeElement) return;
  let commonSuffixLength = 0;
  while (
    commonSuffixLength < Math.min(old.length, text.length) &&
    old.at(-1 - commonSuffixLength) === text.at(-1 - commonSuffixLength)
  )
    commonSuffixLength++;
  input.setSelectionRange(text.length - commonSuffixLength, text.length - commonSuffixLength);
}

const NO_AUTOCORRECT_ATTRIBUTES = { spellcheck: "false", autocomplete: "off", autocapitalize: "off" };

export function createTextInput(onInput?: (value: string) => void, attributes = {}): HTMLInputElement {
  const input = createElement("input", { type: "text", ...NO_AUTOCORRECT_ATTRIBUTES, ...attributes });
  input.addEventListener("input", () => onInput?.(input.value));
  return input;
}

export function createTextArea(onInput?: (value: string) => void, attributes = {}): HTMLTextAreaElement {
  const area = createElement("textarea", { rows: 1, dir: "auto", ...NO_AUTOCORRECT_ATTRIBUTES, ...attributes });
  area.addEventListener("input", () => onInput?.(area.value));
  return area;
}

/** A field for a pattern. It wraps, but a line break, which would be part of the pattern, takes Shift+Enter. */
export function createPatternArea(onInput: (value: string) => void, placeholder: string): HTMLTextAreaElement {
  const area = createTextArea(onInput, { class: "code", dir: "ltr", placeholder });
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault();
  });
  return area;
}

/** Shows a pattern. A carriage return is written as its escape, since a field cannot hold one. */
export function setPattern(area: HTMLTextAreaElement, pattern: string, isInvalid: boolean): void {
  setValue(
    area,
    pattern.replace(/\\\\|\\?\r/g, (match) => (match.endsWith("\r") ? "\\r" : match)),
  );
  area.ariaInvalid = isInvalid ? "true" : null;
}

let fieldCount = 0;

export function createField(label: string, control: HTMLElement, className = "field"): HTMLElement {
  control.id ||= `field-${++fieldCount}`;
  return createElement("div", { class: className }, createElement("label", { for: control.id }, label), control);
}

export interface Control<Value> {
  readonly element: HTMLElement;
  set(value: Value): void;
}

export function createCheckbox(label: string, onChange: (isOn: boolean) => void, hint?: string): Control<boolean> {
  const input = createElement("input", { type: "checkbox" });
  input.addEventListener("change", () => onChange(input.checked));
  return {
    element: createElement(
      "label",
      { class: "check" },
      input,
      createElement("span", {}, label, hint && createElement("small", {}, hint)),
    ),
    set(isOn) {
      input.checked = isOn;
    },
  };
}

/** Radio buttons, drawn as one bar. */
export function createRadioGroup<Value>(
  label: string,
  options: readonly (readonly [Value, string])[],
  onChange: (value: Value) => void,
): Control<Value> {
  const inputs = options.map(([value]) => {
    const input = createElement("input", { type: "radio", name: label });
    input.addEventListener("change", () => onChange(value));
    return input;
  });
  const labels = options.map(([, text], index) =>
    createElement("label", {}, inputs[index], createElement("span", {}, text)),
  );
  return {
    element: createElement("div", { class: "choice", role: "radiogroup", "aria-label": label }, ...labels),
    set(value) {
      inputs[options.findIndex(([each]) => each === value)].checked = true;
    },
  };
}

/** Fills a `<select>` with names, under headings where those are not empty, unless they are unchanged. */
export function setSelectOptions(select: HTMLSelectElement, sections: [string, string[]][], selected?: string): void {
  const key = JSON.stringify(sections);
  if (optionsKeyBySelect.get(select) !== key) {
    optionsKeyBySelect.set(select, key);
    setChildren(
      select,
      sections.flatMap<Child>(([label, names]) => {
        const options = names.map((name) => new Option(name, name));
        return label === "" || names.length === 0 ? options : createElement("optgroup", { label }, ...options);
      }),
    );
  }
  select.value = selected ?? "";
}

const optionsKeyBySelect = new WeakMap<HTMLSelectElement, string>();
