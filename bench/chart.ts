/** Draws each query's ratio to DuckDB as a bar from 1, on a log scale. The colours suit light and dark pages alike. */

import { GROUPS, type Results, ratiosOf } from "./headline.ts";
import { geometricMean } from "./report.ts";

const TITLE = "Sinter's speed as a multiple of DuckDB's, on one thread";
const [WIDTH, LEFT, RIGHT, ROW] = [760, 170, 720, 17];
const [INK, FASTER, SLOWER] = ["#768390", "#2f8fd8", "#e0702a"];

const times = (ratio: number): string => `${ratio.toFixed(ratio < 1 ? 2 : 1)}×`;
const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x.toFixed(1)}" y="${y}" ${attributes}>${content.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;

export function chart({ machine, timings }: Results): string {
  const powers = ratiosOf(timings, "duckdb").map(({ ratio }) => Math.log2(ratio));
  if (powers.length === 0) throw new Error("A chart needs the times of both compiled and duckdb.");
  const [low, high] = [Math.min(-1, ...powers) - 0.6, Math.max(2, ...powers) + 0.3];
  const xOf = (ratio: number): number => LEFT + ((Math.log2(ratio) - low) / (high - low)) * (RIGHT - LEFT);

  const parts = [
    `<title>${TITLE}</title>`,
    text(12, 24, TITLE, 'font-size="16" font-weight="bold"'),
    text(12, 43, machine),
  ];
  let y = 50;
  for (const [name, title] of Object.entries(GROUPS)) {
    const ratios = ratiosOf(
      timings.filter(({ group }) => group === name),
      "duckdb",
    ).sort((a, b) => b.ratio - a.ratio);
    if (ratios.length === 0) continue;
    const mean = geometricMean(ratios.map(({ ratio }) => ratio));
    parts.push(text(12, y + 26, `${title}: geometric mean ${times(mean)}`, 'font-size="13" font-weight="bold"'));
    y += 52;
    for (let power = Math.ceil(low); power <= high; power++) {
      const x = xOf(2 ** power);
      const line = `M${x.toFixed(1)} ${y - 3}v${ratios.length * ROW + 4}`;
      parts.push(`<path d="${line}" stroke="${INK}" ${power === 0 ? 'stroke-width="1.5"' : 'opacity="0.2"'}/>`);
      parts.push(text(x, y - 8, power < 0 ? `1/${2 ** -power}` : `${2 ** power}×`, 'text-anchor="middle"'));
    }
    for (const { query, ratio } of ratios) {
      const [from, to] = [xOf(Math.min(ratio, 1)), xOf(Math.max(ratio, 1))];
      const box = `x="${from.toFixed(1)}" y="${y + 2}" width="${(to - from).toFixed(1)}" height="${ROW - 5}"`;
      parts.push(
        text(LEFT - 8, y + 12, query, 'text-anchor="end"'),
        `<rect ${box} fill="${ratio < 1 ? SLOWER : FASTER}"/>`,
        ratio < 1 ? text(from - 5, y + 12, times(ratio), 'text-anchor="end"') : text(to + 5, y + 12, times(ratio)),
      );
      y += ROW;
    }
  }
  const size = `width="${WIDTH}" height="${y + 14}" viewBox="0 0 ${WIDTH} ${y + 14}"`;
  const style = `font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${INK}"`;
  return [`<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} ${style}>`, ...parts, "</svg>", ""].join("\n");
}
