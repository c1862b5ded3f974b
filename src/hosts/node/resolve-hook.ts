import type { ResolveHook } from "node:module";

/** Resolves "sinter" and its subpaths as if from inside this package, which can always import itself by name. */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier, /^sinter(\/|$)/.test(specifier) ? { ...context, parentURL: import.meta.url } : context);
