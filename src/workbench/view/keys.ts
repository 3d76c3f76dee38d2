// Keyboard shortcuts and list navigation.

/** A key with its modifiers, such as "Alt+ArrowUp" or "Ctrl+Shift+z". The Command key counts as Ctrl. */
function getChord({ key = "", code = "", ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a keyboard without Latin letters, a shortcut is known by the key's position.
  const latin = /^[^ -~]$/.test(key) && code.startsWith("Key") ? code.slice(3) : key;
  const name = latin.length === 1 ? latin.toLowerCase() : latin;
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

/** Runs the action of each chord that is pressed in `target`, in place of the browser's, unless it returns false. */
export function bindShortcuts(
  target: HTMLElement,
  actions: Readonly<Record<string, (event: KeyboardEvent) => unknown>>,
): void {
  target.addEventListener("keydown", (event) => {
    const chord = getChord(event);
    if (event.isComposing || !Object.hasOwn(actions, chord)) return;
    if (actions[chord](event) !== false) event.preventDefault();
  });
}

/** Where a key moves from `index` in a list of `count` items. Undefined for a key that does not move. */
export function getIndexAfterKey(
  event: KeyboardEvent,
  index: number,
  count: number,
  isRtl = false,
): number | undefined {
  const PAGE_STEP = 10;
  const right = isRtl ? -1 : 1;
  const steps = new Map([
    ["ArrowUp", -1],
    ["ArrowDown", 1],
    ["ArrowLeft", -right],
    ["ArrowRight", right],
    ["PageUp", -PAGE_STEP],
    ["PageDown", PAGE_STEP],
    ["Home", -count],
    ["End", count],
  ]);
  const step = steps.get(getChord(event));
  if (step === undefined || count === 0) return undefined;
  event.preventDefault();
  return Math.min(Math.max(index + step, 0), count - 1);
}

/**
 * Makes the elements in `container` that match `selector` one tab stop, navigated with the arrow keys. `onMove` gets
 * the index of each newly focused element. The returned function sets the tab stop; call it after drawing.
 */
export function enableRovingFocus(
  container: HTMLElement,
  selector: string,
  onMove?: (index: number) => void,
): (index: number) => HTMLElement | undefined {
  const getItems = (): HTMLElement[] => [...container.querySelectorAll<HTMLElement>(selector)];
  const setTabStop = (index: number): HTMLElement | undefined => {
    const all = getItems();
    const tabStop = all[index] ?? all[0];
    for (const item of all) item.tabIndex = item === tabStop ? 0 : -1;
    return tabStop;
  };
  container.addEventListener("keydown", (event) => {
    const all = getItems();
    const from = all.indexOf(event.target as HTMLElement);
    if (from < 0) return;
    const to = getIndexAfterKey(event, from, all.length, getComputedStyle(all[from]).direction === "rtl");
    if (to === undefined) return;
    setTabStop(to)?.focus();
    onMove?.(to);
  });
  return setTabStop;
}
