/** What a bundle for Spark holds beside Sinter itself. */

import { outputsOf } from "../../api/xframes/operations.ts";
import { SinterError } from "../../core/errors.ts";
import { definitionsIn, importing } from "../node/exports.ts";
import type { ParameterTexts } from "../node/parameters.ts";
import type { Program } from "./job.ts";

/** What the command was given. The Python side reads all but `sql` and `ansi`, and may override it. */
export interface Settings {
  readonly sql: string;
  readonly ansi: boolean;
  readonly params: ParameterTexts;
  readonly path: string;
  readonly format: string | undefined;
  /** The types of some columns, by name. */
  readonly schema: Readonly<Record<string, string>>;
  readonly options: Readonly<Record<string, string>>;
  readonly conf: Readonly<Record<string, string>>;
  readonly out: string | undefined;
}

/** Each loads one of the user's modules. */
export type Modules = Partial<Record<"functions" | "groupby", () => Promise<Record<string, unknown>>>>;

export async function loadProgram({ sql, ansi, params }: Settings, modules: Modules): Promise<Program> {
  const load = async <T>(flag: keyof Modules, read: (exported: Record<string, unknown>, name: string) => T) => {
    const [module, name] = [modules[flag], `after --${flag}`];
    return module && read(await importing(module, name), name);
  };
  const functions = (await load("functions", definitionsIn)) ?? [];
  return { sql, ansi, params, functions, groupby: await load("groupby", groupbyIn) };
}

function groupbyIn({ keys, operations }: Record<string, unknown>, name: string): Program["groupby"] {
  if (keys === undefined || operations === undefined) {
    throw new SinterError("INVALID_DEFINITION", `The module ${name} must export keys and operations.`, {
      hint: 'They are the arguments of groupby, as in: export const keys = "region", operations = [COUNT].',
    });
  }
  outputsOf(operations);
  return { keys, operations } as Program["groupby"];
}
