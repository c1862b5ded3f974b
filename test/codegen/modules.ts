/** Loads emitted modules as Node does, out of the test runner's reach. */

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bindQuery } from "../../codegen/emit/emit.ts";
import { Linker } from "../../codegen/emit/linker.ts";
import { bundle } from "../../codegen/emit/module.ts";
import { closureOrigins, runtimeOrigins } from "../../codegen/emit/origins.ts";
import { kernelData } from "../../codegen/emit/query.ts";
import { restoreModule, runModule, startModule } from "../../src/api/standalone/kernel.ts";
import { SinterError } from "../../src/core/errors.ts";

export function load(code) {
  const folder = mkdtempSync(join(tmpdir(), "sinter-"));
  try {
    writeFileSync(join(folder, "kernel.mjs"), code);
    return createRequire(import.meta.url)(join(folder, "kernel.mjs"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Emits many queries into one module, since a build for each would take minutes. For each `[sql, options]` it gives a
 * function that returns the kernel, or throws what `emit` would have. `functions` and `arrow` are as for `emit`.
 */
export async function emitTogether(queries, { functions, arrow = false } = {}) {
  const closures = functions ? await closureOrigins(functions) : [];
  const linker = new Linker(new Map([...closures, ...(await runtimeOrigins())]));
  const refusals = new Map();
  const kernels = queries.map(([sql, options], i) => {
    try {
      return `() => kernelOf(${linker.print(kernelData(bindQuery(sql, options), arrow))})`;
    } catch (error) {
      if (!(error instanceof SinterError)) throw new Error(`Cannot emit ${sql}`, { cause: error });
      refusals.set(i, error);
      return "null";
    }
  });
  const methods = Object.entries({ run: runModule, start: startModule, restore: restoreModule }).map(
    ([name, method]) => `${name}: ${linker.print(method)}.bind(null, data)`,
  );
  const source = [
    ...[...linker.imports].flatMap(([module, names]) =>
      [...names].map(([name, alias]) => `import { ${name} as ${alias} } from "${module}";`),
    ),
    ...linker.declarations.map(({ name, initializer }) => `const ${name} = ${initializer};`),
    `const kernelOf = (data) => ({ ${methods} });`,
    `export const kernels = [${kernels.join(",\n")}];`,
  ];
  const loaded = load((await bundle(source.join("\n"))).code);
  return queries.map((_, i) => () => {
    if (refusals.has(i)) throw refusals.get(i);
    return loaded.kernels[i]();
  });
}
