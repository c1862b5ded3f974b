/** The Node process that a Spark driver asks about a job, and that each of its tasks streams batches through. */

import { Worker } from "node:worker_threads";
import { toIPC } from "../../api/arrow.ts";
import { tableOf } from "../../api/table.ts";
import type { Batch } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import { typeName } from "../../core/types/types.ts";
import { readBatches, readFields } from "../../formats/arrow/ipc/read.ts";
import { inMemory } from "../../formats/binary/bytes.ts";
import { openState, writeState } from "../../persist/state/state.ts";
import { bucketsOf } from "./buckets.ts";
import { type Frame, KIND, readFrame, writeFrame } from "./frames.ts";
import { type Binding, type Job, planJob } from "./job.ts";
import { memoryMonitor } from "./memory.ts";
import { loadProgram, type Modules, type Settings } from "./program.ts";
import { type ReadyStep, Task } from "./task.ts";

/** The first message. With nothing in it, it asks for the settings, and with only a binding, for the steps. */
interface Request {
  readonly binding?: Binding;
  readonly task?: TaskRequest;
}

interface TaskRequest {
  readonly step: number;
  readonly buckets: number;
  readonly stateBytes: number;
}

/** The pipes are the program's two arguments, so that the user's functions can print as they like. */
export async function serve(settings: Settings, modules: Modules): Promise<void> {
  const [input, output] = process.argv.slice(2).map(Number);
  const reply = (kind: number, value: unknown): void => writeFrame(output, kind, Buffer.from(JSON.stringify(value)));
  endWithParent();
  try {
    const { binding, task }: Request = JSON.parse(new TextDecoder().decode(readFrame(input)?.bytes));
    const program = await loadProgram(settings, modules);
    const job = binding && planJob(program, binding);
    if (!task) reply(KIND.json, job ? describe(job) : settings);
    writeFrame(output, KIND.ready);
    if (job && task) runTask(job, task, input, output);
  } catch (error) {
    const { code, reason, span, hint, message } =
      error instanceof SinterError ? error : new SinterError("INTERNAL_ERROR", String(error));
    reply(KIND.failure, { code, reason, span, hint, message });
  }
  process.exit();
}

/** A closed pipe tells this process to end, but one that is stuck in a user's function never reads it again. */
function endWithParent(): void {
  const watch = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, "SIGKILL"), 250)`;
  new Worker(watch, { eval: true, execArgv: [] }).unref();
}

const describe = ({ steps, output, ordered }: Job): unknown => ({
  used: steps[0].positions,
  ordered,
  names: output.map(({ name }) => name),
  steps: steps.map(({ outlet, fields }) =>
    outlet.kind === "columns"
      ? { outlet: "columns", types: fields.map(({ type }) => typeName(type)), order: outlet.order }
      : { outlet: outlet.keys.length > 0 ? "buckets" : "single" },
  ),
});

/** Both ends of a shuffle run one bundle, so a message need not say which query it belongs to. */
const NO_FINGERPRINT = "";

function runTask({ steps }: Job, { step, buckets, stateBytes }: TaskRequest, input: number, output: number): void {
  const task = new Task(steps[step], (batch) => send(steps[step], batch, buckets, output));
  const isFull = steps[step].outlet.kind === "states" ? memoryMonitor(stateBytes) : () => false;
  for (let frame = readFrame(input); frame; frame = readFrame(input)) {
    if (frame.kind === KIND.endRun) task.endRun();
    else for (const batch of batchesIn(frame, steps[step - 1])) task.take(batch);
    if (!task.done && isFull()) task.flush();
    writeFrame(output, task.done ? KIND.done : KIND.ready);
  }
}

function batchesIn({ kind, bytes }: Frame, sender: ReadyStep): Iterable<Batch> {
  if (kind === KIND.block) return bytes.length > 0 ? [openState(bytes, NO_FINGERPRINT).read(sender.fields)] : [];
  const stream = inMemory(bytes);
  return readBatches(stream, [...readFields(stream).keys()], Infinity);
}

function send({ outlet, fields }: ReadyStep, batch: Batch, buckets: number, output: number): void {
  if (outlet.kind === "columns") {
    const anonymous = fields.map(({ type }, i) => ({ name: `c${i}`, type, nullable: true }));
    writeFrame(output, KIND.arrow, toIPC(tableOf(anonymous, batch)));
    return;
  }
  for (const [bucket, rows] of bucketsOf(batch, fields, outlet.keys, buckets))
    writeFrame(output, KIND.block, writeState(NO_FINGERPRINT, [], fields, rows), bucket);
}
