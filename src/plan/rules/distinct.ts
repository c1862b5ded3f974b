/**
 * Turns an aggregation with DISTINCT calls into two without. The first groups by the keys and the distinct arguments,
 * which leaves each combination once, and the second runs the calls over those. So DISTINCT works with any aggregate,
 * merges as any grouping does, and needs no set for each group.
 *
 * If calls differ in their arguments or filters, each row is expanded into a copy for each kind of call, and the copy's
 * number is one more key. Copy 0 is for the ordinary calls, whose slots the second aggregation only passes on.
 */

import { type Field, INT } from "../../core/types/types.ts";
import { identifier } from "../../library/expr/identity.ts";
import { and, apply, type Branch, caseOf, column, type Expr, literal, TRUE } from "../../library/expr/nodes.ts";
import { comparison, EQUAL } from "../../library/functions/shared/order.ts";
import { type AggregateCall, type Operator, type Pipeline, withFilter } from "../plan.ts";
import { sourceFrom } from "../tree.ts";

export function lowerDistinct(pipeline: Pipeline): Pipeline {
  const { sink } = pipeline;
  if (sink.kind !== "aggregate" || !sink.calls.some(({ distinct }) => distinct)) return pipeline;

  const identify = identifier();
  const signature = ({ args, filter }: AggregateCall): string =>
    `${args.map((arg) => identify(arg))} ${filter && identify(filter)}`;
  const distinct = [
    ...new Map(sink.calls.filter((call) => call.distinct).map((call) => [signature(call), call])).values(),
  ];
  const ordinary = sink.calls.filter((call) => !call.distinct);
  // A group whose rows all fail a filter must still come out, which copy 0 ensures.
  const firstCopy = ordinary.length > 0 || distinct.some(({ filter }) => filter) ? 1 : 0;
  const copies = firstCopy + distinct.length;
  const isCopy = (position: number, copy: number): Expr[] =>
    copies > 1 ? [apply("=", comparison(EQUAL, INT), [column(position, INT), literal(copy, INT)])] : [];
  const inFirst = (copy: number): Expr[] => isCopy(pipeline.input.length, copy);
  const inSecond = (copy: number): Expr | undefined => isCopy(sink.keys.length, copy)[0];

  const keys = [...sink.keys, ...(copies > 1 ? [column(pipeline.input.length, INT)] : [])];
  const argumentsOf = distinct.map(({ args }, i) =>
    args.map((arg) => {
      const branches = inFirst(firstCopy + i).map((when): Branch => [when, arg]);
      return column(keys.push(branches.length > 0 ? caseOf(branches, literal(null, arg.type)) : arg) - 1, arg.type);
    }),
  );
  const conditions = distinct.flatMap(({ filter }, i): Branch[] =>
    filter ? [[inFirst(firstCopy + i)[0], filter]] : [],
  );
  const expand: Operator[] = copies > 1 ? [{ kind: "expand", copies, position: pipeline.input.length }] : [];
  const first: Pipeline = {
    ...pipeline,
    operators: withFilter([...pipeline.operators, ...expand], conditions.length > 0 ? [caseOf(conditions, TRUE)] : []),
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
      return { ...call, distinct: false, filter: inSecond(firstCopy + i), args: argumentsOf[i] };
    }
    const args = call.slots.map(({ name, type, nullable }) =>
      column(input.push({ name: `${call.name}.${name}`, type, nullable }) - 1, type),
    );
    const slots = call.slots.map((slot, i) => ({ ...slot, update: column(call.slots.length + i, slot.type) }));
    return { ...call, filter: inSecond(0), args, acceptsNulls: true, slots };
  });
  const groupKeys = sink.keys.map(({ type }, i) => column(i, type));
  return { source: sourceFrom(first), input, operators: [], sink: { ...sink, keys: groupKeys, calls } };
}
