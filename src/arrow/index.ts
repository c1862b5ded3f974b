/** `sinter/arrow`: results as Arrow, and Arrow IPC. */

export { fromIPC, type IPCOptions, toArrow, toIPC } from "./tables.ts";
