import { type DataType, DOUBLE, INT, isNumeric, VOID } from "../../core/types/types.ts";
import { commonType } from "../../library/expr/coercion.ts";
import type { Expr } from "../../library/expr/nodes.ts";

/**
 * The named parameters of one query. A parameter of unknown type is first bound like NULL. The casts that are applied
 * to it determine its type, and the query is then bound again.
 */
export class Parameters {
  /** Every parameter that the query uses, with the type that it was bound at. */
  readonly used = new Map<string, DataType>();
  readonly inferred = new Map<string, DataType>();
  readonly #known: ReadonlyMap<string, DataType>;

  constructor(known: ReadonlyMap<string, DataType> = new Map()) {
    this.#known = known;
  }

  use(name: string): Expr {
    const type = this.#known.get(name) ?? VOID;
    this.used.set(name, type);
    return { kind: "parameter", name, type };
  }

  expect(name: string, type: DataType): void {
    // A literal in its place would be at least an int or a double, and a narrower type would make arithmetic wrap.
    const wide = type.kind === "tinyint" || type.kind === "smallint" ? INT : type.kind === "float" ? DOUBLE : type;
    const earlier = this.inferred.get(name) ?? wide;
    const bothNumeric = isNumeric(earlier) && isNumeric(wide);
    this.inferred.set(name, (bothNumeric && commonType([earlier, wide], false)) || earlier);
  }
}
