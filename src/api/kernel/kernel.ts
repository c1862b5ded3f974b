import { SinterError } from "../../core/errors.ts";
import { type DataType, typeName, VOID } from "../../core/types/types.ts";
import type { Engine, StageReport } from "../../exec/engine.ts";
import type { ParameterValues } from "../../exec/sink.ts";
import { type Input, lasting } from "../../formats/input.ts";
import { pullBatches, type Signal, type StreamSource } from "../../formats/stream.ts";
import { parseType } from "../../frontend/sql/schema.ts";
import { fingerprintOf, type QuerySpec, type SavedPlan, savePlan } from "../../persist/plan/plan.ts";
import { openState } from "../../persist/state/state.ts";
import { bind } from "../../plan/bind.ts";
import type { FunctionRecord } from "../../plan/binder/catalog.ts";
import { recordsOf } from "../../plan/binder/definitions.ts";
import { explainPlan } from "../../plan/explain.ts";
import { type ColumnSchema, Table, tableOf } from "../table.ts";
import { checkOptions } from "./options.ts";
import { type Params, readParameters } from "./parameters.ts";
import { Pipeline } from "./pipeline.ts";
import { Prepared } from "./prepared.ts";
import { QueryState, type State } from "./state.ts";

export interface RunOptions {
  /** The values of the query's `:name` parameters. */
  readonly params?: Params | undefined;
}

/** A query that is ready to run, any number of times, over inputs of one schema. */
export interface Kernel<Row = Record<string, unknown>> {
  readonly engine: "compiled" | "interpreted";
  /** Why `engine: "auto"` chose the interpreter, if it did. */
  readonly fallbackReason: string | undefined;
  /** The result's columns. */
  readonly schema: readonly ColumnSchema[];
  /** The names of the input's columns that the query reads. */
  readonly inputColumns: readonly string[];
  /** Each parameter, with the type that its place in the query suggests. */
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  /** The JavaScript for any input that the schema allows. It is empty for the interpreter. */
  readonly source: string;
  run(input?: Input, options?: RunOptions): Table<Row>;
  start(options?: RunOptions): State<Row>;
  /** The state that `serialize` stored, with its parameters. */
  restore(bytes: Uint8Array): State<Row>;
  /**
   * Runs the query over rows or batches as they come. A query that neither groups nor sorts gives a table for each batch
   * that has rows left, and any other gives one at the end. There is always at least one.
   */
  stream(source: StreamSource, options?: StreamOptions): AsyncGenerator<Table<Row>, void>;
  /** The query, its schema and its options as JSON, which `compile` takes in this and any later release. */
  toJSON(): SavedPlan;
  /** Runs the query, and gives the JavaScript that was specialised for this input's nulls, ranges and encodings. */
  sourceFor(input: Input, options?: RunOptions): string;
  /** The plan, its stages and their strategies. With an input, it runs the query and tells what was chosen for that. */
  explain(input?: Input, options?: RunOptions): string;
}

export interface StreamOptions extends RunOptions {
  /** Ends the stream, which then throws the signal's reason. */
  readonly signal?: Signal | undefined;
}

/** A kernel's insides for one run, for the parts of this package that drive its stages themselves. */
export interface OpenKernel {
  readonly spec: QuerySpec;
  readonly engine: Engine;
  readonly prepared: Prepared;
  readonly values: ParameterValues;
}

export class QueryKernel<Row> implements Kernel<Row> {
  readonly engine: Kernel["engine"];
  readonly fallbackReason: string | undefined;
  readonly #spec: QuerySpec;
  readonly #engine: Engine;
  readonly #functions: readonly FunctionRecord[];
  readonly #prepared: Prepared;
  /** The plans for parameters whose values did not fit the types that were inferred. */
  readonly #retyped = new Map<string, Prepared>();
  #source: string | undefined;
  #digest: string | undefined;

  /** `records` are functions that have no definition. */
  constructor(spec: QuerySpec, engine: Engine, records: readonly FunctionRecord[] = []) {
    this.engine = engine.name;
    this.fallbackReason = engine.fallbackReason;
    this.#spec = spec;
    this.#engine = engine;
    this.#functions = [...recordsOf(spec.definitions), ...records];
    this.#prepared = this.#prepare();
  }

