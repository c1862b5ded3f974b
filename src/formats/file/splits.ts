/** Divides a file into splits. */

import type { Split } from "../../exec/scan.ts";

/** The only split of a file that cannot be divided. */
export const WHOLE: Split = { from: 0, to: Infinity };

/** Cuts the file near each fraction of `size`. `boundary` moves a position to a nearby one where a split may start. */
export async function splitAt(
  fractions: readonly number[],
  size: number,
  boundary: (position: number) => number | Promise<number>,
): Promise<Split[]> {
  const cuts = new Set([0, size]);
  for (const fraction of fractions) {
    const position = Math.floor(fraction * size);
    if (position > 0 && position < size) cuts.add(await boundary(position));
  }
  const sorted = [...cuts].sort((a, b) => a - b);
  return sorted.slice(1).map((to, i) => ({ from: sorted[i], to }));
}
