/** The ways in which Spark names the column of an unaliased call. */

type ColumnName = (args: readonly string[], name: string) => string;

/** `(a + b)`. A longer chain nests to the left. */
export const infix =
  (operator: string): ColumnName =>
  (args) =>
    args.reduce((left, right) => `(${left} ${operator} ${right})`);

/** `(- a)` */
export const prefix =
  (operator: string): ColumnName =>
  ([operand]) =>
    `(${operator} ${operand})`;

/** `(a IS NULL)` */
export const postfix =
  (operator: string): ColumnName =>
  ([operand]) =>
    `(${operand} ${operator})`;

/** `SQRT(a)` */
export const upperCase: ColumnName = (args, name) => `${name.toUpperCase()}(${args.join(", ")})`;
