/** Prints a plan. */

import { quoteName } from "../core/suggest.ts";
import { type Field, typeName } from "../core/types/types.ts";
import { fold } from "../library/expr/fold.ts";
import { branchesOf, type Expr } from "../library/expr/nodes.ts";
import { memoize } from "../library/expr/walk.ts";
import { describeLiteral } from "./binder/names.ts";
import { columnsRead, fieldsOf, type Pipeline, type Plan } from "./plan.ts";
import { pipelinesOf } from "./tree.ts";

/** Longer expressions are cut short: shared nodes can make one's full text exponentially long. */
const LONGEST = 400;

/** `strategies` has the engine's own lines for each pipeline. */
export function explainPlan({ root, output }: Plan, strategies: readonly (readonly string[])[]): string[] {
  return [
    ...pipelinesOf(root).flatMap((pipeline, i) => [
      `Pipeline ${i + 1}`,
      ...[...stepsOf(pipeline), ...strategies[i].map((line) => `- ${line}`)].map((line) => `  ${line}`),
    ]),
    `Output: ${output.map(describeField).join(", ")}`,
  ];
}

const nameOf = (name: string): string => (/^[\w.]+$/.test(name) ? name : quoteName(name));
const describeField = ({ name, type }: Field): string => `${nameOf(name)} ${typeName(type)}`;

function stepsOf(pipeline: Pipeline): string[] {
  const { input, operators, sink } = pipeline;
  const print = printer(fieldsOf(pipeline));
  const show = (expr: Expr): string => print(fold(expr));
  const list = (exprs: readonly Expr[]): string => exprs.map(show).join(", ");
  const read = columnsRead(pipeline).map((position) => describeField(input[position]));
  const steps = [
    `read ${read.join(", ") || "no columns"}`,
    ...operators.flatMap((operator) =>
      operator.kind === "filter"
        ? operator.conditions.map((condition) => `filter ${show(condition)}`)
        : `expand into ${operator.copies} copies`,
    ),
  ];
  if (sink.kind === "aggregate") {
    const calls = sink.calls.map(
      ({ name, args, filter }) => `${name}(${list(args)})${filter ? ` where ${show(filter)}` : ""}`,
    );
    if (sink.keys.length > 0) steps.push(`group by ${list(sink.keys)}`);
    if (calls.length > 0) steps.push(`aggregate ${calls.join(", ")}`);
    return steps;
  }
  const order = sink.order.map(
    ({ expr, descending, nullsFirst }) =>
      `${show(expr)}${descending ? " desc" : ""}${nullsFirst !== descending ? "" : nullsFirst ? " nulls first" : " nulls last"}`,
  );
  steps.push(`select ${list(sink.columns) || "no columns"}`);
  if (order.length > 0) steps.push(`order by ${order.join(", ")}`);
  if (sink.offset) steps.push(`offset ${show(sink.offset)}`);
  if (sink.limit) steps.push(`limit ${show(sink.limit)}`);
  return steps;
}

function printer(input: readonly Field[]): (expr: Expr) => string {
  const show: (expr: Expr) => string = memoize((expr) => {
    const text = print(expr);
    return text.length > LONGEST ? `${text.slice(0, LONGEST)}...` : text;
  });
  const print = (expr: Expr): string => {
    switch (expr.kind) {
      case "column":
        return nameOf(input[expr.index].name);
      case "literal":
        if (expr.type.kind === "opaque") return "settings";
        return typeof expr.value === "string" ? JSON.stringify(expr.value) : describeLiteral(expr);
      case "parameter":
        return `:${expr.name}`;
      case "and":
      case "or":
        return `(${expr.args.map(show).join(` ${expr.kind} `)})`;
      case "isNull":
        return `(${show(expr.args[0])} is null)`;
      case "coalesce":
        return `coalesce(${expr.args.map(show).join(", ")})`;
      case "case": {
        const { branches, otherwise } = branchesOf(expr);
        return `case ${branches.map(([when, value]) => `when ${show(when)} then ${show(value)}`).join(" ")} else ${show(otherwise)} end`;
      }
      case "call": {
        const args = expr.args.map(show);
        if (/^(try_)?cast$/.test(expr.name)) return `${expr.name}(${args[0]} as ${typeName(expr.type)})`;
        return args.length === 2 && /^\W+$/.test(expr.name)
          ? `(${args.join(` ${expr.name} `)})`
          : `${expr.name}(${args.join(", ")})`;
      }
    }
  };
  return show;
}
