/** `sinter/codegen`: queries compiled ahead of time. */

export { type EmitOptions, type EmittedModule, emit } from "./emit/emit.ts";
export { type PluginOptions, sinterPlugin } from "./emit/plugin.ts";
