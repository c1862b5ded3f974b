import { type ColumnTable, table } from "arquero";
import { type Contender, plainColumns } from "../suite.ts";

export const arquero: Contender = (data) => {
  const input = table(plainColumns(data));
  return {
    prepare({ arquero: query }) {
      if (!query) return undefined;
      return {
        run: () => query(input),
        answer: (result: ColumnTable) => result.columnNames().map((name) => result.array(name)),
      };
    },
  };
};
