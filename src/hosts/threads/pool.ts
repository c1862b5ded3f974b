/** Runs kernels over tables on several threads. */

import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { type BoundKernel, type Kernel, QueryKernel, type RunOptions } from "../../api/kernel/kernel.ts";
import { checkOptions } from "../../api/kernel/options.ts";
import type { PreparedPlan } from "../../api/kernel/prepared.ts";
import { contentsFrom } from "../../api/kernel/runnable.ts";
import { Table, tableOf } from "../../api/table.ts";
import type { Batch, Column } from "../../columns/column.ts";
import { contentsOf } from "../../columns/contents.ts";
import { concatBatches } from "../../columns/gather.ts";
import { cached } from "../../core/collections/cached.ts";
import { invalidArgument, SinterError } from "../../core/errors.ts";
import { Execution } from "../../exec/executor.ts";
import type { Input } from "../../formats/input.ts";
import { loadFunctions } from "../node/functions.ts";
import { packKernel, packParams } from "./kernels.ts";
import { shareBatch } from "./memory.ts";
import { unclaimedMorsels } from "./morsels.ts";
import { receiveBatch, Sender, type SentObjects } from "./object-cache.ts";
import { checkThreads } from "./options.ts";
import { chooseStrategy, describeStrategy, type Strategy } from "./strategy.ts";
import type { TableTask } from "./table-task.ts";
import { poolClosed, unlessAborted, WorkerHandle } from "./worker-handle.ts";

export interface PoolOptions {
  /** By default, one for each core. */
  readonly threads?: number | undefined;
  /** The modules that export the functions and reducers which the kernels call. */
  readonly functions?: string | URL | readonly (string | URL)[] | undefined;
}

export interface PoolRunOptions extends RunOptions {
  /** Ends the run, which then throws the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface Pool {
  readonly threads: number;
  /** A copy in shared memory, which runs need not copy again. It is a table like any other. */
  share<Row = Record<string, unknown>>(input: Table<Row> | Input): Table<Row>;
  /** Gives what `kernel.run` would. */
  run<Row>(kernel: Kernel<Row>, input?: Input, options?: PoolRunOptions): Promise<Table<Row>>;
  /** How `run` would split the work, and why. */
  explain(kernel: Kernel<unknown>, input: Input, options?: RunOptions): string;
  /** Ends the threads, and fails any run that is under way. An idle pool does not keep the process alive. */
  close(): Promise<void>;
}

export function createPool(options: PoolOptions = {}): Pool {
  checkOptions(options, ["threads", "functions"]);
  checkThreads(options.threads);
  const modules = [options.functions ?? []].flat().map((module) => {
    if (typeof module === "string" && !module.startsWith("file:")) return module;
    if (String(module).startsWith("file:")) return fileURLToPath(module);
    const hint = "The definitions themselves go to compile.";
    throw invalidArgument("The option functions must be the path or file URL of a module.", hint);
  });
  return new ThreadPool(options.threads ?? availableParallelism(), modules);
}

/** Starts a task of one run on the thread at this position. */
type StartTask = (worker: number, task: Partial<TableTask>) => Promise<Batch | undefined>;

