import { range } from "../core/types/range.ts";
import type { StartStage } from "./sink.ts";

/** A stage that takes each batch several times, with the number of the pass as the column at `position`. */
export function repeating(start: StartStage, passes: number, position: number): StartStage {
  return (parameters, maxBytes) => {
    const state = start(parameters, maxBytes);
    return {
      done: false,
      merge: (partial) => state.merge(partial),
      load: (partial) => state.load(partial),
      partial: () => state.partial(),
      output: (last) => state.output(last),
      update({ columns, length }) {
        const values = passes <= 256 ? new Uint8Array(length) : new Int32Array(length);
        const extended = [...columns];
        extended[position] = { values, range: range(0, passes - 1) };
        for (let pass = 0; pass < passes; pass++) {
          values.fill(pass);
          state.update({ columns: extended, length });
        }
      },
    };
  };
}
