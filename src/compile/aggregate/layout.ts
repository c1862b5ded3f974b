/** Decides how an aggregation keeps its slots: which are the same, which never change, and how narrow each can be. */

import { cached } from "../../core/collections/cached.ts";
import {
  INT32,
  magnitude,
  plus,
  type Range,
  range,
  rangeOfType,
  SAFE,
  times,
  union,
  within,
} from "../../core/types/range.ts";
import { isLong, type Value } from "../../core/types/types.ts";
import type { SlotLayout } from "../../exec/aggregate/program.ts";
import type { Facts } from "../../exec/loops/shape.ts";
import { CARRY_LIMIT, type VectorShape, vectorShape } from "../../exec/loops/vector.ts";
import { valueKey } from "../../library/expr/identity.ts";
import { incrementOf } from "../../library/expr/increment.ts";
import { column, type Expr } from "../../library/expr/nodes.ts";
import { outcomesOf } from "../../library/expr/nullability.ts";
import type { AddAll } from "../../library/expr/operation.ts";
import { columnsOf, nodesOf, rewriter } from "../../library/expr/walk.ts";
import { Analysis, type InputFacts } from "../expression/analysis.ts";
import { byteRangeOf } from "../expression/bytes.ts";
import type { AggregateRow, RowSlot } from "./row.ts";

export interface CompiledLayout extends SlotLayout {
  /** For each vector, the slot whose formulas update it. */
  readonly owners: readonly number[];
}

export interface LayoutOptions {
  readonly grouped: boolean;
  /** The most rows that any group gets. Infinite if the state may merge another, and so hold any value. */
  readonly rows: number;
}

/** An analysis of the whole row, given what is known of the input and of each slot. */
export function analyseRow(row: AggregateRow, input: InputFacts, slot: (index: number) => Facts): Analysis {
  const analysis: Analysis = new Analysis({
    parameter: (name) => input.parameter(name),
    asBytes(index) {
      if (index < row.firstSlot) return input.asBytes?.(index);
      const arg = row.args[index - row.firstSlot - row.slots.length];
      const expr = arg && analysis.simplify(arg.expr);
      return expr && byteRangeOf(expr) && analysis.facts(expr).safe ? expr : undefined;
    },
    column(index) {
      const offset = index - row.firstSlot;
      if (offset < 0) return input.column(index);
      if (offset < row.slots.length) return slot(offset);
      const { expr, present } = row.args[offset - row.slots.length];
      const { nullable, range } = analysis.facts(analysis.simplify(expr));
      return { nullable: nullable && !present, range };
    },
  });
  return analysis;
}

export function layOut(row: AggregateRow, input: InputFacts, options: LayoutOptions): CompiledLayout {
  const analysis = analyseRow(row, input, (i) => ({
    nullable: row.slots[i].nullable,
    range: rangeOfType(row.slots[i].type),
  }));
  const slots = row.slots.map((slot) => ({
    ...slot,
    guard: analysis.simplify(slot.guard),
    update: analysis.simplify(slot.update),
  }));
  const isInt64 = (expr: Expr): boolean => {
    const arg = expr.kind === "column" ? row.args[expr.index - row.firstSlot - row.slots.length] : undefined;
    const source = arg && analysis.simplify(arg.expr);
    return source?.kind === "column" && input.column(source.index).isInt64 === true;
  };
  const growths = slots.map((slot) => growthOf(slot.update, slot, analysis, isInt64));
  const unnarrowed = slots.map((slot, i) => shapeOf(slot, growths[i], options.rows));
  const shapes = narrowed(unnarrowed, row, input, options);
  /** For each column, how many updates read it. One that keeps its slot as it is does not count. */
  const readers = new Map<number, number>();
  for (const { update, column } of slots) {
    if (update.kind === "column" && update.index === column.index) continue;
    for (const index of columnsOf([update])) readers.set(index, (readers.get(index) ?? 0) + 1);
  }

  const owners: number[] = [];
  const vectorOf = new Map<string, number>();
  const places = slots.map((slot, i): SlotLayout["slots"][number] => {
    const value =
      Number.isFinite(options.rows) && !readers.has(slot.column.index) ? fixedValue(slot, options) : undefined;
    if (value !== undefined) return { value, type: slot.type };
    const key = sharingKey(slots, i, row, analysis);
    return { vector: cached(vectorOf, key, () => owners.push(i) - 1) };
  });
  const vectors = owners.map((i) => ({
    ...shapes[i],
    initial: slots[i].initial,
    addAll: readers.get(slots[i].column.index) === 1 ? bulkFormOf(slots[i], analysis) : undefined,
  }));
  const presenceSlot = owners.findIndex((i) => {
    const increases = (growths[i]?.range?.min ?? 0) > 0;
    return increases && everyRow(slots[i]) && slots[i].initial === 0n && within(shapes[i].range ?? SAFE, INT32);
  });
  const key = JSON.stringify([
    vectors.map(({ storage, carried, range, addAll }) => [storage, carried, range, !addAll]),
    places.map((place) => ("vector" in place ? place.vector : valueKey(place.value))),
    presenceSlot,
  ]);
  return { key, vectors, slots: places, owners, presenceSlot: presenceSlot < 0 ? undefined : presenceSlot };
}

const everyRow = ({ guard }: RowSlot): boolean => guard.kind === "literal" && guard.value === true;

