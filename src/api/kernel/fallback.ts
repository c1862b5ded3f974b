import { SinterError } from "../../core/errors.ts";
import type { Engine } from "../../exec/engine.ts";
import { INTERPRETER } from "../../interpret/index.ts";
import type { EngineChoice } from "./api.ts";

/** What each choice of engine comes to where, for `reason`, nothing can be compiled. */
export function withoutCompiler(reason: string, choice: EngineChoice): Engine {
  if (choice === "interpreted") return INTERPRETER;
  if (choice === "auto") return { ...INTERPRETER, fallbackReason: reason };
  throw new SinterError("CODE_GENERATION_FORBIDDEN", `The query cannot be compiled: ${reason}.`, {
    hint: 'Compile it ahead of time with `sinter emit`, or use engine: "auto" to fall back on the interpreter.',
  });
}
