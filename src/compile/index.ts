import type { AggregateProgram } from "../exec/aggregate/program.ts";
import { AggregateState } from "../exec/aggregate/sink.ts";
import { CollectState } from "../exec/collect/sink.ts";
import type { Engine, PreparedStage, StageReport } from "../exec/engine.ts";
import type { RowReader } from "../exec/row-reader.ts";
import type { Aggregate, Collect, Stage } from "../plan/plan.ts";
import { compileAggregate } from "./aggregate/program.ts";
import { Variants } from "./cache.ts";
import { compileCollect } from "./collect/program.ts";
import { declaredKeys, declaredShape, reportAggregate, reportCollect } from "./report.ts";
import { compileRowReader } from "./rows.ts";

/** Kept across kernels, so that one made for a single `query` still reads rows with warm code. */
const rowReaders = new Variants<{ readonly read: RowReader | undefined }>();

export const COMPILER: Engine = {
  name: "compiled",
  rowReader: (fields, keys, nanIsNull) =>
    rowReaders.get(JSON.stringify([fields, keys, nanIsNull]), () => ({
      read: compileRowReader(fields, keys, nanIsNull),
    })).read,
  prepare: ({ sink, ...stage }, number) =>
    sink.kind === "aggregate"
      ? prepareAggregate({ ...stage, sink }, number)
      : prepareCollect({ ...stage, sink }, number),
};

function prepareCollect(stage: Stage<Collect>, number: number): PreparedStage {
  const compiled = compileCollect(stage, number);
  let latest: ReturnType<typeof compiled.specialise> | undefined;
  const program: typeof compiled = {
    ...compiled,
    specialise(columns, assumed) {
      latest = compiled.specialise(columns, assumed);
      return latest;
    },
  };
  return {
    start: (parameters, maxBytes) => new CollectState(program, parameters, maxBytes),
    report() {
      const shape = declaredShape(stage, compiled);
      return reportCollect(stage, number, latest ?? compiled.specialise(shape.columns, shape));
    },
  };
}

function prepareAggregate(stage: Stage<Aggregate>, number: number): PreparedStage {
  const compiled = compileAggregate(stage, number);
  let latest: (() => StageReport) | undefined;
  const program: AggregateProgram = {
    ...compiled,
    specialise(assumed, rows) {
      const specialisation = compiled.specialise(assumed, rows);
      const loop: typeof specialisation.loop = (columns, keys) => {
        const generated = specialisation.loop(columns, keys);
        latest = () => reportAggregate(stage, specialisation.layout, keys, generated);
        return generated;
      };
      return { layout: specialisation.layout, keys: specialisation.keys, loop };
    },
  };
  return {
    start: (parameters, maxBytes) => new AggregateState(program, parameters, maxBytes),
    report() {
      if (!latest) {
        const shape = declaredShape(stage, compiled);
        const specialisation = program.specialise(shape, 2 ** 28);
        specialisation.loop(shape.columns, declaredKeys(compiled, specialisation));
      }
      return (latest as () => StageReport)();
    },
  };
}
