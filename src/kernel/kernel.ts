import type { Input } from "../data/input.ts";
import { type ColumnSchema, type Table, tableOf } from "../data/table.ts";
import { SinterError } from "../errors.ts";
import { type BindOptions, bind } from "../plan/bind.ts";
import type { Engine, StageReport } from "../plan/engine.ts";
import { explainPlan } from "../plan/explain.ts";
import type { Query } from "../plan/query.ts";
import type { ParameterValues } from "../runtime/execution.ts";
import { type Field, typeName } from "../types/types.ts";
import { fingerprint } from "./fingerprint.ts";
import { type Params, readParameters } from "./parameters.ts";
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
  /** Runs the query, and gives the JavaScript that was specialised for this input's nulls, ranges and encodings. */
  sourceFor(input: Input, options?: RunOptions): string;
  /** The plan, its stages and their strategies. With an input, it runs the query and tells what was chosen for that. */
  explain(input?: Input, options?: RunOptions): string;
}

export interface Definition extends BindOptions {
  readonly query: Query;
  readonly input: readonly Field[] | undefined;
  readonly engine: Engine;
  readonly nanIsNull: boolean;
}

export class QueryKernel<Row> implements Kernel<Row> {
  readonly engine: Kernel["engine"];
  readonly fallbackReason: string | undefined;
  readonly #definition: Definition;
  readonly #prepared: Prepared;
  /** The plans for parameters whose values did not fit the types that were inferred. */
  readonly #retyped = new Map<string, Prepared>();
  #source: string | undefined;

  constructor(definition: Definition) {
    this.engine = definition.engine.name;
    this.fallbackReason = definition.engine.fallbackReason;
    this.#definition = definition;
    this.#prepared = this.#prepare(definition);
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
    return tableOf(prepared.plan.output, prepared.run(prepared.batches(input, values), values));
  }

  start(options?: RunOptions): State<Row> {
    const { prepared, values } = this.#select(options);
    const { query, ansi = false } = this.#definition;
    let text: string | undefined;
    return new QueryState(prepared, values, () => {
      text ??= fingerprint(query, prepared.plan, prepared.used, ansi, values);
      return text;
    });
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

  #prepare(options: BindOptions): Prepared {
    const { query, input, engine, nanIsNull } = this.#definition;
    return new Prepared(bind(query, input, options), engine, nanIsNull);
  }

  #select(options: RunOptions | undefined): { prepared: Prepared; values: ParameterValues } {
    const inferred = this.#prepared.plan.parameters;
    const { values, retyped } = readParameters(inferred, options?.params);
    if (retyped.size === 0) return { prepared: this.#prepared, values };
    const key = JSON.stringify([...retyped]);
    const prepared =
      this.#retyped.get(key) ?? this.#prepare({ ...this.#definition, parameters: new Map([...inferred, ...retyped]) });
    this.#retyped.set(key, prepared);
    return { prepared, values };
  }

  /** Prepares the plan afresh, so that the report does not depend on what has run before. */
  #report(input?: Input, options?: RunOptions): { prepared: Prepared; reports: StageReport[] } {
    const selected = input === undefined ? undefined : this.#select(options);
    const { engine, nanIsNull } = this.#definition;
    const prepared = new Prepared((selected?.prepared ?? this.#prepared).plan, engine, nanIsNull);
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
