/** Binds what stands in FROM. */

import { SinterError } from "../../core/errors.ts";
import { BIGINT, type Field, isNumeric } from "../../core/types/types.ts";
import type { InputSource, Query, RangeSource, Source, ValuesSource } from "../../frontend/syntax/query.ts";
import { commonType } from "../../library/expr/coercion.ts";
import { constantValue } from "../../library/expr/fold.ts";
import { childrenOf, type Expr } from "../../library/expr/nodes.ts";
import { nullability } from "../../library/expr/nullability.ts";
import { memoize } from "../../library/expr/walk.ts";
import { callsAt } from "../../library/functions/calls.ts";
import type { Source as PlanSource } from "../plan.ts";
import {
  type Context,
  type ExpressionBinder,
  noCommonType,
  refuseAggregates,
  refuseInterval,
  scalarBinder,
} from "./expressions.ts";
import { collected, type Relation } from "./relation.ts";
import { namedColumns } from "./scope.ts";
import { bindSelect } from "./select.ts";

const INVALID_VALUES = "INVALID_INLINE_TABLE";

export function bindQuery(query: Query, schema: readonly Field[] | undefined, context: Context): Relation {
  const { from } = query;
  if (!from) return bindSelect(query, over({ kind: "values", rows: [[]] }, []), context);
  const relation = bindSource(from, schema, context);
  const { alias = from.kind === "input" ? from.name?.split(".").at(-1) : undefined, columns: names, span } = from;
  if (names && names.length !== relation.columns.length) {
    const code =
      from.kind === "range"
        ? "NUM_TABLE_VALUE_ALIASES_MISMATCH"
        : from.kind === "values"
          ? INVALID_VALUES
          : "ASSIGNMENT_ARITY_MISMATCH";
    throw new SinterError(code, `There are ${names.length} names for ${relation.columns.length} columns.`, { span });
  }
  const columns = relation.columns.map(({ name, expr }, i) => ({ name: names?.[i] ?? name, qualifier: alias, expr }));
  return bindSelect(query, { ...relation, columns }, context);
}

function bindSource(source: Source, schema: readonly Field[] | undefined, context: Context): Relation {
  switch (source.kind) {
    case "input":
      return bindInput(source, schema);
    case "values":
      return bindValues(source, context);
    case "range":
      return bindRange(source, context);
    case "subquery": {
      const relation = bindQuery(source.query, schema, context);
      return fuses(relation) ? relation : collected(relation);
    }
  }
}

const over = (source: PlanSource, input: readonly Field[]): Relation => ({
  source,
  input,
  operators: [],
  columns: namedColumns(input),
});

function bindInput(source: InputSource, schema = source.schema): Relation {
  if (schema) return over({ kind: "input" }, schema);
  throw new SinterError("MISSING_SCHEMA", "The query reads an input, but there is no schema for it.", {
    span: source.span,
    hint: "Give the schema option (--schema on the command line), or give query the data.",
  });
}

const constantBinder = (context: Context, code: string, place: string): ExpressionBinder =>
  scalarBinder(context, [], refuseAggregates(code, place, "Write a constant."));

function bindValues({ rows, columns: names, span }: ValuesSource, context: Context): Relation {
  const width = rows[0].length;
  const ragged = rows.findIndex((row) => row.length !== width);
  if (ragged >= 0)
    throw new SinterError(
      INVALID_VALUES,
      `Row ${ragged + 1} of VALUES has ${rows[ragged].length} values, and the first has ${width}.`,
      { span },
    );

  const binder = constantBinder(context, INVALID_VALUES, "VALUES");
  const bound = rows.map((row) => row.map((value) => binder.bind(value)));
  const columns = bound[0].map((_, i) => {
    const values = bound.map((row) => row[i]);
    const types = values.map(({ type }) => type);
    // Here Spark has the one rule in both modes, and it never turns another type into a string.
    const type = commonType(types, false);
    if (type && (type.kind !== "string" || types.every(({ kind }) => kind === "string" || kind === "void"))) {
      return values.map((value) => callsAt(span, context).cast(value, type));
    }
    throw noCommonType(INVALID_VALUES, `The values in column ${i + 1} of VALUES`, values, span);
  });
  const canBeNull = nullability(() => false);
  const input = columns.map((values, i): Field => {
    refuseInterval(values[0].type, span);
    return {
      name: names?.[i] ?? `col${i + 1}`,
      type: values[0].type,
      nullable: values.some((value) => canBeNull(value)),
    };
  });
  return over({ kind: "values", rows: rows.map((_, row) => columns.map((values) => values[row])) }, input);
}

function bindRange({ args, span }: RangeSource, context: Context): Relation {
  if (args.length < 1 || args.length > 4) {
    throw new SinterError("WRONG_NUM_ARGS", `range takes 1 to 4 arguments, not ${args.length}.`, { span });
  }
  const binder = constantBinder(context, "NON_FOLDABLE_ARGUMENT", "range");
  const values = args.map((arg) => {
    const expr = binder.bind(arg);
    const value =
      isNumeric(expr.type) || expr.type.kind === "string"
        ? constantValue(callsAt(span, context).cast(expr, BIGINT))
        : undefined;
    if (typeof value === "bigint") return value;
    throw new SinterError("UNEXPECTED_INPUT_TYPE", "range takes constant whole numbers.", { span: arg.span });
  });
  const [start, end, step = 1n] = values.length === 1 ? [0n, values[0]] : values;
  if (step === 0n) throw new SinterError("FAILED_FUNCTION_CALL", "The step of range cannot be 0.", { span });
  const length = Math.max(0, Number((end - start + step - (step > 0n ? 1n : -1n)) / step));
  return over({ kind: "range", start, step, length }, [{ name: "id", type: BIGINT, nullable: false }]);
}

/** Fusing puts a nested query's expressions inside the outer one's. These bound how far that can make them grow. */
const TALLEST = 200;
const LARGEST = 2000;

function fuses({ columns }: Relation): boolean {
  const measure: (expr: Expr) => { height: number; size: number } = memoize((expr) => {
    const parts = childrenOf(expr).map((child) => measure(child));
    return {
      height: parts.reduce((most, { height }) => Math.max(most, height + 1), 1),
      size: parts.reduce((sum, { size }) => sum + size, 1),
    };
  });
  return columns.every(({ expr }) => measure(expr).height <= TALLEST && measure(expr).size <= LARGEST);
}
