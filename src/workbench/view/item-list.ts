// A virtualized list box: only the visible rows have elements, so drawing time is independent of the item count.
import { type Child, createElement, setChildren } from "./dom.ts";
import { getIndexAfterKey } from "./keys.ts";

/** In rem, which lets the rows grow with the user's font size. */
const ROW_HEIGHT_REM = 2.875;
/** The rows that are drawn beyond each edge. */
const OVERSCAN_ROW_COUNT = 6;

export interface ItemListOptions {
  readonly id: string;
  readonly label: string;
  /** The content of a row, and further classes for it. */
  draw(index: number): { className: string; children: Child[] };
  /** `clicked` is the element under the pointer, if that was the cause. */
  onSelect(index: number, clicked?: Element): void;
}

export class ItemList {
  readonly element: HTMLElement;
  readonly #rows = createElement("div", { class: "rows", role: "presentation" });
  readonly #options: ItemListOptions;
  #count = 0;
  #selected = -1;
  #selection: string | undefined;
  /** The rows in view, with the overscan. It is cached, because measuring it after an edit would force a layout. */
  #viewport = { first: 0, end: 0 };

  constructor(options: ItemListOptions) {
    this.#options = options;
    this.element = createElement(
      "div",
      { class: "list", role: "listbox", tabindex: 0, "aria-label": options.label },
      this.#rows,
    );
    this.element.style.setProperty("--row-height", `${ROW_HEIGHT_REM}rem`);
    const redraw = (): void => {
      this.#measureViewport();
      this.#draw();
    };
    this.element.addEventListener("scroll", redraw);
    new ResizeObserver(redraw).observe(this.element);
    // Not on click: a redraw between press and release would swallow it.
    this.element.addEventListener("mousedown", (event) => {
      const clicked = event.target as Element;
      const row = clicked.closest("[role=option]");
      if (!row || event.button !== 0) return;
      event.preventDefault();
      this.element.focus();
      options.onSelect(Number(row.ariaPosInSet) - 1, clicked);
    });
    this.element.addEventListener("keydown", (event) => {
      const index = getIndexAfterKey(event, this.#selected, this.#count);
      if (index !== undefined) options.onSelect(index);
    });
  }

  /** Redraws. `name` identifies the list of items. When that or `selected` changes, the row is scrolled to. */
  update(name: string, count: number, selected: number): void {
    this.#count = count;
    this.#selected = selected;
    this.#rows.style.height = `${count * ROW_HEIGHT_REM}rem`;
    const selection = `${selected} ${name}`;
    if (selection !== this.#selection) {
      this.#scrollTo(Math.max(selected, 0));
      this.#measureViewport();
    } else if (this.#viewport.end <= OVERSCAN_ROW_COUNT) {
      // The list was hidden when it was last measured.
      this.#measureViewport();
    }
    this.#selection = selection;
    this.#draw();
  }

  #scrollTo(index: number): void {
    const { element } = this;
    const height = getRowHeightPx();
    const top = index * height;
    const minScrollTop = top + height - element.clientHeight;
    const nearest = Math.min(Math.max(element.scrollTop, minScrollTop), top);
    // A step scrolls as little as it can. A jump shows the row among its neighbours.
    element.scrollTop = Math.abs(nearest - element.scrollTop) > 2 * height ? (top + minScrollTop) / 2 : nearest;
  }

  #measureViewport(): void {
    const { scrollTop, clientHeight } = this.element;
    const height = getRowHeightPx();
    const first = Math.max(0, Math.floor(scrollTop / height) - OVERSCAN_ROW_COUNT);
    this.#viewport = { first, end: Math.ceil((scrollTop + clientHeight) / height) + OVERSCAN_ROW_COUNT };
  }

  #draw(): void {
    const { first } = this.#viewport;
    const end = Math.min(this.#count, this.#viewport.end);
    const indexes = new Set(Array.from({ length: end - first }, (_, offset) => first + offset));
    // A screen reader needs the selected row to exist.
    if (this.#selected >= 0) indexes.add(this.#selected);
    const rows = [...indexes].map((index) => this.#renderRow(index));
    const oldRows = [...this.#rows.children];
    // A row that is kept needs no new layout.
    if (oldRows.length === rows.length) {
      for (const [index, row] of rows.entries()) if (!row.isEqualNode(oldRows[index])) oldRows[index].replaceWith(row);
    } else setChildren(this.#rows, rows);
    if (this.#selected < 0) this.element.removeAttribute("aria-activedescendant");
    else this.element.setAttribute("aria-activedescendant", `${this.#options.id}-${this.#selected}`);
  }

  #renderRow(index: number): HTMLElement {
    const { className, children } = this.#options.draw(index);
    const attributes = {
      id: `${this.#options.id}-${index}`,
      class: `item ${className}`,
      role: "option",
      "aria-selected": String(index === this.#selected),
      "aria-posinset": index + 1,
      "aria-setsize": this.#count,
    };
    const row = createElement("div", attributes, ...children);
    row.style.top = `${index * ROW_HEIGHT_REM}rem`;
    return row;
  }
}

const getRowHeightPx = (): number =>
  ROW_HEIGHT_REM * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
