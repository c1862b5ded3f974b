import type { Field } from "../../types/types.ts";

/** What cannot always be told from a CSV file itself. Each is a flag of the command. */
export interface CsvOptions {
  /** The types of some columns, which are then not inferred. */
  readonly schema?: readonly Field[];
  readonly delimiter?: string;
  readonly encoding?: string;
  /** How many lines stand above the header. */
  readonly skip?: number;
  /** When false, the first row is data, and the columns are `_c0`, `_c1` and so on. */
  readonly header?: boolean;
  readonly decimal?: "point" | "comma";
  readonly dateOrder?: "dmy" | "mdy";
  /** Whether a row that holds only delimiters is a row of nulls. */
  readonly keepBlankRows?: boolean;
}
