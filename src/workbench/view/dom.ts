// Builds elements. Strings become text nodes and attribute values only: no markup is ever parsed.

export type Child = Node | string | false | null | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

/** A part of the page, which `update` synchronizes with the workbench. */
export interface View {
  readonly element: HTMLElement;
  update(): void;
}

export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  setChildren(element, children);
  return element;
}

/** Replaces an element's children. */
export function setChildren(element: Element, children: readonly Child[]): void {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
}

/**
 * Wraps `draw` so that it is skipped when its arguments equal those of the last call. A needless redraw is slow, and
 * would remove the element that is being clicked or has the focus.
 */
export function skipIfUnchanged<Inputs extends unknown[]>(
  draw: (...inputs: Inputs) => void,
): (...inputs: Inputs) => void {
  let last: Inputs | undefined;
  return (...inputs) => {
    if (last?.length === inputs.length && last.every((input, index) => input === inputs[index])) return;
    last = inputs;
    draw(...inputs);
  };
}

/** Such as "1 rule" and "2,772 rules". */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
