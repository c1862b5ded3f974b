/**
 * Turns an aggregation with DISTINCT calls into two without. The first groups by the keys and the distinct arguments,
 * which leaves each combination once, and the second runs the calls over those. So DISTINCT works with any aggregate,
 * merges as any grouping does, and needs no set for each group.
 *
 * Calls that differ in their arguments or filters each get a pass over the input, with the pass as one more key. Pass 0
 * is for the ordinary calls, whose slots the second stage only carries along.
 */

import { type Field, INT } from "../../core/types/types.ts";
import { identifier } from "../../library/expr/identity.ts";
import { and, apply, type Branch, caseOf, column, type Expr, literal, TRUE } from "../../library/expr/nodes.ts";
import { comparison, EQUAL } from "../../library/functions/shared/order.ts";
import type { AggregateCall, Stage } from "../plan.ts";

export function lowerDistinct(stage: Stage): Stage[] {
  const { sink } = stage;
  if (sink.kind !== "aggregate" || !sink.calls.some(({ distinct }) => distinct)) return [stage];

  const identify = identifier();
  const signature = ({ args, filter }: AggregateCall): string =>
    `${args.map((arg) => identify(arg))} ${filter && identify(filter)}`;
  const distinct = [
    ...new Map(sink.calls.filter((call) => call.distinct).map((call) => [signature(call), call])).values(),
  ];
  const ordinary = sink.calls.filter((call) => !call.distinct);
  // A group whose rows all fail a filter must still come out, and pass 0 sees to that.
  const firstPass = ordinary.length > 0 || distinct.some(({ filter }) => filter) ? 1 : 0;
  const passes = firstPass + distinct.length;
  const isPass = (position: number, pass: number): Expr[] =>
    passes > 1 ? [apply("=", comparison(EQUAL, INT), [column(position, INT), literal(pass, INT)])] : [];
  const inFirst = (pass: number): Expr[] => isPass(stage.input.length, pass);
  const inSecond = (pass: number): Expr | undefined => isPass(sink.keys.length, pass)[0];

  const keys = [...sink.keys, ...(passes > 1 ? [column(stage.input.length, INT)] : [])];
  const argumentsOf = distinct.map(({ args }, i) =>
    args.map((arg) => {
      const branches = inFirst(firstPass + i).map((when): Branch => [when, arg]);
      return column(keys.push(branches.length > 0 ? caseOf(branches, literal(null, arg.type)) : arg) - 1, arg.type);
    }),
  );
  const conditions = distinct.flatMap(({ filter }, i): Branch[] =>
    filter ? [[inFirst(firstPass + i)[0], filter]] : [],
  );
  const first: Stage = {
    input: passes > 1 ? [...stage.input, { name: "pass", type: INT, nullable: false }] : stage.input,
    passes: passes > 1 ? passes : undefined,
    filters: conditions.length > 0 ? [...stage.filters, caseOf(conditions, TRUE)] : stage.filters,
    sink: {
      kind: "aggregate",
      keys,
      calls: ordinary.map((call) => ({ ...call, filter: and([...inFirst(0), ...(call.filter ? [call.filter] : [])]) })),
      ordered: sink.calls.some((call) => call.distinct && call.ordered),
    },
  };

  const input: Field[] = keys.map(({ type }, i) => ({ name: `key${i + 1}`, type, nullable: true }));
  const positions = new Map(distinct.map((call, i) => [signature(call), i]));
  const calls = sink.calls.map((call): AggregateCall => {
    if (call.distinct) {
      const i = positions.get(signature(call)) as number;
      return { ...call, distinct: false, filter: inSecond(firstPass + i), args: argumentsOf[i] };
    }
    const args = call.slots.map(({ name, type, nullable }) =>
      column(input.push({ name: `${call.name}.${name}`, type, nullable }) - 1, type),
    );
    const slots = call.slots.map((slot, i) => ({ ...slot, update: column(call.slots.length + i, slot.type) }));
    return { ...call, filter: inSecond(0), args, acceptsNulls: true, slots };
  });
  return [
    first,
    { input, filters: [], sink: { ...sink, keys: sink.keys.map(({ type }, i) => column(i, type)), calls } },
  ];
}
