/** The two loops of an aggregation: one takes in rows, and one takes in another state's groups. */

import { code } from "../../core/code/code.ts";
import type { ColumnExpr, Expr } from "../../library/expr/nodes.ts";
import { rewriter } from "../../library/expr/walk.ts";
import type { Aggregate, Stage } from "../../plan/plan.ts";
import { Emitter } from "../expression/emitter.ts";
import { isTrue, type Val } from "../expression/value.ts";
import { batchLeaves, type Inputs } from "../loop/inputs.ts";
import { fitted, type Step, splitLoop } from "../loop/passes.ts";
import { type LoopCode, Writer } from "../loop/writer.ts";
import { emitScan, liveFilters } from "../operators/filter.ts";
import { blockwise, emitGroup, emitGroups, type LoopKeys } from "./keys.ts";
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
  const placement =
    stage.sink.keys.length === 0 ? "global" : plan.packing.positions === undefined ? "growing" : "direct";
  const { simplify, formula, open } = prepare(row, layout, inputs, placement);
  const keys = stage.sink.keys.map(simplify);
  const filters = liveFilters(stage.filters.map(simplify));
  const guarded = new Map<Expr, Assignment[]>();
  layout.owners.forEach((slot, vector) => {
    const guard = simplify(row.slots[slot].guard);
    if (!guarded.has(guard)) guarded.set(guard, []);
    guarded.get(guard)?.push({ vector, expr: formula(row.slots[slot].update) });
  });

  return fitted((split) => {
    const { writer, emitter, slots } = open(split);
    const update = (guard: Expr, assignments: readonly Assignment[]): void => {
      const assign = (): void => slots.assign(emitter, assignments);
      if (guard.kind !== "literal") emitter.block(code`if (${isTrue(emitter.value(guard))})`, assign);
      else if (guard.value === true) assign();
    };
    const markPresent = (): void => {
      const flags = code`input.vectors[${layout.vectors.length}].values`;
      writer.write(code`${writer.declare("captured", "present", code`present`, flags)}[g] = 1;`);
    };
    // What can fail is evaluated for every call before any slot changes, in the order that the interpreter takes.
    const failing = row.inputs.map(simplify).filter((input) => !emitter.facts(input).safe);
    const steps: Step[] = [
      ...failing.map((input) => () => emitter.value(input)),
      ...[...guarded].flatMap(([guard, all]) =>
        (split ? slots.related(all) : [all]).map((some) => () => update(guard, some)),
      ),
      ...(placement === "direct" && layout.witness === undefined ? [markPresent] : []),
    ];

    if (split) {
      return splitLoop(emitter, filters, (passes) =>
        passes.run(steps, placement === "global" ? undefined : emitGroups(emitter, passes, keys, plan)),
      );
    }
    const blocks = filters.every((filter) => emitter.isCheap(filter)) ? blockwise(emitter, keys, plan) : undefined;
    const consume = (): void => {
      if (blocks) blocks.emitGroup();
      else if (placement !== "global") emitGroup(emitter, keys, plan);
      for (const step of steps) step();
    };
    return writer.finish(emitScan(emitter, filters, consume, blocks));
  });
}

export function mergeLoop(row: AggregateRow, layout: CompiledLayout, inputs: Inputs): LoopCode {
  const { formula, open } = prepare(row, layout, inputs, "growing");
  const assignments = layout.owners.map((slot, vector) => ({ vector, expr: formula(row.slots[slot].merge) }));
  return fitted((split) => {
    const { writer, emitter, slots } = open(split);
    const group = code`${writer.declare("prologue", "groups", code`groups`, code`frame.rows`)}[i]`;
    if (split) {
      const steps = slots.related(assignments).map((some) => () => slots.assign(emitter, some));
      return splitLoop(emitter, [], (passes) => passes.run(steps, group));
    }
    const body = emitScan(emitter, [], () => {
      writer.write(code`const g = ${group};`);
      slots.assign(emitter, assignments);
    });
    return writer.finish(body);
  });
}

interface Tools {
  simplify(expr: Expr): Expr;
  /** Simplifies a slot's formula, in which a slot that shares a vector gives way to that vector's owner. */
  formula(expr: Expr): Expr;
  /** Begins a loop. */
  open(split: boolean): { readonly writer: Writer; readonly emitter: Emitter; readonly slots: Slots };
}

function prepare(row: AggregateRow, layout: CompiledLayout, inputs: Inputs, placement: Placement): Tools {
  const vectorOf = (slot: number): number | undefined => {
    const place = layout.slots[slot];
    return place && "vector" in place ? place.vector : undefined;
  };
  const analysis = analyseRow(row, inputs, (slot) => layout.vectors[vectorOf(slot) ?? -1] ?? { nullable: true });
  const simplify = (expr: Expr): Expr => analysis.simplify(expr);
  const open: Tools["open"] = (split) => {
    const writer = new Writer();
    const slots = new Slots(writer, layout, row.firstSlot, placement, split);
    const leaves = batchLeaves(writer, inputs);
    const column = (expr: ColumnExpr): Val => {
      const arg = row.args[expr.index - row.firstSlot - row.slots.length];
      if (!arg) return slots.read(expr) ?? leaves.column(expr);
      const value = emitter.value(simplify(arg.expr));
      return arg.present ? { code: value.code } : value;
    };
    const emitter: Emitter = new Emitter(writer, analysis, { ...leaves, column }, split);
    return { writer, emitter, slots };
  };
  const share = rewriter((expr) => {
    const vector = expr.kind === "column" ? vectorOf(expr.index - row.firstSlot) : undefined;
    return vector === undefined ? undefined : row.slots[layout.owners[vector]].column;
  });
  return { simplify, formula: (expr) => simplify(share(expr)), open };
}
