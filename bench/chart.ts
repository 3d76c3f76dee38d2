// The bar chart in docs/performance.md.
import { roundSignificant } from "./results.ts";

const [LEFT, BAR, ROW, TOP, WIDTH] = [200, 400, 20, 40, 760];

export type ChartRow = readonly [work: string, speed: number, peer: string, peerSpeed: number | null];

/** An SVG bar chart of `rows`. */
export function drawChart(rows: readonly ChartRow[]): string {
  const fastest = Math.max(...rows.flatMap(([, ours, , theirs]) => [ours, theirs ?? 0]));

  const shapes: string[] = [];
  let y = TOP;
  function drawBar(name: string, speed: number, colour: string): void {
    const length = ((BAR * speed) / fastest).toFixed(1);
    shapes.push(`<rect x="${LEFT}" y="${y}" width="${length}" height="${ROW - 5}" fill="${colour}"/>`);
    shapes.push(`<text x="${LEFT + Number(length) + 6}" y="${y + 12}">${name} ${roundSignificant(speed)}</text>`);
    y += ROW;
  }
  rows.forEach(([work, ours, peer, theirs], index) => {
    if (work !== rows[index - 1]?.[0]) {
      y += ROW / 2;
      shapes.push(`<text x="${LEFT - 10}" y="${y + 12}" text-anchor="end">${work}</text>`);
      drawBar("srxkit", ours, "#2456d6");
    }
    if (theirs) drawBar(peer, theirs, "#9aa3af");
  });

  const title = "Sentence splitting, in million UTF-16 code units per second (longer is faster)";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + ROW}" font-family="sans-serif" font-size="13">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LEFT}" y="26" font-weight="bold">${title}</text>
${shapes.join("\n")}
</svg>
`;
}
