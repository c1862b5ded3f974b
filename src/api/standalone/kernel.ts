/** The driver of a standalone module. It reaches neither the binder nor either engine. */

import type { Batch } from "../../columns/column.ts";
import { CONTENTS } from "../../columns/contents.ts";
import { TableView } from "../../columns/table-view.ts";
import { SinterError } from "../../core/errors.ts";
import { type Field, typeName, VOID } from "../../core/types/types.ts";
import type { ParameterValues, StartStage } from "../../exec/sink.ts";
import type { Input } from "../../formats/input.ts";
import { openState } from "../../persist/state/state.ts";
import { Chain, type Outline } from "../kernel/chain.ts";
import type { RunOptions } from "../kernel/kernel.ts";
import { checkOptions } from "../kernel/options.ts";
import type { readParameters } from "../kernel/parameters.ts";
import { QueryState, type State } from "../kernel/state.ts";
import type { Batches } from "./sources.ts";

export interface KernelData extends Outline {
  readonly fingerprint: string;
  readonly output: readonly Field[];
  readonly batches: Batches;
  readonly stages: readonly StartStage[];
  /** Left out for a query with no parameters. */
  readonly readParameters?: typeof readParameters | undefined;
}

export class EmittedChain extends Chain {
  readonly stages: Chain["stages"];
  readonly data: KernelData;

  constructor(data: KernelData) {
    super(data);
    this.data = data;
    this.stages = data.stages.map((start) => ({ start }));
  }

  batches(input: Input | undefined, parameters: ParameterValues): Iterable<Batch> {
    return this.data.batches(input, parameters);
  }

  table<Row>(batch: Batch): TableView<Row> {
    return new TableView({ fields: this.data.output, batch });
  }
}

export function runChain(chain: EmittedChain, input?: Input, options?: RunOptions): TableView<unknown> {
  const values = valuesOf(chain.data, options);
  return chain.table(chain.run(chain.batches(input, values), values, CONTENTS in Object(input)));
}

export function startChain(chain: EmittedChain, options?: RunOptions): State<unknown> {
  return new QueryState(chain, valuesOf(chain.data, options), () => chain.data.fingerprint);
}

export function restoreChain(chain: EmittedChain, bytes: Uint8Array): State<unknown> {
  const { data } = chain;
  const { parameters, read } = openState(bytes, data.fingerprint);
  const values = new Map(parameters.map(({ name, value }) => [name, value]));
  return new QueryState(chain, values, () => data.fingerprint, read(data.state, data.parameters));
}

const typeOf = ({ parameters }: KernelData, name: string): string => typeName(parameters.get(name) ?? VOID);

function valuesOf(data: KernelData, options: RunOptions | undefined): ParameterValues {
  checkOptions(options, ["params"]);
  const read = data.readParameters?.(data.parameters, options?.params);
  const [name] = read?.retyped.keys() ?? [];
  if (name === undefined) return read?.values ?? new Map();
  throw new SinterError("INVALID_SQL_ARG", `The value of :${name} does not fit ${typeOf(data, name)}.`, {
    hint: `A module's types are fixed. For another, write CAST(:${name} AS type) in the query.`,
  });
}
