/** Runs a query over files in parts. The calling thread reads the first while the workers start. */

import { type Kernel, type OpenKernel, QueryKernel } from "../../api/kernel/kernel.ts";
import type { Params } from "../../api/kernel/parameters.ts";
import { type Table, tableOf } from "../../api/table.ts";
import { SinterError } from "../../core/errors.ts";
import type { Split } from "../../exec/scan.ts";
import { READ_OPTIONS, type ReadFileOptions } from "../../formats/file/options.ts";
import { type FileSource, type Splitting, TypesRevised } from "../../formats/file/source.ts";
import type { StreamFilesOptions } from "../node/query-files.ts";
import { canTravel, packKernel, packParams } from "./kernels.ts";
import { Lane } from "./lane.ts";
import { unlessAborted } from "./merging.ts";
import { STARTUP_BYTES } from "./options.ts";
import { receiveBatch } from "./parcels.ts";
import { type Bet, outlookOf, prime, readPart } from "./part.ts";
import { obstacleToMerging } from "./strategy.ts";

export interface FilesJob {
  readonly path: string;
  readonly source: FileSource;
  readonly options: StreamFilesOptions;
  /** For the source's present fields. */
  compile(): { readonly kernel: Kernel; readonly params: Params | undefined };
}

/**
 * The result; or `"unsplit"`, with the source left fit to read; or `"lost"`, when a part met an error or a
 * surprise. One pass over a fresh source then finds the same, in its right place and with its right line.
 */
export type Outcome = Table | "unsplit" | "lost";

export async function queryInParts(job: FilesJob, threads: number): Promise<Outcome> {
  const { source, options } = job;
  let lanes: Lane[] = [];
  try {
    const { kernel, params } = job.compile();
    if (!isSplittable(QueryKernel.open(kernel, { params }), options)) return "unsplit";
    const parts = await partsOf(source, threads);
    if (parts.length < 2) return "unsplit";
    lanes = parts.slice(1).map(() => new Lane());
    return (await runParts(job, kernel.inputColumns, parts, lanes)) ?? "lost";
  } catch (error) {
    options.signal?.throwIfAborted();
    if (!(error instanceof SinterError || error instanceof TypesRevised)) throw error;
    if (error instanceof SinterError && error.code === "WORKER_FAILED")
      options.onWarning?.(`${error.reason}. The query runs again on one thread.`);
    return lanes.length > 0 ? "lost" : "unsplit";
  } finally {
    for (const lane of lanes) void lane.close();
  }
}

/** A first stage that neither groups nor sorts streams its rows out, which threads could only do by holding them. */
function isSplittable(kernel: OpenKernel, { threads, onWarning }: StreamFilesOptions): boolean {
  const { sink } = kernel.prepared.plan.stages[0];
  if (sink.kind === "collect" ? sink.order.length === 0 : obstacleToMerging(sink, false)) return false;
  if (canTravel(kernel)) return true;
  if (threads) onWarning?.("The query runs on one thread, because it calls a closure that loadFunctions did not load.");
  return false;
}

function partsOf(source: FileSource, threads: number): Promise<Split[]> {
  const lead = Math.min(STARTUP_BYTES / (source.splitting as Splitting).size, 1 / 4);
  const fractions = Array.from({ length: threads - 1 }, (_, i) => lead + ((1 - lead) * (i + 1)) / threads);
  return source.scan({ columns: [], predicates: [] }).splits(fractions);
}

async function runParts(
  { path, source, options, compile }: FilesJob,
  columns: readonly string[],
  parts: readonly Split[],
  lanes: readonly Lane[],
): Promise<Table | undefined> {
  const warnings = await prime(source, columns);
  const { kernel: compiled, params } = compile();
  if (compiled.inputColumns.length !== columns.length) return undefined;
  const kernel = QueryKernel.open(compiled, { params });
  const outlook = outlookOf(source, columns, warnings);
  if (outlookOf(source, columns) !== outlook) return undefined;
  const bets = parts.map(
    (part): Bet => ({ part, columns, outlook, progress: new Float64Array(new SharedArrayBuffer(16)) }),
  );
  const task = { path, options: readOptions(options), kernel: packKernel(kernel), params: packParams(kernel, params) };
  const others = lanes.map((lane, i) => lane.run("part", { ...task, ...bets[i + 1] }, new Map(), undefined));

  let lost: Promise<unknown> | undefined;
  for (const other of others) {
    void other
      .catch(() => undefined)
      .then((partial) => {
        if (!partial) lost ??= other;
      });
  }
  const report = (): void => {
    const [rows, bytes] = [0, 1].map((i) => bets.reduce((sum, { progress }) => sum + progress[i], 0));
    options.onProgress?.({ rows, bytes: source.readState && bytes, totalBytes: source.readState?.totalBytes });
  };
  const state = await readPart(source, kernel, bets[0], () => {
    options.signal?.throwIfAborted();
    report();
    return !lost;
  });
  if (!state) return lost?.then(() => undefined);

  for (const other of others) {
    const partial = await unlessAborted(other, options.signal);
    if (!partial) return undefined;
    state.merge(receiveBatch(partial, new Map()));
    report();
  }
  const result = tableOf(kernel.prepared.plan.output, kernel.prepared.finish(state, kernel.values, true));
  for (const warning of warnings) options.onWarning?.(warning);
  return result;
}

const readOptions = (options: ReadFileOptions): ReadFileOptions =>
  Object.fromEntries(READ_OPTIONS.filter((name) => name !== "signal").map((name) => [name, options[name]]));
