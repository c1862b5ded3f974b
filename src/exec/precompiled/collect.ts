import type { Projection } from "../collect/projection.ts";
import { type CollectProgram, CollectState } from "../collect/sink.ts";
import { Warmth } from "../loops/cache.ts";
import type { StartStage } from "../sink.ts";
import { accepts, type LoopData, loopOf, type Tier, tierFor } from "./variants.ts";

export interface CollectData extends Omit<CollectProgram, "warmth" | "specialise"> {
  readonly tiers: readonly (Tier & {
    /** The last takes every storage. */
    readonly projections: readonly (Omit<Projection, "loop"> & { readonly loop: LoopData | undefined })[];
  })[];
}

/** A stage that keeps rows, from loops that were made ahead of time. */
export function collectStage(data: CollectData): StartStage {
  const tiers = data.tiers.map(({ assumed, projections }) => ({
    assumed,
    variants: projections.map(({ loop, ...rest }) => ({
      expected: loop?.columns ?? [],
      projection: { ...rest, loop: loop && loopOf(loop, data.reads) },
    })),
  }));
  const program: CollectProgram = {
    ...data,
    warmth: new Warmth(),
    specialise: (columns, assumed) =>
      tierFor(tiers, assumed).variants.filter(({ expected }) => accepts(expected, columns))[0].projection,
  };
  return (parameters, maxBytes) => new CollectState(program, parameters, maxBytes);
}
