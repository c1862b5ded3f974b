import { valueKey } from "../expr/identity.ts";
import type { Plan } from "../plan/plan.ts";
import type { Query } from "../plan/query.ts";
import type { ParameterValues } from "../runtime/execution.ts";
import { typeName } from "../types/types.ts";

/** Text that is equal for two states exactly when they answer the same question, and so may merge. */
export function fingerprint(
  query: Query,
  plan: Plan,
  used: readonly number[],
  ansi: boolean,
  parameters: ParameterValues,
): string {
  const { input } = plan.stages[0];
  const withoutPlaces = (key: string, value: unknown): unknown => {
    if (key === "span" || key === "schema" || key === "definition") return undefined;
    return typeof value === "bigint" || typeof value === "number" ? valueKey(value) : value;
  };
  return JSON.stringify(
    [query, ansi, used.map((i) => [input[i].name, typeName(input[i].type)]).sort(), [...parameters].sort()],
    withoutPlaces,
  );
}
