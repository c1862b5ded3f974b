import { from, query, sum } from "sinter";
import { toIPC } from "sinter/arrow";
import { emit } from "sinter/codegen";
import { queryFiles } from "sinter/files";
import { compile } from "sinter/interpreter";
import { readTable } from "sinter/node";
import { COUNT, groupby } from "sinter/xframes";

const built = from({ qty: "int" }).agg({ total: sum("qty") });

export const total: bigint | null = query(built, []).toRows()[0].total;
// @ts-expect-error: there is no such column
export const missing = compile(built).run([]).toRows()[0].other;
export const bytes: Uint8Array = toIPC(groupby(await readTable("small.csv"), "x", COUNT));
export const rows: number = (await queryFiles("SELECT * FROM f", { files: { f: new Blob(["x\n1"]) } })).numRows;
export const code: string = (await emit("SELECT 1")).code;
