/** Makes a plan take only the groups of one partition, by one more filter in its first pipeline. */

import { PreparedPlan } from "../../api/kernel/prepared.ts";
import { partitionOf, SPREAD, wordOf, wordOfDouble, wordOfString } from "../../columns/hash.ts";
import { type Code, code } from "../../core/code/code.ts";
import { cached } from "../../core/collections/cached.ts";
import { BOOLEAN, isFloating, isLong } from "../../core/types/types.ts";
import { apply, coalesce, type Expr, literal } from "../../library/expr/nodes.ts";
import type { Operation } from "../../library/expr/operation.ts";
import { type Aggregate, withFilter } from "../../plan/plan.ts";
import { rewrite } from "../../plan/tree.ts";

export interface Partition {
  /** The position of the key whose value decides. One is enough, since all the rows of a group agree on it. */
  readonly key: number;
  readonly index: number;
  readonly count: number;
}

const plans = new WeakMap<PreparedPlan, Map<string, PreparedPlan>>();

export function partitioned(prepared: PreparedPlan, partition: Partition): PreparedPlan {
  const known = cached(plans, prepared, () => new Map());
  return cached(known, JSON.stringify(partition), () => {
    const [first] = prepared.planned;
    const operators = withFilter(first.operators, [owns((first.sink as Aggregate).keys[partition.key], partition)]);
    const root = rewrite(prepared.plan.root, (pipeline) => (pipeline === first ? { ...first, operators } : pipeline));
    return new PreparedPlan({ ...prepared.plan, root }, prepared.options);
  });
}

function owns(key: Expr, { index, count }: Partition): Expr {
  const { type } = key;
  const isOwn = (word: Code): Code => code`((((Math.imul(${word}, ${SPREAD}) >>> 16) * ${count}) >>> 16) === ${index})`;
  const operation: Operation = {
    returns: BOOLEAN,
    evaluate: (value) => partitionOf(wordOf(value, isFloating(type)), count) === index,
    emit(value) {
      if (type.kind === "string") return isOwn(code`${wordOfString}(${value})`);
      if (isFloating(type)) return isOwn(code`${wordOfDouble}(${value})`);
      return isOwn(isLong(type) ? code`Number(BigInt.asIntN(32, ${value}))` : value);
    },
    bounded: () => (isLong(type) ? { emit: isOwn, range: { min: 0, max: 1 } } : undefined),
  };
  return coalesce([apply("in_partition", operation, [key]), literal(index === 0, BOOLEAN)]);
}
