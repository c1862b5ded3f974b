import { type ColumnTable, table } from "arquero";
import { type Contender, plainColumns } from "../suite.ts";

export const arquero: Contender = (data) => {
  let input: ColumnTable | undefined;
  return {
    prepare({ arquero: query }) {
      if (!query) return undefined;
      input ??= table(plainColumns(data));
      const loaded = input;
      return {
        run: () => query(loaded),
        answer: (result: ColumnTable) => result.columnNames().map((name) => result.array(name)),
      };
    },
  };
};
