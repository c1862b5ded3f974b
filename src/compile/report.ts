/** Describes the compiler's choices, for `explain` and `source`. */

import { range, rangeOfType } from "../core/types/range.ts";
import { isFloating } from "../core/types/types.ts";
import { hasBits, isInterned, pack } from "../exec/aggregate/packing.ts";
import type { AggregateProgram, KeyPlan, SlotLayout, Specialisation } from "../exec/aggregate/program.ts";
import type { Projection } from "../exec/collect/projection.ts";
import type { PipelineReport } from "../exec/engine.ts";
import type { Signature } from "../exec/loops/loop.ts";
import { type ColumnShape, parameterFacts, type Shape } from "../exec/loops/shape.ts";
import { createVector, vectorShape } from "../exec/loops/vector.ts";
import type { Aggregate, Collect, Pipeline } from "../plan/plan.ts";
import type { CompiledLoop } from "./load.ts";

/** The shape of an input that has nulls wherever the schema allows them, any values, and its strings in dictionaries. */
export function declaredShape({ input }: Pipeline, { reads, parameters }: Signature): Shape {
  return {
    columns: reads.map(({ position, type }): ColumnShape => {
      const shape = vectorShape(type, { nullable: input[position].nullable, range: rangeOfType(type) });
      return type.kind === "string" ? { ...shape, storage: "dictionary" } : shape;
    }),
    parameters: parameters.map(({ type }) => parameterFacts(0, type)),
  };
}

/** The packing of such an input, if its dictionaries are small. */
export function declaredKeys({ keyTypes, ordered }: AggregateProgram, { keys }: Specialisation): KeyPlan {
  const demands = keys.map(({ nullable, range: bounds }, i) => ({
    nullable,
    range: isInterned(keyTypes[i]) ? range(0, 15) : isFloating(keyTypes[i]) ? undefined : bounds,
  }));
  return {
    packing: pack(keyTypes, demands, ordered ? 0 : 1 << 14),
    reusesCodes: keys.map(({ bare }, i) => bare && keyTypes[i].kind === "string"),
  };
}

export function reportCollect(
  { sink }: Pipeline<Collect>,
  number: number,
  { loop }: Projection<CompiledLoop>,
): PipelineReport {
  const strategy = loop ? [...loop.code.techniques] : ["columns are copied, with no loop"];
  if (sink.order.length > 0) strategy.push(sink.limit ? "top rows only, with no full sort" : "full sort");
  return { source: loop?.source ?? `// Pipeline ${number} only copies columns.`, strategy };
}

export function reportAggregate(
  { sink }: Pipeline<Aggregate>,
  layout: SlotLayout,
  { packing }: KeyPlan,
  loop: CompiledLoop,
): PipelineReport {
  const keys = packing.keys.map((key) =>
    hasBits(key) ? `${key.encoding} bits` : key.encoding === "interned" ? "dictionary code" : "integer",
  );
  const grouping =
    sink.keys.length === 0
      ? "none, one group"
      : packing.positions === undefined
        ? `hash table, open addressing on ${packing.words} word${packing.words === 1 ? "" : "s"} (${keys.join(", ")})`
        : `direct index (${keys.join(", ")})`;
  const arrays = layout.vectors.map(
    (shape) => `${shape.carried ? "carried " : ""}${createVector(shape, 0).values.constructor.name}`,
  );
  const slots = `slots: ${layout.slots.length} declared, ${arrays.length} kept${arrays.length > 0 ? ` (${arrays.join(", ")})` : ""}`;
  return { source: loop.source, strategy: [`grouping: ${grouping}`, slots, ...loop.code.techniques] };
}
