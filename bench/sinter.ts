/** The built package, as a user gets it. The path holds from `bench/dist`, where this file runs. */

import type * as Sinter from "../dist/src/api/sinter.js";

const built: typeof Sinter = await import(new URL("../../dist/src/api/sinter.js", import.meta.url).href);

export const { compile, defineAggregate, defineFunction, defineReducer, Table } = built;
export type Table = ReturnType<typeof Table.from>;
