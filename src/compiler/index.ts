import type { Engine, PreparedStage, StageReport } from "../plan/engine.ts";
import type { Aggregate, Collect, Stage } from "../plan/plan.ts";
import { AggregateState } from "../runtime/sinks/aggregate.ts";
import { CollectState } from "../runtime/sinks/collect.ts";
import type { AggregateProgram } from "../runtime/sinks/layout.ts";
import { compileAggregate } from "./aggregate/program.ts";
import { compileCollect } from "./collect.ts";
import { declaredKeys, declaredShape, reportAggregate, reportCollect } from "./report.ts";

export const COMPILER: Engine = {
  name: "compiled",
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
    specialise(shape) {
      latest = compiled.specialise(shape);
      return latest;
    },
  };
  return {
    start: (parameters) => new CollectState(program, parameters),
    report: () => reportCollect(stage, number, latest ?? compiled.specialise(declaredShape(stage, compiled))),
  };
}

function prepareAggregate(stage: Stage<Aggregate>, number: number): PreparedStage {
  const compiled = compileAggregate(stage, number);
  let latest: (() => StageReport) | undefined;
  const program: AggregateProgram = {
    ...compiled,
    specialise(assumed, rows) {
      const specialisation = compiled.specialise(assumed, rows);
      const loop: typeof specialisation.loop = (shape, keys) => {
        const generated = specialisation.loop(shape, keys);
        latest = () => reportAggregate(stage, specialisation.layout, keys, generated);
        return generated;
      };
      return { ...specialisation, loop };
    },
  };
  return {
    start: (parameters) => new AggregateState(program, parameters),
    report() {
      if (!latest) {
        const shape = declaredShape(stage, compiled);
        const specialisation = program.specialise(shape, 2 ** 28);
        specialisation.loop(shape, declaredKeys(compiled, specialisation));
      }
      return (latest as () => StageReport)();
    },
  };
}
