/** What a worker thread runs. */

import { type Failure, failureOf } from "./cloning.ts";
import { type FileTask, runFileTask } from "./file-task.ts";
import { type ObjectId, Receiver, type SentObjects } from "./object-cache.ts";
import { runTableTask, type TableTask } from "./table-task.ts";

const receiver = new Receiver();

const TASKS = {
  table: (task: TableTask) => runTableTask(task, receiver),
  file: (task: FileTask) => runFileTask(task, receiver),
};

export type Tasks = typeof TASKS;

export interface Request {
  readonly arrived: SentObjects;
  readonly released: readonly ObjectId[];
  readonly call?: { readonly name: keyof Tasks; readonly task: unknown } | undefined;
}

export type Reply = { readonly result: unknown } | { readonly failure: Failure };

export default async function handle({ arrived, released, call }: Request): Promise<Reply> {
  try {
    receiver.update(arrived, released);
    return { result: call && (await TASKS[call.name](call.task as never)) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}