class ThreadPool implements Pool {
  readonly threads: number;
  readonly #workers: readonly WorkerHandle[];
  readonly #modules: readonly string[];
  readonly #sender = new Sender((id) => {
    for (const worker of this.#workers) worker.release(id);
  });
  readonly #strategies = new WeakMap<PreparedPlan, WeakMap<object, Strategy>>();
  /** The plans whose reducers' states have proved not to survive a message between threads. */
  readonly #unsendable = new WeakSet<PreparedPlan>();
  #loading: Promise<unknown> | undefined;
  #closed = false;

  constructor(threads: number, modules: readonly string[]) {
    this.threads = threads;
    this.#workers = Array.from({ length: threads }, () => new WorkerHandle());
    this.#modules = modules;
  }

  share<Row>(input: Table<Row> | Input): Table<Row> {
    const { fields, batch } = contentsOf(input instanceof Table ? input : Table.from(input));
    return tableOf(fields, shareBatch({ ...batch, immutable: true }));
  }

  async run<Row>(given: Kernel<Row>, input?: Input, options?: PoolRunOptions): Promise<Table<Row>> {
    const kernel = QueryKernel.bind(given, options, ["signal"]);
    const { params, signal } = options ?? {};
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw invalidArgument("The option signal must be an AbortSignal.");
    if (this.#closed) throw poolClosed();
    signal?.throwIfAborted();
    const { readsInput, output } = kernel.prepared.summary;
    if (!readsInput) return given.run(input, { params });

    const own = wholeInput(kernel, input);
    const batch = shareBatch(own);
    // The threads listen to a signal of our own, so that many of them are not taken for a leak on the caller's.
    const stop = signal && new AbortController();
    if (stop) setMaxListeners(0, stop.signal);
    try {
      this.#loading ??= Promise.all(this.#modules.map(loadFunctions));
      await this.#loading;
      const objects: SentObjects = new Map();
      const whole: TableTask = {
        kernel: this.#sender.add(packKernel(kernel), objects),
        params: packParams(kernel, params),
        batch: this.#sender.addBatch(batch, objects),
      };
      const start: StartTask = async (worker, task) => {
        const returned = await this.#workers[worker].run("table", { ...whole, ...task }, objects, stop?.signal);
        return returned && receiveBatch(returned, objects);
      };
      return tableOf(output, await unlessAborted(this.#answer(kernel, input, batch, start), signal));
    } finally {
      if (signal?.aborted) stop?.abort(signal.reason);
      batch.columns.forEach(({ values, nulls, heap }, i) => {
        if (heap !== own.columns[i].heap) this.#sender.release(heap);
        if (values !== own.columns[i].values) this.#sender.release(values);
        if (nulls !== own.columns[i].nulls) this.#sender.release(nulls);
      });
    }
  }

  explain(given: Kernel<unknown>, input: Input, options?: RunOptions): string {
    const kernel = QueryKernel.bind(given, options);
    if (!kernel.prepared.summary.readsInput) return "Threads: none, because the query reads no input";
    return describeStrategy(this.#strategy(kernel, input, wholeInput(kernel, input)), this.threads);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#workers.map((worker) => worker.close()));
  }

  async #answer(kernel: BoundKernel, input: Input | undefined, batch: Batch, start: StartTask): Promise<Batch> {
    const { prepared } = kernel;
    const strategy = this.#strategy(kernel, input, batch);
    if (strategy.kind !== "single") {
      try {
        const result = await this.#split(kernel, strategy, batch.length, start);
        if (result) return result;
        if (!this.#unsendable.has(prepared)) {
          this.#unsendable.add(prepared);
          this.#strategies.delete(prepared);
          return this.#answer(kernel, input, batch, start);
        }
      } catch (error) {
        // One thread might have met another error first, or none, as when only a part of a sum overflows.
        if (!(error instanceof SinterError) || error.code === "WORKER_FAILED") throw error;
      }
    }
    return (await start(0, {})) as Batch;
  }

  /** Gives undefined if a state could not be sent back. */
  async #split(kernel: BoundKernel, strategy: Strategy, rows: number, start: StartTask): Promise<Batch | undefined> {
    const until = strategy.kind === "keys" ? strategy.until : 0;
    const partials = tasksOf(strategy, rows, this.threads).map((task, worker) => start(worker, { ...task, until }));
    // After a failure or a LIMIT, the later tasks are not waited for.
    void Promise.allSettled(partials);
    const execution = new Execution(kernel.prepared.pipelines.slice(until), kernel.context);
    for (const pending of partials) {
      const partial = await pending;
      if (!partial) return undefined;
      execution.adopt(partial);
      if (execution.done) break;
    }
    return contentsFrom(kernel.prepared, execution.finish()).batch;
  }

  #strategy(kernel: BoundKernel, input: Input | undefined, batch: Batch): Strategy {
    const { prepared } = kernel;
    const choose = (): Strategy => chooseStrategy(kernel, batch, this.threads, this.#unsendable.has(prepared));
    if (!(input instanceof Table)) return choose();
    const byTable = cached(this.#strategies, prepared, () => new WeakMap());
    return cached(byTable, input, choose);
  }
}

/** Which of the rows each thread takes. */
function tasksOf(strategy: Strategy, rows: number, count: number): Partial<TableTask>[] {
  const owners = strategy.kind === "morsels" ? unclaimedMorsels(count) : undefined;
  const boundary = (index: number): number => Math.ceil((rows * index) / count);
  return Array.from({ length: count }, (_, index) => {
    if (strategy.kind === "keys") return { partition: { key: strategy.key, index, count } };
    return owners ? { claimant: { owners, index } } : { split: { from: boundary(index), to: boundary(index + 1) } };
  });
}

/** The columns that the query reads, in one batch. */
function wholeInput({ prepared, context }: BoundKernel, input: Input | undefined): Batch {
  const pieces = [...prepared.scan(input, context.parameters).read()];
  const columns: Column[] = [];
  for (const position of prepared.used) {
    const parts = pieces.map(({ columns, length }) => ({ columns: [columns[position]], length }));
    [columns[position]] = concatBatches(parts, [prepared.planned[0].input[position].type]).columns;
  }
  return { columns, length: pieces.reduce((sum, { length }) => sum + length, 0), immutable: input instanceof Table };
}
