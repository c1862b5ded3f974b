/** Prints a Markdown table, with all but its first column aligned right. */
export function printTable(title: string, header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((name, i) => Math.max(3, name.length, ...rows.map((row) => row[i].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`;
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  console.log(["", title, "", line(header), line(rule), ...rows.map(line)].join("\n"));
}

/** Prints each contender's milliseconds on each line, and then its time as a multiple of the compiled engine's. */
export function printTimes(
  title: string,
  lines: readonly (readonly [string, Readonly<Record<string, number>>])[],
): void {
  const names = Object.keys(lines[0][1]);
  const others = names.filter((name) => name !== "compiled");
  printTable(
    title,
    ["query", ...names.map((name) => `${name} (ms)`), ...others.map((name) => `${name} / compiled`)],
    lines.map(([label, ms]) => [
      label,
      ...[...names.map((name) => ms[name]), ...others.map((name) => ms[name] / ms.compiled)].map(figure),
    ]),
  );
}

/** Prints the times, and the geometric mean and the least of DuckDB's over ours. Returns the times by their labels. */
export function printAgainstDuckdb<Times extends Readonly<Record<string, number>>>(
  title: string,
  lines: readonly (readonly [string, Times])[],
): Record<string, Times> {
  if (lines.length > 0) printTimes(title, lines);
  const ratios = lines.map(([, times]) => times.duckdb / times.compiled).filter((ratio) => !Number.isNaN(ratio));
  if (ratios.length > 0)
    console.log(`\nGeometric mean ${figure(geometricMean(ratios))}, worst ${figure(Math.min(...ratios))}.`);
  return Object.fromEntries(lines);
}

/** About three significant digits, or nothing for a figure that is missing. */
export function figure(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return "";
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

export const count = (value: number): string => value.toLocaleString("en-US");

export function geometricMean(values: readonly number[]): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return Math.exp(known.reduce((sum, value) => sum + Math.log(value), 0) / known.length);
}

export const progress = (message: string): void => console.error(`  ${message}`);
