import { table } from "arquero";
import { type Contender, plainColumns } from "../suite.ts";

export const arquero: Contender = (data) => {
  const input = table(plainColumns(data));
  return {
    prepare({ arquero: query }) {
      if (!query) return undefined;
      const answer = () => {
        const result = query(input);
        return result.columnNames().map((name) => result.array(name));
      };
      return { run: () => query(input), answer };
    },
  };
};
