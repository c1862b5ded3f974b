/** The two loops of an aggregation: one takes in rows, and one takes in another state's groups. */

import { code } from "../../code/code.ts";
import type { Expr } from "../../expr/nodes.ts";
import { rewriter } from "../../expr/walk.ts";
import type { Aggregate, Stage } from "../../plan/plan.ts";

import { Emitter } from "../emitter.ts";
import { type Inputs, rowReader } from "../inputs.ts";
import { emitScan, liveFilters } from "../scan.ts";
import { isTrue } from "../value.ts";
import { type LoopCode, Writer } from "../writer.ts";
import { blockwise, emitGroup, type LoopKeys } from "./keys.ts";
import { analyseRow, type CompiledLayout } from "./layout.ts";
import type { AggregateRow } from "./row.ts";
import { type Assignment, type Placement, Slots } from "./slots.ts";

export function updateLoop(
  stage: Stage<Aggregate>,
  row: AggregateRow,
  layout: CompiledLayout,
  inputs: Inputs,
  plan: LoopKeys,
): LoopCode {
  const { keys } = stage.sink;
  const placement = keys.length === 0 ? "global" : plan.packing.positions === undefined ? "growing" : "direct";
  const { writer, emitter, slots, simplify, formula } = prepare(row, layout, inputs, placement);

  const guarded = new Map<Expr, Assignment[]>();
  layout.owners.forEach((slot, vector) => {
    const guard = simplify(row.slots[slot].guard);
    if (!guarded.has(guard)) guarded.set(guard, []);
    guarded.get(guard)?.push({ vector, expr: formula(row.slots[slot].update) });
  });

  const filters = liveFilters(stage.filters.map(simplify));
  const blocks = filters.every((filter) => emitter.isCheap(filter))
    ? blockwise(emitter, keys.map(simplify), plan)
    : undefined;
  const consume = (): void => {
    if (blocks) blocks.emitGroup();
    else if (placement !== "global") emitGroup(emitter, keys.map(simplify), plan);

    // What can fail is evaluated for every call before any slot changes, in the order that the interpreter takes.
    for (const input of row.inputs.map(simplify)) if (!emitter.facts(input).safe) emitter.value(input);
    for (const [guard, assignments] of guarded) {
      const update = (): void => slots.assign(emitter, assignments);
      if (guard.kind !== "literal") emitter.block(code`if (${isTrue(emitter.value(guard))})`, update);
      else if (guard.value === true) update();
    }
    if (placement === "direct" && layout.witness === undefined) {
      const flags = code`input.vectors[${layout.vectors.length}].values`;
      writer.write(code`${writer.declare("captured", "present", code`present`, flags)}[g] = 1;`);
    }
  };
  return writer.finish(emitScan(emitter, filters, consume, blocks));
}

export function mergeLoop(row: AggregateRow, layout: CompiledLayout, inputs: Inputs): LoopCode {
  const { writer, emitter, slots, formula } = prepare(row, layout, inputs, "growing");
  const assignments = layout.owners.map((slot, vector) => ({ vector, expr: formula(row.slots[slot].merge) }));
  const body = emitScan(emitter, [], () => {
    writer.write(code`const g = ${writer.declare("prologue", "groups", code`groups`, code`frame.rows`)}[i];`);
    slots.assign(emitter, assignments);
  });
  return writer.finish(body);
}

interface Tools {
  readonly writer: Writer;
  readonly emitter: Emitter;
  readonly slots: Slots;
  simplify(expr: Expr): Expr;
  /** Simplifies a slot's formula, in which a slot that shares a vector gives way to that vector's owner. */
  formula(expr: Expr): Expr;
}

function prepare(row: AggregateRow, layout: CompiledLayout, inputs: Inputs, placement: Placement): Tools {
  const writer = new Writer();
  const vectorOf = (slot: number): number | undefined => {
    const place = layout.slots[slot];
    return place && "vector" in place ? place.vector : undefined;
  };
  const analysis = analyseRow(row, inputs, (slot) => layout.vectors[vectorOf(slot) ?? -1] ?? { nullable: true });
  const simplify = (expr: Expr): Expr => analysis.simplify(expr);
  const slots = new Slots(writer, layout, row.firstSlot, placement);
  const reader = rowReader(writer, inputs);
  const emitter: Emitter = new Emitter(writer, analysis, {
    ...reader,
    column(expr) {
      const arg = row.args[expr.index - row.firstSlot - row.slots.length];
      if (!arg) return slots.read(expr) ?? reader.column(expr);
      const value = emitter.value(simplify(arg.expr));
      return arg.present ? { code: value.code } : value;
    },
  });
  const share = rewriter((expr) => {
    const vector = expr.kind === "column" ? vectorOf(expr.index - row.firstSlot) : undefined;
    return vector === undefined ? undefined : row.slots[layout.owners[vector]].column;
  });
  return { writer, emitter, slots, simplify, formula: (expr) => simplify(share(expr)) };
}
