/** `sinter/arrow`: results as Arrow, and Arrow IPC. */

export { type FromIPCOptions, fromIPC, type IPCOptions, toArrow, toIPC } from "../formats/arrow/tables.ts";
