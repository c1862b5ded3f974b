import type { Projection } from "../collect/projection.ts";
import { type CollectProgram, collectPipeline } from "../collect/sink.ts";
import type { ExecutablePipeline } from "../executor.ts";
import { accepts, type LoopData, loopOf, type Tier, tierFor } from "./variants.ts";

export interface CollectData extends Omit<CollectProgram, "specialise"> {
  readonly tiers: readonly (Tier & {
    /** The last takes every storage. */
    readonly projections: readonly (Omit<Projection, "loop"> & { readonly loop: LoopData | undefined })[];
  })[];
}

/** A pipeline that keeps rows, from loops that were generated ahead of time. */
export function precompiledCollect(data: CollectData): ExecutablePipeline {
  const tiers = data.tiers.map(({ assumed, projections }) => ({
    assumed,
    variants: projections.map(({ loop, ...rest }) => ({
      expected: loop?.columns ?? [],
      projection: { ...rest, loop: loop && loopOf(loop, data.reads) },
    })),
  }));
  return collectPipeline({
    ...data,
    specialise: (columns, assumed) =>
      tierFor(tiers, assumed).variants.filter(({ expected }) => accepts(expected, columns))[0].projection,
  });
}
