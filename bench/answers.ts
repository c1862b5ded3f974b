import type { Answer } from "./suite.ts";

const RELATIVE_ERROR = 1e-9;

/** Throws unless both hold the same rows, in any order. Bigints and decimals must be equal, and other numbers close. */
export function checkEqual(actual: Answer, expected: Answer, keys: number, label: string, absoluteError = 0): void {
  const fail = (reason: string): never => {
    throw new Error(`${label}: ${reason}`);
  };
  const shape = (answer: Answer): string => `${answer[0].length} rows of ${answer.length} columns`;
  if (shape(actual) !== shape(expected)) fail(`${shape(actual)} against ${shape(expected)}`);

  const keyOf = (answer: Answer, row: number): string =>
    JSON.stringify(answer.slice(0, keys).map((column) => String(column[row])));
  const unmatched = new Map(Array.from(expected[0], (_, row) => [keyOf(expected, row), row]));
  for (let row = 0; row < actual[0].length; row++) {
    const key = keyOf(actual, row);
    const other = unmatched.get(key) ?? fail(`the group ${key} is extra`);
    unmatched.delete(key);
    for (let column = keys; column < actual.length; column++) {
      const [a, b] = [actual[column][row], expected[column][other]];
      if (!isClose(a, b, absoluteError)) fail(`${a} against ${b} in column ${column + 1} of the group ${key}`);
    }
  }
}

function isClose(a: unknown, b: unknown, absoluteError: number): boolean {
  // The engines disagree on whether the deviation or correlation of too few values is null or NaN.
  if (Object.is(a ?? Number.NaN, b ?? Number.NaN)) return true;
  const isDouble = typeof a === "number" || typeof b === "number";
  if (!isDouble && (typeof a === "string" || typeof b === "string")) return String(a) === String(b);
  if (a === null || b === null || (typeof a === "bigint" && typeof b === "bigint")) return false;
  const [x, y] = [Number(a), Number(b)];
  return Math.abs(x - y) <= absoluteError + RELATIVE_ERROR * Math.min(Math.abs(x), Math.abs(y));
}

export function checkPublished(actual: Answer, published: readonly string[], label: string): void {
  const rounded = (value: unknown): string => {
    const [, whole, fraction] = /^(\d+)\.(\d{3,})$/.exec(String(value)) ?? [];
    if (!fraction) return String(value);
    const cents = String((BigInt(whole + fraction.slice(0, 3)) + 5n) / 10n).padStart(3, "0");
    return `${cents.slice(0, -2)}.${cents.slice(-2)}`;
  };
  const rows = Array.from(actual[0], (_, row) => actual.map((column) => rounded(column[row])).join(" "));
  if (rows.join() !== published.join()) throw new Error(`${label}: not the published answer:\n${rows.join("\n")}`);
}
