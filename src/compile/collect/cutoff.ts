import { SAFE } from "../../core/types/range.ts";
import { isLong } from "../../core/types/types.ts";
import type { Signature } from "../../exec/loops/loop.ts";
import type { Shape } from "../../exec/loops/shape.ts";
import { apply, type Expr, isNull, or } from "../../library/expr/nodes.ts";
import { AT_LEAST, AT_MOST, comparison, GREATER, LESS } from "../../library/functions/shared/order.ts";
import { type Collect, keptBy } from "../../plan/plan.ts";
import { Analysis } from "../expression/analysis.ts";
import { Inputs, LoopInputs } from "../loop/inputs.ts";

/** No query can name it. */
const CUTOFF = "";

/**
 * For ORDER BY with LIMIT: a filter that drops the rows whose first key is worse than that of the last row kept so far.
 * The sink gives that key as one more parameter. There is none if skipping a row could hide an error or an effect.
 */
export function cutoffFor(
  sink: Collect,
  signature: Signature,
  shape: Shape,
): { inputs: Inputs; filter: Expr } | undefined {
  const { order, limit } = sink;
  if (!limit || order.length === 0) return undefined;
  const { facts, simplify } = new Analysis(new Inputs(signature, shape));
  if (!keptBy(sink).every((expr) => facts(simplify(expr)).safe)) return undefined;

  const [{ expr: key, descending, nullsFirst }] = order;
  const { type } = key;
  if (type.kind === "void") return undefined;
  const cutoff: Expr = { kind: "parameter", name: CUTOFF, type };
  // An equal row that comes later loses, unless another key can put it ahead.
  const relation = order.length > 1 ? (descending ? AT_LEAST : AT_MOST) : descending ? GREATER : LESS;
  const better = apply("beats", comparison(relation, type), [key, cutoff]);
  const range = isLong(type) && facts(simplify(key)).range ? SAFE : undefined;
  return {
    filter: or([isNull(cutoff), ...(nullsFirst ? [isNull(key)] : []), better]),
    inputs: new LoopInputs(
      { ...signature, parameters: [...signature.parameters, { name: CUTOFF, type }] },
      { columns: shape.columns, parameters: [...shape.parameters, { nullable: true, range }] },
    ),
  };
}
