/** Runs kernels over tables on several threads. */

import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { type Kernel, type OpenKernel, QueryKernel, type RunOptions } from "../../api/kernel/kernel.ts";
import { checkOptions } from "../../api/kernel/options.ts";
import type { Prepared } from "../../api/kernel/prepared.ts";
import { contentsOf, Table, tableOf } from "../../api/table.ts";
import type { Batch, Column } from "../../columns/column.ts";
import { concatBatches } from "../../columns/gather.ts";
import { SinterError } from "../../core/errors.ts";
import type { Input } from "../../formats/input.ts";
import { loadFunctions } from "../node/functions.ts";
import { packKernel, packParams } from "./kernels.ts";
import { Lane, poolClosed } from "./lane.ts";
import { shareBatch } from "./memory.ts";
import { Merger, unlessAborted } from "./merging.ts";
import { checkThreads } from "./options.ts";
import { type Parcels, receiveBatch, Sender } from "./parcels.ts";
import { unclaimedPieces } from "./pieces.ts";
import type { ShareTask } from "./share.ts";
import { chooseStrategy, describeStrategy, type Strategy } from "./strategy.ts";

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
    throw new SinterError("INVALID_ARGUMENT", "The option functions must be the path or file URL of a module.", {
      hint: "The definitions themselves go to compile.",
    });
  });
  return new ThreadPool(options.threads ?? availableParallelism(), modules);
}

/** Starts a share of one run on the thread at this position. */
type StartShare = (lane: number, share: Partial<ShareTask>) => Promise<Batch | undefined>;

class ThreadPool implements Pool {
  readonly threads: number;
  readonly #lanes: readonly Lane[];
  readonly #modules: readonly string[];
  readonly #sender = new Sender((id) => {
    for (const lane of this.#lanes) lane.release(id);
  });
  readonly #strategies = new WeakMap<Prepared, WeakMap<object, Strategy>>();
  /** The plans whose reducers' states have proved unable to leave their threads. */
  readonly #rooted = new WeakSet<Prepared>();
  #loading: Promise<unknown> | undefined;
  #closed = false;

  constructor(threads: number, modules: readonly string[]) {
    this.threads = threads;
    this.#lanes = Array.from({ length: threads }, () => new Lane());
    this.#modules = modules;
  }

  share<Row>(input: Table<Row> | Input): Table<Row> {
    const { fields, batch } = contentsOf(input instanceof Table ? input : Table.from(input));
    return tableOf(fields, shareBatch({ ...batch, immutable: true }));
  }

  async run<Row>(given: Kernel<Row>, input?: Input, options?: PoolRunOptions): Promise<Table<Row>> {
    const kernel = QueryKernel.open(given, options, ["signal"]);
    const { params, signal } = options ?? {};
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw new SinterError("INVALID_ARGUMENT", "The option signal must be an AbortSignal.");
    if (this.#closed) throw poolClosed();
    signal?.throwIfAborted();
    const { plan } = kernel.prepared;
    if (plan.source.kind !== "input") return given.run(input, { params });

    const own = wholeInput(kernel, input);
    const batch = shareBatch(own);
    // The threads listen to a signal of our own, so that many of them are not taken for a leak on the caller's.
    const stop = signal && new AbortController();
    if (stop) setMaxListeners(0, stop.signal);
    try {
      this.#loading ??= Promise.all(this.#modules.map(loadFunctions));
      await this.#loading;
      const parcels: Parcels = new Map();
      const whole: ShareTask = {
        kernel: this.#sender.add(packKernel(kernel), parcels),
        params: packParams(kernel, params),
        batch: this.#sender.addBatch(batch, parcels),
        from: 0,
        to: batch.length,
      };
      const start: StartShare = async (lane, share) => {
        const returned = await this.#lanes[lane].run("share", { ...whole, ...share }, parcels, stop?.signal);
        return returned && receiveBatch(returned, parcels);
      };
      return tableOf(plan.output, await unlessAborted(this.#answer(kernel, input, batch, start), signal));
    } finally {
      if (signal?.aborted) stop?.abort(signal.reason);
      batch.columns.forEach(({ values, nulls }, i) => {
        if (values !== own.columns[i].values) this.#sender.release(values);
        if (nulls !== own.columns[i].nulls) this.#sender.release(nulls);
      });
    }
  }

  explain(given: Kernel<unknown>, input: Input, options?: RunOptions): string {
    const kernel = QueryKernel.open(given, options);
    if (kernel.prepared.plan.source.kind !== "input") return "Threads: none, because the query reads no input";
    return describeStrategy(this.#strategy(kernel, input, wholeInput(kernel, input)), this.threads);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#lanes.map((lane) => lane.close()));
  }

  async #answer(kernel: OpenKernel, input: Input | undefined, batch: Batch, start: StartShare): Promise<Batch> {
    const { prepared } = kernel;
    const strategy = this.#strategy(kernel, input, batch);
    if (strategy.kind !== "single") {
      try {
        const result = await this.#split(kernel, strategy, batch.length, start);
        if (result) return result;
        if (!this.#rooted.has(prepared)) {
          this.#rooted.add(prepared);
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

  /** Gives undefined if a state could not leave its thread. */
  async #split(kernel: OpenKernel, strategy: Strategy, rows: number, start: StartShare): Promise<Batch | undefined> {
    const until = strategy.kind === "keys" ? strategy.until : 0;
    const shares = sharesOf(strategy, rows, this.threads).map((share, lane) => start(lane, { ...share, until }));
    // After a failure or a LIMIT, the later shares are not waited for.
    void Promise.allSettled(shares);
    const merger = new Merger(kernel, until);
    for (const share of shares) {
      const partial = await share;
      if (!partial) return undefined;
      merger.add(partial);
      if (merger.done) break;
    }
    return merger.finish();
  }

  #strategy(kernel: OpenKernel, input: Input | undefined, batch: Batch): Strategy {
    const { prepared } = kernel;
    const choose = (): Strategy => chooseStrategy(kernel, batch, this.threads, this.#rooted.has(prepared));
    if (!(input instanceof Table)) return choose();
    const byTable = this.#strategies.get(prepared) ?? new WeakMap<object, Strategy>();
    const strategy = byTable.get(input) ?? choose();
    this.#strategies.set(prepared, byTable.set(input, strategy));
    return strategy;
  }
}

/** Which of the rows each thread takes. */
function sharesOf(strategy: Strategy, rows: number, count: number): Partial<ShareTask>[] {
  const owners = strategy.kind === "pieces" ? unclaimedPieces(count) : undefined;
  const boundary = (index: number): number => Math.ceil((rows * index) / count);
  return Array.from({ length: count }, (_, index) => {
    if (strategy.kind === "keys") return { partition: { key: strategy.key, index, count } };
    return owners ? { claimant: { owners, index } } : { from: boundary(index), to: boundary(index + 1) };
  });
}

/** The columns that the query reads, in one batch. */
function wholeInput({ prepared, values }: OpenKernel, input: Input | undefined): Batch {
  const pieces = [...prepared.batches(input, values)];
  const columns: Column[] = [];
  for (const position of prepared.used) {
    const parts = pieces.map(({ columns, length }) => ({ columns: [columns[position]], length }));
    [columns[position]] = concatBatches(parts, [prepared.plan.stages[0].input[position].type]).columns;
  }
  return { columns, length: pieces.reduce((sum, { length }) => sum + length, 0), immutable: input instanceof Table };
}
