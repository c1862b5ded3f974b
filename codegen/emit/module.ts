/** Fills in a module's skeleton, and bundles into it what it uses of the runtime. */

import { join } from "node:path";
import { type BuildFailure, build } from "esbuild";
import { VariableDeclarationKind } from "ts-morph";
import { SinterError } from "../../src/core/errors.ts";
import type { Linker } from "./linker.ts";
import { BASE, ENDING, SOURCE } from "./paths.ts";
import { skeleton, stringLiteral } from "./skeleton.ts";

const BANNER = "// Written by `sinter emit`. Change the query and emit it again, rather than editing this file.";

/** `query` is the expression that `linker` printed for the kernel's data. */
export function moduleSource(linker: Linker, query: string): string {
  const file = skeleton("module.js");
  const declaration = file.getVariableDeclarationOrThrow("query");
  const position = declaration.getVariableStatementOrThrow().getChildIndex();
  declaration.setInitializer(query);
  file.insertVariableStatements(
    position,
    linker.declarations.map((one) => ({ declarationKind: VariableDeclarationKind.Const, declarations: [one] })),
  );
  file.addImportDeclarations(
    [...linker.imports].map(([moduleSpecifier, names]) => ({
      moduleSpecifier: moduleSpecifier.replaceAll("\\", "/"),
      namedImports: [...names].map(([name, alias]) => `${stringLiteral(name)} as ${alias}`),
    })),
  );
  return file.getFullText();
}

export interface Bundle {
  readonly code: string;
  /** The files that went into it, each with the bytes that it takes there. */
  readonly inputs: ReadonlyMap<string, number>;
}

/** The result is minified, which also keeps every path out of it. */
export async function bundle(source: string): Promise<Bundle> {
  const hint = "A standalone module can hold neither Node's built-in modules nor Sinter's compile and query.";
  const { outputFiles, metafile } = await build({
    ...BUILD_OPTIONS,
    stdin: { contents: source, resolveDir: BASE },
    absWorkingDir: BASE,
    alias: { sinter: join(SOURCE, `api/standalone/definitions${ENDING}`) },
    platform: "browser",
    target: "es2022",
    minify: true,
    lineLimit: 500,
    banner: { js: BANNER },
    metafile: true,
  }).catch(buildFailure(hint, (file) => (file === "<stdin>" ? undefined : join(BASE, file))));
  const [{ inputs }] = Object.values(metafile.outputs);
  const sizes = Object.entries(inputs).map(([path, { bytesInOutput }]) => [join(BASE, path), bytesInOutput] as const);
  return { code: outputFiles[0].text, inputs: new Map(sizes) };
}

export const BUILD_OPTIONS = {
  bundle: true,
  format: "esm",
  tsconfigRaw: {},
  write: false,
  logLevel: "silent",
} as const;

/** Blames a failed build on the caller's functions, unless `pathOf` gives no path for the file that it failed in. */
export function buildFailure(hint: string, pathOf: (file: string) => string | undefined): (cause: unknown) => never {
  return (cause) => {
    const [first] = (cause as Partial<BuildFailure>).errors ?? [];
    const path = first?.location && pathOf(first.location.file);
    if (!path) throw cause;
    const reason = `The functions cannot be bundled. At ${path}:${first.location?.line}: ${first.text}`;
    throw new SinterError("INVALID_DEFINITION", reason, { hint, cause });
  };
}
