/** A query that is bound to the schema which Spark reports, and cut into steps. The driver and each task work it out alike. */

import { type BoundKernel, QueryKernel } from "../../api/kernel/kernel.ts";
import { compile } from "../../api/sinter.ts";
import { tableOf } from "../../api/table.ts";
import type { Operation } from "../../api/xframes/operations.ts";
import { type GroupbyPlan, planGroupby } from "../../api/xframes/plan.ts";
import { contentsOf, uniqueNames, withUniqueNames } from "../../columns/contents.ts";
import { concatBatches } from "../../columns/gather.ts";
import { SinterError } from "../../core/errors.ts";
import { quoteName } from "../../core/suggest.ts";
import type { Field } from "../../core/types/types.ts";
import { parseType } from "../../frontend/sql/schema.ts";
import type { Definition } from "../../library/custom/definitions.ts";
import { stateFields } from "../../plan/plan.ts";
import { type ParameterTexts, parameterValues } from "../node/parameters.ts";
import { identity, isRowWise, outputOf, type Step, stepsOf } from "./steps.ts";
import type { ReadyStep } from "./task.ts";

/** What the user's bundle fixes. */
export interface Program {
  readonly sql: string;
  readonly ansi: boolean;
  readonly params: ParameterTexts;
  readonly functions: readonly Definition[];
  /** Applied to the query's result. */
  readonly groupby: { readonly keys: string | readonly string[]; readonly operations: Operation } | undefined;
}

/** What only the Spark driver knows. */
export interface Binding {
  /** Each column's name, and its type as Spark prints it. */
  readonly schema: readonly (readonly [name: string, type: string])[];
  /** They win over the program's. */
  readonly params: ParameterTexts;
}

export interface Job {
  readonly steps: readonly ReadyStep[];
  readonly output: readonly Field[];
  /** Whether the result depends on the order of the input's rows. */
  readonly ordered: boolean;
}

export function planJob({ sql, ansi, params, functions, groupby }: Program, { schema, params: given }: Binding): Job {
  const names = uniqueNames(schema.map(([name]) => name));
  const types = schema.map(([, type]) => ownType(type));
  const columns = names.map((name, i) => ({ name, type: types[i] ?? "string" }));
  const compiled = compile(sql, { schema: columns, ansi, functions });
  const kernel = QueryKernel.bind(compiled, { params: parameterValues({ ...params, ...given }, compiled) });
  const unreadable = kernel.prepared.used.find((position) => !types[position]);
  if (unreadable !== undefined) {
    const [name, type] = schema[unreadable];
    throw new SinterError("UNSUPPORTED_DATATYPE", `Column ${quoteName(name)} is ${type}, which Sinter cannot read.`, {
      hint: "Leave it out of the query, or convert it in Spark first.",
    });
  }
  return jobOf(kernel, groupby);
}

export function jobOf(kernel: BoundKernel, groupby?: Program["groupby"]): Job {
  const { plan, planned, options } = kernel.prepared;
  const output = withUniqueNames(plan.output);
  const grouping = groupby && planGroupby(output, groupby.keys, groupby.operations, options.engine.name);
  const keys = grouping?.keys.map((key) => output.indexOf(key));
  const steps = stepsOf(planned, keys && { kind: "rows", keys });
  const ready = steps.map((step) => prepared(step, kernel));
  if (grouping) ready.push(groupbyStep(grouping, output, kernel));
  return { steps: ready, output: grouping?.output ?? output, ordered: dependsOnOrder(steps[0]) };
}

/** Undefined for a type that Sinter lacks. A timestamp with no zone is read as one in UTC, as it is from a file. */
function ownType(sparkType: string): string | undefined {
  const type = sparkType.replaceAll("timestamp_ntz", "timestamp").replace(/\b(var)?char\(\d+\)/g, "string");
  try {
    parseType(type);
    return type;
  } catch (error) {
    if (error instanceof SinterError) return undefined;
    throw error;
  }
}

function prepared({ pipelines, ...step }: Step, { prepared: { options }, context }: BoundKernel): ReadyStep {
  const last = pipelines[pipelines.length - 1];
  return {
    ...step,
    context,
    pipelines: pipelines.map((pipeline, i) => ({
      streaming: isRowWise(pipeline),
      start: options.engine.prepare(pipeline, i + 1).start,
    })),
    fields: step.outlet.kind === "states" ? stateFields(last.sink) : outputOf(last),
  };
}

/** XFrames' aggregators take a whole group at once, so a bucket's rows are held until it ends. */
function groupbyStep({ run, output }: GroupbyPlan, input: readonly Field[], kernel: BoundKernel): ReadyStep {
  const outlet = { kind: "columns", order: [] } as const;
  const step = prepared({ positions: [...input.keys()], pipelines: [identity(input)], outlet }, kernel);
  const types = input.map(({ type }) => type);
  return {
    ...step,
    pipelines: [{ ...step.pipelines[0], streaming: false }],
    transform: (batches) => [contentsOf(run(tableOf(input, concatBatches(batches, types)))).batch],
    fields: output,
  };
}

function dependsOnOrder({ pipelines, outlet }: Step): boolean {
  const { sink } = pipelines[pipelines.length - 1];
  if (outlet.kind === "columns") return outlet.order.length > 0;
  return sink.kind === "collect" || Boolean(sink.ordered) || sink.calls.some(({ ordered }) => ordered);
}
