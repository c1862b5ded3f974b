/** The driver of a standalone module. It reaches neither the binder nor either engine. */

import { TableView } from "../../columns/table-view.ts";
import { SinterError } from "../../core/errors.ts";
import { typeName, VOID } from "../../core/types/types.ts";
import type { ParameterValues } from "../../exec/sink.ts";
import type { Input } from "../../formats/input.ts";
import { openState } from "../../persist/state/state.ts";
import type { RunOptions } from "../kernel/kernel.ts";
import { checkOptions } from "../kernel/options.ts";
import type { readParameters } from "../kernel/parameters.ts";
import { type Runnable, runToEnd } from "../kernel/runnable.ts";
import { QueryState, type State, type StateOwner } from "../kernel/state.ts";

export interface KernelData extends Runnable {
  readonly fingerprint: string;
  /** Left out for a query with no parameters. */
  readonly readParameters?: typeof readParameters | undefined;
}

const ownerOf = (plan: KernelData): StateOwner => ({
  plan,
  fingerprint: () => plan.fingerprint,
  table: (contents) => new TableView(contents),
});

export function runModule(data: KernelData, input?: Input, options?: RunOptions): TableView<unknown> {
  return new TableView(runToEnd(data, input, valuesOf(data, options)));
}

export function startModule(data: KernelData, options?: RunOptions): State<unknown> {
  return new QueryState(ownerOf(data), valuesOf(data, options));
}

export function restoreModule(data: KernelData, bytes: Uint8Array): State<unknown> {
  const { parameters, read } = openState(bytes, data.fingerprint);
  const values = new Map(parameters.map(({ name, value }) => [name, value]));
  return new QueryState(ownerOf(data), values, read(data.summary.state, data.summary.parameters));
}

const typeOf = ({ summary }: KernelData, name: string): string => typeName(summary.parameters.get(name) ?? VOID);

function valuesOf(data: KernelData, options: RunOptions | undefined): ParameterValues {
  checkOptions(options, ["params"]);
  const read = data.readParameters?.(data.summary.parameters, options?.params);
  const [name] = read?.retyped.keys() ?? [];
  if (name === undefined) return read?.values ?? new Map();
  throw new SinterError("INVALID_SQL_ARG", `The value of :${name} does not fit ${typeOf(data, name)}.`, {
    hint: `A module's types are fixed. For another, write CAST(:${name} AS type) in the query.`,
  });
}
