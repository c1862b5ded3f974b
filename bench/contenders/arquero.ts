import { type ColumnTable, table } from "arquero";
import { type Contender, plainColumns, pruneColumns } from "../suite.ts";

export const arquero: Contender = (data) => ({
  prepare({ sql, arquero: query }) {
    if (!query) return undefined;
    const input = table(plainColumns(pruneColumns(data, sql)));
    return {
      once: true,
      run: () => query(input),
      answer: (result: ColumnTable) => result.columnNames().map((name) => result.array(name)),
    };
  },
});
