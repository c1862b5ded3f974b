/** Emits the nodes that evaluate their arguments lazily. Each is a labelled block, so a long one does not nest. */

import { type Code, code, ifElse, join } from "../../core/code/code.ts";
import { fitsInt32 } from "../../core/types/range.ts";
import { branchesOf, type ControlExpr, type Expr } from "../../library/expr/nodes.ts";
import { outcomesOf } from "../../library/expr/nullability.ts";
import { nodesOf } from "../../library/expr/walk.ts";
import { NO_COLUMN } from "./analysis.ts";
import type { Emitter, Result } from "./emitter.ts";
import { bitOf, isTrue, type Val } from "./value.ts";

export function emitControl(emitter: Emitter, expr: ControlExpr): Val {
  // The first argument is always evaluated, so it stays available after the block.
  const first = emitter.value(expr.args[0]);
  if (expr.kind === "isNull") return { code: first.isNull ?? code`false` };
  const logical = expr.kind === "and" || expr.kind === "or";
  if (logical && expr.args.every((arg, i) => i === 0 || emitter.isCheap(arg))) return emitBranchless(emitter, expr);

  if (expr.kind === "case" && isSimpleChoice(emitter, expr)) return emitChoice(emitter, expr);

  const result = emitter.result(expr);
  if (expr.kind === "case" && expr.args.length === 3) {
    const [then, otherwise] = expr.args.slice(1).map((arg) => emitter.scope(() => emitOutcome(emitter, arg, result)));
    emitter.writer.write(ifElse(isTrue(first), then, otherwise));
    return result;
  }
  const label = emitter.writer.fresh(code`done`);
  const leave = (): void => emitter.writer.write(code`break ${label};`);
  emitter.block(code`${label}:`, () => {
    if (logical) emitLogic(emitter, expr, result, leave);
    else if (expr.kind === "case") emitCase(emitter, expr, result, leave);
    else for (const arg of expr.args) emitOutcome(emitter, arg, result, leave);
  });
  return result;
}

function emitBranchless(emitter: Emitter, { kind, args }: ControlExpr): Val {
  const values = args.map((arg) => emitter.value(arg));
  const combine = (wanted: boolean, all: boolean): Code => {
    const bits = values.map((value) => bitOf(value, wanted));
    return code`(${join(bits, all ? code` & ` : code` | `)})`;
  };
  const value = emitter.writer.const(code`v`, code`${combine(true, kind === "and")} !== 0`);
  if (values.every(({ isNull }) => !isNull)) return { code: value };
  const isNull = emitter.writer.const(code`n`, code`(+${value} | ${combine(false, kind === "or")}) === 0`);
  return { code: value, isNull };
}

const MOST_CHOICES = 8;

/** Whether computing every outcome costs less than one branch that the processor guesses wrong. */
function isSimpleChoice(emitter: Emitter, expr: ControlExpr): boolean {
  const outcomes = outcomesOf(expr);
  const isSmall = (outcome: Expr): boolean =>
    emitter.facts(outcome).column === NO_COLUMN || nodesOf([outcome]).size <= 4;
  return (
    emitter.kindOf(expr) === "number" &&
    !emitter.facts(expr).nullable &&
    outcomes.length <= MOST_CHOICES &&
    expr.args.every((arg, i) => i === 0 || emitter.isCheap(arg)) &&
    outcomes.every(isSmall)
  );
}

/** Integers are chosen between by a mask, and other numbers by their place in a small array. */
function emitChoice(emitter: Emitter, expr: ControlExpr): Val {
  const { writer } = emitter;
  const { branches, otherwise } = branchesOf(expr);
  const { range } = emitter.facts(expr);
  writer.techniques.add("CASE without branches");
  let chosen = emitter.as(otherwise, "number");
  for (const [when, outcome] of branches.toReversed()) {
    const [bit, value] = [bitOf(emitter.value(when), true), emitter.as(outcome, "number")];
    if (fitsInt32(expr.type, range)) {
      chosen = writer.const(code`v`, code`${chosen} ^ ((${chosen} ^ ${value}) & (0 - ${bit}))`);
    } else {
      const choices = writer.atBind(code`choices`, code`new Float64Array(2)`);
      writer.write(code`${choices}[0] = ${chosen};\n${choices}[1] = ${value};`);
      chosen = writer.const(code`v`, code`${choices}[${bit}]`);
    }
  }
  return { code: chosen };
}

function emitLogic(emitter: Emitter, { kind, args }: ControlExpr, result: Result, leave: () => void): void {
  const decisive = kind === "or";
  emitter.assign(result, code`${!decisive}`);
  for (const arg of args) {
    const { code: value, isNull } = emitter.value(arg);
    if (isNull) emitter.writer.write(code`if (${isNull}) ${result.isNull as Code} = true;`);
    emitter.block(code`if (${isTrue({ code: decisive ? value : code`!${value}`, isNull })})`, () => {
      emitter.assign(result, code`${decisive}`);
      leave();
    });
  }
}

function emitCase(emitter: Emitter, expr: ControlExpr, result: Result, leave: () => void): void {
  const { branches, otherwise } = branchesOf(expr);
  for (const [when, value] of branches) {
    emitter.block(code`if (${isTrue(emitter.value(when))})`, () => {
      emitOutcome(emitter, value, result);
      leave();
    });
  }
  emitOutcome(emitter, otherwise, result);
}

/** Makes `outcome` the result unless it is null, and then runs `after`. */
function emitOutcome(emitter: Emitter, outcome: Expr, result: Result, after?: () => void): void {
  if (outcome.kind === "literal" && outcome.value === null) return;
  emitter.unless(emitter.value(outcome).isNull, () => {
    emitter.assign(result, emitter.as(outcome, result.kind));
    after?.();
  });
}
