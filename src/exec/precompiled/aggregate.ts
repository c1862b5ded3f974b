import type { AggregateProgram, Specialisation } from "../aggregate/program.ts";
import { aggregatePipeline } from "../aggregate/sink.ts";
import type { ExecutablePipeline } from "../executor.ts";
import type { Read } from "../loops/shape.ts";
import { type Form, formOf, packInForm } from "./packings.ts";
import { accepts, type LoopData, loopOf, type Tier, tierFor } from "./variants.ts";

export interface GroupingLoop extends LoopData {
  readonly form: Form;
  /** The keys whose dictionary codes it takes for their interner's numbers. */
  readonly reusesCodes: readonly boolean[];
}

export interface AggregateTier extends Tier, Omit<Specialisation, "loop"> {
  /** The most rows that its layout has room for. */
  readonly rows: number;
  /** For each form that can arise, the last takes every storage. */
  readonly loops: readonly GroupingLoop[];
}

export interface AggregateData extends Omit<AggregateProgram, "specialise" | "merging"> {
  /** The last has the layout that merging needs. */
  readonly tiers: readonly AggregateTier[];
  readonly merge: { readonly reads: readonly Read[]; readonly loop: LoopData };
}

/** A pipeline that groups rows, from loops that were generated ahead of time. */
export function precompiledAggregate(data: AggregateData): ExecutablePipeline {
  const tiers = data.tiers.map(({ loops, ...tier }): typeof tier & Specialisation => {
    const variants = loops.map((loop) => ({ ...loop, generated: loopOf(loop, data.reads) }));
    return {
      ...tier,
      loop: (given, plan) =>
        variants.filter(
          ({ form, columns, reusesCodes }) =>
            form === formOf(plan.packing) &&
            accepts(columns, given) &&
            reusesCodes.every((needed, i) => !needed || plan.reusesCodes[i]),
        )[0].generated,
    };
  });
  const { reads, loop } = data.merge;
  const merge = loopOf(loop, reads);
  return aggregatePipeline({
    ...data,
    pack: packInForm,
    specialise(assumed, rows) {
      const roomy = tiers.filter((tier) => rows <= tier.rows);
      return tierFor(roomy, assumed);
    },
    merging: () => ({ layout: tiers[tiers.length - 1].layout, reads, loop: () => merge }),
  });
}
