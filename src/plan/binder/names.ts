import { formatInterval, type Interval } from "../../core/types/interval.ts";
import { STRING, typeName } from "../../core/types/types.ts";
import { childrenOfSyntax, type LiteralSyntax, type Syntax } from "../../frontend/syntax/expression.ts";
import { bottomUp } from "../../frontend/syntax/graph.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { castOperation } from "../../library/functions/casts/index.ts";
import { type Catalog, isAggregate } from "./catalog.ts";

/** Longer names are truncated, because shared nodes can make a name exponentially long. */
const MAX_NAME_LENGTH = 2 ** 15;

/** The name that Spark gives an unaliased expression. */
export function defaultName(syntax: Syntax, catalog: Catalog, bind: (node: Syntax) => Expr): string {
  const describe: (node: Syntax) => string = bottomUp(childrenOfSyntax, (node) => {
    const cut = childrenOfSyntax(node).find((child) => describe(child).length > MAX_NAME_LENGTH);
    const text = cut ? describe(cut) : format(node);
    return text.length > MAX_NAME_LENGTH && !cut ? `${text.slice(0, MAX_NAME_LENGTH)}...` : text;
  });
  const format = (node: Syntax): string => {
    switch (node.kind) {
      case "name":
        return node.name;
      case "literal":
        return describeLiteral(node);
      case "parameter":
        return `:${node.name}`;
      case "cast":
        return `${node.orNull ? "TRY_CAST" : "CAST"}(${describe(node.operand)} AS ${typeName(node.type).toUpperCase()})`;
      case "case": {
        const branches = node.branches.map(({ when, value }) => ` WHEN ${describe(when)} THEN ${describe(value)}`);
        return `CASE${branches.join("")}${node.otherwise ? ` ELSE ${describe(node.otherwise)}` : ""} END`;
      }
      case "call": {
        const name = node.name.toLowerCase();
        const args = node.args.map(describe);
        const record = catalog.find(name);
        const call =
          (isAggregate(record) ? record.callName?.(node, describe) : undefined) ??
          record.columnName?.(args, name, () => node.args.map(bind)) ??
          `${name}(${node.distinct ? "DISTINCT " : ""}${args.join(", ")})`;
        return node.filter ? `${call} FILTER (WHERE ${describe(node.filter)})` : call;
      }
    }
  };
  const bare = syntax.kind === "cast" ? syntax.operand : syntax;
  return bare.kind === "name" ? bare.name : describe(syntax);
}

export function describeLiteral({ type, value }: Pick<LiteralSyntax, "type" | "value">): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return value;
  if (type.kind === "interval") return formatInterval(value as Interval);
  const text = String(castOperation(type, STRING, "legacy").evaluate(value));
  return type.kind === "date" || type.kind === "timestamp" ? `${type.kind.toUpperCase()} '${text}'` : text;
}
