/** Black or white, whichever has more contrast with a `#rrggbb` colour. */
export function getContrastColor(color: string): string {
  const [red, green, blue] = parseColorChannels(color).map((channel) => (channel / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000000" : "#ffffff";
}

export const parseColorChannels = (color: string): number[] =>
  [1, 3, 5].map((offset) => Number.parseInt(color.slice(offset, offset + 2), 16));
