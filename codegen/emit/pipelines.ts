/** Asks the compiler, ahead of time, for every loop that a pipeline may need. */

import { type CompiledAggregate, compileAggregate } from "../../src/compile/aggregate/program.ts";
import { compileCollect } from "../../src/compile/collect/program.ts";
import { range } from "../../src/core/types/range.ts";
import { isFloating } from "../../src/core/types/types.ts";
import { isInterned, type Packing, pack } from "../../src/exec/aggregate/packing.ts";
import type { AggregateProgram, KeyFacts } from "../../src/exec/aggregate/program.ts";
import { anyShape, type Facts, type Shape } from "../../src/exec/loops/shape.ts";
import { type AggregateData, type AggregateTier, precompiledAggregate } from "../../src/exec/precompiled/aggregate.ts";
import { type CollectData, precompiledCollect } from "../../src/exec/precompiled/collect.ts";
import { formOf, widestPacking } from "../../src/exec/precompiled/packings.ts";
import type { Aggregate, Collect, Pipeline } from "../../src/plan/plan.ts";
import { Call, type Deferred } from "./linker.ts";
import { distinct, loopData, storagesOf, USUAL_ROWS, usualShapes } from "./tiers.ts";

/** The call that gives the `ExecutablePipeline`. The pipeline is `hot` if it reads the caller's input. */
export function emitPipeline({ sink, ...pipeline }: Pipeline, number: number, hot: boolean): Call {
  return sink.kind === "aggregate"
    ? new Call(precompiledAggregate, aggregateData({ ...pipeline, sink }, number, hot))
    : new Call(precompiledCollect, collectData({ ...pipeline, sink }, number, hot));
}

function collectData(pipeline: Pipeline<Collect>, number: number, hot: boolean): Deferred<CollectData> {
  const program = compileCollect(pipeline, number);
  const { specialise, ...data } = program;
  const tierOf = (assumed: Shape<Facts>) => ({
    assumed,
    projections: storagesOf(data.reads, assumed).map((columns) => {
      const { loop, ...projection } = specialise(columns, assumed);
      return { ...projection, loop: loop && loopData(loop, columns, hot) };
    }),
  });
  const tiers = [...usualShapes(program, hot), anyShape(program.reads, program.parameters)].map(tierOf);
  return { ...data, tiers: distinct(tiers, ({ projections }) => projections.map(({ loop }) => loop?.bind.callee)) };
}

function aggregateData(pipeline: Pipeline<Aggregate>, number: number, hot: boolean): Deferred<AggregateData> {
  const program = compileAggregate(pipeline, number);
  const { specialise, merging, ...data } = program;
  const { reads, loop } = merging();
  const columns = storagesOf(reads, anyShape(reads, [])).at(-1) ?? [];
  const usual = usualShapes(program, hot).map((shape) => aggregateTier(program, shape, USUAL_ROWS, hot));
  return {
    ...data,
    tiers: [
      ...distinct(usual, ({ loops }) => loops.map(({ bind }) => bind.callee)),
      aggregateTier(program, anyShape(program.reads, program.parameters), Infinity, hot),
    ],
    merge: { reads, loop: loopData(loop({ columns, parameters: [] }), columns, false) },
  };
}

function aggregateTier(program: CompiledAggregate, assumed: Shape<Facts>, rows: number, hot: boolean) {
  const { loop, ...specialisation } = program.specialise(assumed, rows);
  const { keys } = specialisation;
  const storages = storagesOf(program.reads, assumed);
  const loops = packingsOf(program, keys).flatMap((packing, rank) =>
    storages.map((columns) => {
      const encoded = columns.some(({ storage }) => storage === "dictionary");
      const reusesCodes = keys.map(({ bare }, i) => encoded && bare && program.keyTypes[i].kind === "string");
      const generated = loop(columns, { packing, reusesCodes });
      return { ...loopData(generated, columns, hot && rank === 0), form: formOf(packing), reusesCodes };
    }),
  );
  return { ...specialisation, assumed, rows, loops } satisfies Deferred<AggregateTier>;
}

/** A packing of each form that these keys can take, the fastest first. */
function packingsOf({ keyTypes, ordered }: AggregateProgram, keys: readonly KeyFacts[]): Packing[] {
  if (keys.length === 0) return [pack([], [], 0)];
  const widest = widestPacking(keyTypes);
  const areDigits = keyTypes.every((type, i) => isInterned(type) || (!isFloating(type) && keys[i].range));
  if (!areDigits) return [widest];

  // Every digit but the first may come to have a scale, so the code must multiply each.
  const demands = keys.map(() => ({ nullable: false, range: range(0, 0) }));
  const inOneWord = (room: number): Packing => {
    const packing = pack(keyTypes, demands, room);
    return { ...packing, keys: packing.keys.map((key, i) => ({ ...key, scale: i + 1 })) };
  };
  const digits = ordered ? [inOneWord(0)] : [inOneWord(1), inOneWord(0)];
  return formOf(widest) === "widest" ? [...digits, widest] : digits;
}