  /** `others` names the options that the caller handles. */
  static open(kernel: Kernel<unknown>, options: RunOptions | undefined, others?: readonly string[]): OpenKernel {
    if (!(kernel instanceof QueryKernel))
      throw new SinterError("INVALID_ARGUMENT", "That is not a kernel.", { hint: "Pass what compile gives." });
    return { spec: kernel.#spec, engine: kernel.#engine, ...kernel.#select(options, others) };
  }

  /** A kernel's insides for any run, with its parameters at the types that were inferred. */
  static unbound(kernel: QueryKernel<unknown>): { spec: QuerySpec; prepared: Prepared; fingerprint: string } {
    return { spec: kernel.#spec, prepared: kernel.#prepared, fingerprint: kernel.#fingerprint() };
  }

  get schema(): Kernel["schema"] {
    return this.#prepared.plan.output.map(({ name, type, nullable }) => ({ name, type: typeName(type), nullable }));
  }

  get inputColumns(): string[] {
    const { plan, used } = this.#prepared;
    return used.map((position) => plan.stages[0].input[position].name);
  }

  get parameters(): Kernel["parameters"] {
    return [...this.#prepared.plan.parameters].map(([name, type]) => ({ name, type: typeName(type) }));
  }

  get source(): string {
    this.#source ??= sourceOf(this.#report().reports);
    return this.#source;
  }

  run(input?: Input, options?: RunOptions): Table<Row> {
    const { prepared, values } = this.#select(options);
    return tableOf(
      prepared.plan.output,
      prepared.run(prepared.batches(lasting(input), values), values, input instanceof Table),
    );
  }

  start(options?: RunOptions): State<Row> {
    const { prepared, values } = this.#select(options);
    return new QueryState(prepared, values, this.#fingerprint);
  }

  restore(bytes: Uint8Array): State<Row> {
    const { parameters, read } = openState(bytes, this.#fingerprint());
    const inferred = this.#prepared.plan.parameters;
    const retyped = parameters.filter(({ name, type }) => type !== typeName(inferred.get(name) ?? VOID));
    const prepared = this.#retypedAs(new Map(retyped.map(({ name, type }) => [name, parseType(type)])));
    const values = new Map(parameters.map(({ name, value }) => [name, value]));
    return new QueryState(
      prepared,
      values,
      this.#fingerprint,
      read(prepared.outline.state, prepared.outline.parameters),
    );
  }

  async *stream(source: StreamSource, options?: StreamOptions): AsyncGenerator<Table<Row>, void> {
    const { prepared, values } = this.#select(options, ["signal"]);
    const { output, stages, source: own } = prepared.plan;
    const pipeline = new Pipeline(prepared, values);
    const inputs = own.kind === "input" ? pullBatches(source, stages[0].input, options?.signal) : [undefined];
    let given = false;
    reading: for await (const input of pipeline.done ? [] : inputs) {
      for (const batch of prepared.batches(input, values)) {
        const rows = pipeline.push(batch);
        if (rows?.length) yield tableOf(output, rows);
        given ||= Boolean(rows?.length);
        if (pipeline.done) break reading;
      }
    }
    if (!given) yield tableOf(output, pipeline.end());
  }

  toJSON(): SavedPlan {
    return savePlan(this.#spec);
  }

  sourceFor(input: Input, options?: RunOptions): string {
    return sourceOf(this.#report(input, options).reports);
  }

  explain(input?: Input, options?: RunOptions): string {
    const { prepared, reports } = this.#report(input, options);
    const engine = `Engine: ${this.engine}${this.fallbackReason ? `, because ${this.fallbackReason}` : ""}`;
    return [
      engine,
      ...explainPlan(
        prepared.plan,
        reports.map(({ strategy }) => strategy),
      ),
    ].join("\n");
  }

  readonly #fingerprint = (): string => {
    const { plan, used } = this.#prepared;
    this.#digest ??= fingerprintOf(
      this.#spec,
      used.map((position) => plan.stages[0].input[position]),
      plan.output,
    );
    return this.#digest;
  };

  #prepare(parameters?: ReadonlyMap<string, DataType>): Prepared {
    const { query, schema, ansi, nanIsNull } = this.#spec;
    return new Prepared(bind(query, schema, { ansi, functions: this.#functions, parameters }), this.#engine, nanIsNull);
  }

  #select(
    options: RunOptions | undefined,
    others: readonly string[] = [],
  ): { prepared: Prepared; values: ParameterValues } {
    checkOptions(options, ["params", ...others]);
    const { values, retyped } = readParameters(this.#prepared.plan.parameters, options?.params);
    return { prepared: this.#retypedAs(retyped), values };
  }

  #retypedAs(types: ReadonlyMap<string, DataType>): Prepared {
    if (types.size === 0) return this.#prepared;
    const key = JSON.stringify([...types]);
    const prepared = this.#retyped.get(key) ?? this.#prepare(new Map([...this.#prepared.plan.parameters, ...types]));
    this.#retyped.set(key, prepared);
    return prepared;
  }

  /** Prepares the plan afresh, so that the report does not depend on what has run before. */
  #report(input?: Input, options?: RunOptions): { prepared: Prepared; reports: StageReport[] } {
    const selected = input === undefined ? undefined : this.#select(options);

    const prepared = new Prepared((selected?.prepared ?? this.#prepared).plan, this.#engine, this.#spec.nanIsNull);
    if (selected) {
      const batches = [...prepared.batches(input, selected.values)];
      try {
        prepared.run(batches, selected.values);
      } catch (error) {
        // The code that met a failing row is as worth seeing as any.
        if (!(error instanceof SinterError)) throw error;
      }
    }
    return { prepared, reports: prepared.stages.map((stage) => stage.report()) };
  }
}

const sourceOf = (reports: readonly StageReport[]): string =>
  reports.flatMap(({ source }) => source || []).join("\n\n");
