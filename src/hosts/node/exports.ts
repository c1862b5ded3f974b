/** Imports a caller's module, from a file or from a bundle. `name` identifies the module in errors. */

import { SinterError } from "../../core/errors.ts";
import { isDefinition } from "../../library/custom/checks.ts";
import type { Definition } from "../../library/custom/definitions.ts";

type Exports = Record<string, unknown>;

export async function importing(load: () => Promise<Exports>, name: string): Promise<Exports> {
  try {
    return await load();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SinterError("INVALID_DEFINITION", `The module ${name} did not load: ${reason}`, { cause });
  }
}

/** The definitions among the exports, alone or in arrays. */
export function definitionsIn(exported: Exports, name: string): Definition[] {
  const definitions = Object.values(exported).flat().filter(isDefinition);
  if (definitions.length > 0) return definitions;
  throw new SinterError("INVALID_DEFINITION", `The module ${name} exports no functions.`, {
    hint: "Export what defineAggregate, defineReducer or defineFunction gives.",
  });
}
