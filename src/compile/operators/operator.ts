/** The operator contract: each operator writes its part of a pipeline's loop, and lets the next one write the rest. */

import type { Emitter } from "../expression/emitter.ts";
import type { Passes } from "../loop/passes.ts";

/** The rows that reach some point of a pipeline. The current row's position in the batch is `i`. */
export interface Rows {
  /** Writes a loop over the rows, in which `consume` writes what to do with each. `continue` drops the row. */
  produce(consume: () => void): void;
  /** They are exactly the rows of the chunk. */
  readonly isScan: boolean;
  /** Producing them is cheap and cannot fail, so a sink may loop over them twice. */
  readonly isRepeatable: boolean;
}

export interface OperatorEmitter {
  /** For a loop that is one function: the operator's output, given its input. */
  fuse(emitter: Emitter, input: Rows): Rows;
  /** For a loop that is split: writes the operator's passes over the live rows. */
  split(emitter: Emitter, passes: Passes): void;
}
