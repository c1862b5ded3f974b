/** Runs a job's steps as Spark would, in this process. */

import { QueryKernel } from "../../src/api/kernel/kernel.ts";
import { tableOf } from "../../src/api/table.ts";
import { concatBatches, takeRows } from "../../src/columns/gather.ts";
import { sortedRows } from "../../src/columns/sort.ts";
import { bucketsOf } from "../../src/hosts/spark/buckets.ts";
import { jobOf } from "../../src/hosts/spark/job.ts";
import { Task } from "../../src/hosts/spark/task.ts";
import { openState, writeState } from "../../src/persist/state/state.ts";

const BUCKETS = 3;

/** Each input is a partition. With `flushes`, a partial state is sent on after every batch. */
export function runOnCluster(kernel, inputs, { params, groupby, flushes } = {}) {
  const open = QueryKernel.bind(kernel, { params });
  const { steps, output } = jobOf(open, groupby);
  const used = ({ columns, length }) => ({ length, columns: steps[0].positions.map((i) => columns[i]) });
  // A list of tasks, each a list of runs, each a list of batches.
  let tasks = inputs.map((input) => [[...open.prepared.scan(input, open.context.parameters).read()].map(used)]);
  for (const step of steps) {
    const given = tasks.map((runs) => runTask(step, runs, flushes));
    tasks = step.outlet.kind === "columns" ? inOrder(given, step) : shuffled(given, step);
  }
  const types = output.map(({ type }) => type);
  return { table: tableOf(output, concatBatches(tasks.flat(2), types)), outlets: steps.map(({ outlet }) => outlet) };
}

function runTask(step, runs, flushes) {
  const given = [];
  const task = new Task(step, (batch) => given.push(batch));
  for (const batches of runs) {
    for (const batch of batches) {
      if (task.done) break;
      task.take(batch);
      if (flushes && !task.done) task.flush();
    }
    task.endRun();
  }
  return given;
}

function inOrder(given, { outlet: { order }, fields }) {
  if (order.length === 0) return given.map((batches) => [batches]);
  const types = fields.map(({ type }) => type);
  const rows = concatBatches(given.flat(), types);
  const width = types.length - order.length;
  const keys = order.map((direction, i) => ({ ...direction, column: rows.columns[width + i], type: types[width + i] }));
  const sorted = sortedRows(keys, rows.length, rows.length);
  const halves = [sorted.subarray(0, rows.length >> 1), sorted.subarray(rows.length >> 1)];
  return halves.map((half) => [[takeRows({ ...rows, columns: rows.columns.slice(0, width) }, half)]]);
}

function shuffled(given, { outlet: { keys }, fields }) {
  const buckets = Array.from({ length: BUCKETS }, () => []);
  for (const batch of given.flat()) {
    for (const [bucket, rows] of bucketsOf(batch, fields, keys, BUCKETS))
      buckets[bucket].push(openState(writeState("", [], fields, rows), "").read(fields));
  }
  if (keys.length === 0) return [[buckets[0]]];
  return [buckets.slice(0, 2), buckets.slice(2)].map((runs) => runs.filter((run) => run.length > 0));
}
