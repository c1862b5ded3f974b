/** The choice of engine for the entry points that hold both. */

import { COMPILER } from "../../compile/index.ts";
import { codeGenerationRefusal } from "../../compile/load.ts";
import type { Engine } from "../../exec/engine.ts";
import { INTERPRETER } from "../../interpret/index.ts";
import type { EngineChoice } from "./api.ts";
import { withoutCompiler } from "./fallback.ts";

export function chooseEngine(choice: EngineChoice): Engine {
  // Asking the host files a policy violation where it refuses, so a caller who wants the interpreter never asks.
  if (choice === "interpreted") return INTERPRETER;
  const refusal = codeGenerationRefusal();
  return refusal === undefined ? COMPILER : withoutCompiler(`this host forbids generating code (${refusal})`, choice);
}
