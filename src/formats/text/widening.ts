import type { Column } from "../../columns/column.ts";
import { magnitude } from "../../core/types/range.ts";
import type { Widening } from "../../exec/scan.ts";
import type { ColumnGuess } from "./guess.ts";
import type { CellParser } from "./parsers.ts";

/** Records enough of the rows that a scan has given of a column to tell whether they would be the same under a wider type. */
export class ColumnHistory {
  #hasValues = false;
  /** No sum over the rows so far is larger than this, whether each row adds its value or a constant up to 1. */
  #sum = 0;

  add({ nulls, range }: Column, length: number): void {
    this.#hasValues ||= !nulls || nulls.subarray(0, length).includes(0);
    this.#sum += range ? length * (magnitude(range) + 1) : Infinity;
  }

  /** What the rows held, if they need not be read again now that the guess has left the `earlier` parser. */
  widenedFrom(earlier: CellParser, guess: ColumnGuess): Widening["from"] | undefined {
    if (guess.isAmbiguous) return undefined;
    if (!this.#hasValues) return "nulls";
    const isExact = earlier.type.kind === "bigint" && this.#sum <= Number.MAX_SAFE_INTEGER && guess.readsIntegersAlike;
    return isExact && guess.parser.type.kind === "double" ? "integers" : undefined;
  }
}
