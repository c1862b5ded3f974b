import { code } from "../core/code/code.ts";
import { aggregatePipeline } from "../exec/aggregate/sink.ts";
import { collectPipeline } from "../exec/collect/sink.ts";
import type { Engine, PipelineReport, PreparedPipeline } from "../exec/engine.ts";
import type { RowReader } from "../exec/row-reader.ts";
import type { Aggregate, Collect, Pipeline } from "../plan/plan.ts";
import { compileAggregate } from "./aggregate/program.ts";
import { CodeCache } from "./cache.ts";
import { compileCollect } from "./collect/program.ts";
import { load } from "./load.ts";
import { declaredKeys, declaredShape, reportAggregate, reportCollect } from "./report.ts";
import { rowReaderCode } from "./rows.ts";

/** Kept across kernels, so that one made for a single `query` still reads rows with optimised code. */
const rowReaders = new CodeCache<{ readonly read: RowReader | undefined }>();

export const COMPILER: Engine = {
  name: "compiled",
  rowReader: (fields, keys, nanIsNull) =>
    rowReaders.get(JSON.stringify([fields, keys, nanIsNull]), () => {
      const reader = rowReaderCode(fields, keys, nanIsNull);
      return { read: reader && load<RowReader>(code`rowReader`, reader) };
    }).read,
  prepare: ({ sink, ...pipeline }, number) =>
    sink.kind === "aggregate"
      ? prepareAggregate({ ...pipeline, sink }, number)
      : prepareCollect({ ...pipeline, sink }, number),
};

function prepareCollect(pipeline: Pipeline<Collect>, number: number): PreparedPipeline {
  const compiled = compileCollect(pipeline, number);
  let latest: ReturnType<typeof compiled.specialise> | undefined;
  const program: typeof compiled = {
    ...compiled,
    specialise(columns, assumed) {
      latest = compiled.specialise(columns, assumed);
      return latest;
    },
  };
  return {
    ...collectPipeline(program),
    report() {
      const shape = declaredShape(pipeline, compiled);
      return reportCollect(pipeline, number, latest ?? compiled.specialise(shape.columns, shape));
    },
  };
}

function prepareAggregate(pipeline: Pipeline<Aggregate>, number: number): PreparedPipeline {
  const compiled = compileAggregate(pipeline, number);
  let latest: (() => PipelineReport) | undefined;
  const program: typeof compiled = {
    ...compiled,
    specialise(assumed, rows) {
      const specialisation = compiled.specialise(assumed, rows);
      const loop: typeof specialisation.loop = (columns, keys) => {
        const generated = specialisation.loop(columns, keys);
        latest = () => reportAggregate(pipeline, specialisation.layout, keys, generated);
        return generated;
      };
      return { layout: specialisation.layout, keys: specialisation.keys, loop };
    },
  };
  return {
    ...aggregatePipeline(program),
    report() {
      if (!latest) {
        const shape = declaredShape(pipeline, compiled);
        const specialisation = program.specialise(shape, 2 ** 28);
        specialisation.loop(shape.columns, declaredKeys(compiled, specialisation));
      }
      return (latest as () => PipelineReport)();
    },
  };
}
