/** What a worker thread runs. */

import { type Failure, failureOf } from "./cloning.ts";
import { type ParcelId, type Parcels, Receiver } from "./parcels.ts";
import { type PartTask, runPart } from "./part.ts";
import { runShare, type ShareTask } from "./share.ts";

const receiver = new Receiver();

const TASKS = {
  share: (task: ShareTask) => runShare(task, receiver),
  part: (task: PartTask) => runPart(task, receiver),
};

export type Tasks = typeof TASKS;

export interface Request {
  readonly arrived: Parcels;
  readonly released: readonly ParcelId[];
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
