import { type Code, code, join } from "../../core/code/code.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import type { Emitter } from "../expression/emitter.ts";
import { bitOf, isTrue } from "../expression/value.ts";

/** The two passes take turns this often, so that the processor goes on prefetching the columns of both. */
const SELECTION = 128;

/** Goes over the rows that pass the filters before the main pass does. The filters must all be cheap. */
export interface EarlierPass {
  write(eachRow: RowLoop): void;
}

/** The simplified filters, without repeats and those that every row passes. */
export const liveFilters = (filters: readonly Expr[]): Expr[] =>
  [...new Set(filters)].filter((filter) => filter.kind !== "literal" || filter.value !== true);

/**
 * The loop over a chunk of rows, which runs what `consume` writes for each row `i` that passes the filters.
 * The cheap filters that come first run in a pass of their own that has no branch for the processor to mispredict.
 */
export function emitScan(emitter: Emitter, filters: readonly Expr[], consume: () => void, earlier?: EarlierPass): Code {
  const { writer } = emitter;
  const costly = filters.findIndex((filter) => !emitter.isCheap(filter));
  const cheap = costly < 0 ? filters : filters.slice(0, costly);
  const body = (): void => {
    for (const filter of filters.slice(cheap.length))
      writer.write(code`if (!(${isTrue(emitter.value(filter))})) continue;`);
    consume();
  };

  return emitter.scope(() => {
    const everyRow = (write: () => void): void =>
      emitter.block(code`for (let i = from | 0, end = to | 0; i < end; i++)`, write);
    const eachRow = cheap.length === 0 ? everyRow : emitSelection(emitter, cheap, everyRow);
    earlier?.write(eachRow);
    eachRow(body);
  });
}

/** Writes a loop with this body over some rows `i`. */
type RowLoop = (write: () => void) => void;

function emitSelection(emitter: Emitter, filters: readonly Expr[], everyRow: RowLoop): RowLoop {
  const { writer } = emitter;
  const selected = writer.declare("captured", "selected", code`selected`, code`new Int32Array(${SELECTION})`);
  writer.techniques.add("filter without branches, into a selection vector");
  writer.chunk = SELECTION;
  writer.write(code`let passed = 0;`);
  everyRow(() => {
    const bits = filters.map((filter) => bitOf(emitter.value(filter), true));
    writer.write(code`${selected}[passed] = i;`);
    writer.write(code`passed += ${join(bits, code` & `)};`);
  });
  return (write) =>
    emitter.block(code`for (let j = 0; j < passed; j++)`, () => {
      writer.write(code`const i = ${selected}[j];`);
      write();
    });
}
