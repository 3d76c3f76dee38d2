const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

// Strokes on a grid of 16 by 16.
const PATHS = {
  add: "M8 3v10M3 8h10",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  copy: "M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1",
  remove: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9",
  edit: "M2.5 13.5l.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8zM9.5 4l2.5 2.5",
  undo: "M5.5 3l-3 3 3 3M2.5 6h7.5a3.5 3.5 0 010 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3",
  help: "M5.5 5.5a2.5 2.5 0 114 2C8.5 8.2 8 8.7 8 10M8 12.8v.2",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.4v.1",
  error: "M8 1.8a6.2 6.2 0 100 12.4 6.2 6.2 0 000-12.4zM5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
};

export type IconName = keyof typeof PATHS;

export function createIcon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG_NAMESPACE, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG_NAMESPACE, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
