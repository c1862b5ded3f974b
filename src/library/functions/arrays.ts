/** Making, sorting, searching and measuring arrays. */

import { code, join } from "../../core/code/code.ts";
import { arrayOfArrays } from "../../core/collections/arrays.ts";
import { compareValues, sortedArray } from "../../core/collections/order.ts";
import { arrayOf, BOOLEAN, INT, type Value, VOID } from "../../core/types/types.ts";
import { commonType } from "../expr/coercion.ts";
import { coalesce, literal } from "../expr/nodes.ts";
import { type Operation, viaHelper } from "../expr/operation.ts";
import type { Overload, ScalarFunction } from "./record.ts";
import { withShownDefault } from "./shared/defaults.ts";
import { widest } from "./shared/operands.ts";

export const LENGTH: Operation = {
  returns: INT,
  evaluate: (items: Value[]) => items.length,
  emit: (items) => code`${items}.length`,
};

const SORT: Overload = {
  args: ["array", "boolean"],
  constants: [1],
  coerce: ([items, order]) => (order.type.kind === "string" ? undefined : [items.type, order.type]),
  specialise: ({ types }) => viaHelper(types[0], sortedArray),
};

export const ARRAYS: readonly ScalarFunction[] = [
  {
    name: "array",
    summary: "An array of `items`, in the type that they have in common.",
    params: ["items"],
    examples: [["array(1, 2.5, NULL)", "[1.0, 2.5, null]"]],
    overloads: [
      {
        args: [],
        rest: "any",
        coerce: widest,
        specialise: ({ types: [element = VOID] }) => ({
          returns: arrayOf(element),
          acceptsNulls: true,
          ...(element.kind === "array"
            ? { ...viaHelper(arrayOf(element), arrayOfArrays), fails: true }
            : { evaluate: (...items) => items, emit: (...items) => code`[${join(items)}]` }),
        }),
      },
    ],
  },
  {
    ...withShownDefault("sort_array", SORT, true),
    summary: "`items` from the least to the greatest, or the other way if `ascending` is false. Null is the least.",
    params: ["items", "ascending"],
    examples: [
      ["sort_array(array(2, NULL, 1))", "[null, 1, 2]"],
      ["sort_array(array('a', 'b'), false)", "[b, a]"],
    ],
  },
  {
    name: "array_contains",
    summary: "Whether an item of `items` equals `x`; null if none does and `x` or an item is null.",
    params: ["items", "x"],
    examples: [
      ["array_contains(array(1, NULL), 1.0)", "true"],
      ["array_contains(array(1, NULL), 2)", "NULL"],
    ],
    overloads: [
      {
        args: ["array", "ordered"],
        // In either mode numbers widen as they do without ANSI, and a string goes only with strings.
        coerce([{ type: items }, { type: x }]) {
          if (items.kind !== "array" || x.kind === "void") return undefined;
          const mixesStrings =
            items.element.kind !== "void" && (items.element.kind === "string") !== (x.kind === "string");
          const common = mixesStrings ? undefined : commonType([items.element, x], false);
          return common && [arrayOf(common), common];
        },
        returns: BOOLEAN,
        nullable: true,
        evaluate: (items: Value[], x) =>
          items.some((item) => compareValues(item, x) === 0) || (items.includes(null) ? null : false),
        emit: (items, x) => code`${items}.includes(${x}) || (${items}.includes(null) ? null : false)`,
      },
    ],
  },
  {
    name: "size",
    aliases: ["cardinality"],
    summary: "The length of the array `items`. For null it is -1, or under `ansi` null.",
    params: ["items"],
    examples: [["size(array(1, NULL))", "2"]],
    overloads: [
      {
        args: ["array"],
        expand(site) {
          const length = site.call("array_size", site.args[0]);
          return site.ansi ? length : coalesce([length, literal(-1, INT)]);
        },
      },
    ],
  },
  {
    name: "array_size",
    summary: "The length of the array `items`.",
    params: ["items"],
    examples: [["array_size(array())", "0"]],
    overloads: [{ args: ["array"], ...LENGTH }],
  },
];