/** The way to add many doubles to the slot at once, if each row only adds one. No other slot may look at it meanwhile. */
function bulkFormOf({ update }: RowSlot, { facts }: Analysis): AddAll | undefined {
  if (update.kind !== "call" || !update.operation.addAll || facts(update.args[1]).nullable) return undefined;
  return update.operation.addAll;
}

/** The value that a slot has in every group, if there is one. A group exists only once it has had a row. */
function fixedValue(slot: RowSlot, { grouped }: LayoutOptions): Value | undefined {
  const { update } = slot;
  if (update.kind === "column" && update.index === slot.column.index) return slot.initial;
  return grouped && everyRow(slot) && update.kind === "literal" ? update.value : undefined;
}

/** Equal for two slots that always hold the same value: they, and the slots that they read, have the same formulas. */
function sharingKey(slots: readonly RowSlot[], start: number, row: AggregateRow, { identify }: Analysis): string {
  const slotAt = (index: number): number | undefined =>
    slots[index - row.firstSlot] ? index - row.firstSlot : undefined;
  const reached = [start];
  for (const i of reached) {
    for (const node of nodesOf([slots[i].update, slots[i].merge])) {
      const other = node.kind === "column" ? slotAt(node.index) : undefined;
      if (other !== undefined && !reached.includes(other)) reached.push(other);
    }
  }
  // Positions must not matter. A slot becomes column -1, -2 and so on in the order reached, and the other state's slot
  // becomes its distance from this one, so the `n + 1` of any count reads `column(-1) + 1`.
  const rename = (merging: boolean): ((expr: Expr) => Expr) =>
    rewriter((expr) => {
      if (expr.kind !== "column") return undefined;
      const slot = slotAt(expr.index);
      if (slot !== undefined) return column(-1 - reached.indexOf(slot), expr.type);
      return merging ? column(expr.index - start, expr.type) : undefined;
    });
  const [inUpdate, inMerge] = [rename(false), rename(true)];
  const formulas = reached.map((i) => [
    valueKey(slots[i].initial),
    identify(inUpdate(slots[i].update)),
    identify(inMerge(slots[i].merge)),
  ]);
  return `${identify(slots[start].guard)} ${slots[start].extreme} ${formulas.join(" ")}`;
}

/** What one row can add to a slot. The range is missing where that may be wide. */
interface Growth {
  readonly range: Range | undefined;
  /** V8 adds it to a 64-bit cell in one instruction, which is twice as fast as adding to a double and testing that. */
  readonly isNative?: boolean;
}

/** Undefined unless adding is all that a row does to the slot. */
function growthOf(
  update: Expr,
  slot: RowSlot,
  analysis: Analysis,
  isInt64: (expr: Expr) => boolean,
): Growth | undefined {
  if (!isLong(slot.type) || slot.nullable) return undefined;
  const isSlot = (expr: Expr): boolean => expr.kind === "column" && expr.index === slot.column.index;
  if (isSlot(update)) return { range: range(0, 0) };
  if (update.kind === "case") {
    return outcomesOf(update)
      .map((outcome) => growthOf(outcome, slot, analysis, isInt64))
      .reduce((a, b) => a && b && { range: a.range && b.range && union(a.range, b.range) });
  }
  const increment = incrementOf(update, isSlot);
  if (!increment) return undefined;
  const { range: bounds } = analysis.facts(increment);
  const wraps = slot.type.kind === "bigint" && analysis.facts(update).safe;
  return { range: bounds, isNative: wraps && (isInt64(increment) || within(bounds ?? SAFE, INT32)) };
}

function shapeOf({ type, nullable, initial }: RowSlot, growth: Growth | undefined, rows: number): VectorShape {
  const general = vectorShape(type, { nullable, range: rangeOfType(type) });
  if (!growth || general.range) return general;
  const start = range(Number(initial), Number(initial));
  if (growth.range && Number.isFinite(rows)) {
    const total = plus(start, times(growth.range, range(0, rows)));
    if (magnitude(total) <= CARRY_LIMIT) return vectorShape(type, { nullable, range: total });
    if (growth.isNative) return general;
  }
  // Wide increments are best added in a 64-bit cell, where there is one.
  const mayBeNarrow = growth.range !== undefined || !Number.isFinite(rows) || general.storage === "objects";
  return mayBeNarrow && magnitude(start) <= CARRY_LIMIT ? { ...general, storage: "numbers", carried: true } : general;
}

/** Makes narrow the wide slots, such as a minimum's, that would then only ever be given narrow values. */
function narrowed(
  shapes: readonly VectorShape[],
  row: AggregateRow,
  input: InputFacts,
  { rows }: LayoutOptions,
): readonly VectorShape[] {
  const fits = (value: Value): boolean => within(range(Number(value), Number(value)), SAFE);
  let candidates = shapes.flatMap(({ type, range, carried }, i) =>
    Number.isFinite(rows) && isLong(type) && !range && !carried && fits(row.slots[i].initial) ? [i] : [],
  );
  while (candidates.length > 0) {
    const assumed = new Set(candidates);
    const trial = shapes.map((shape, i) =>
      assumed.has(i) ? vectorShape(shape.type, { ...shape, range: SAFE }) : shape,
    );
    const { facts, simplify } = analyseRow(row, input, (i) => trial[i]);
    candidates = candidates.filter((i) => facts(simplify(row.slots[i].update)).range);
    if (candidates.length === assumed.size) return trial;
  }
  return shapes;
}
