/** Turns a caller's definition into a record like a built-in's. */

import { cached } from "../../core/collections/cached.ts";
import { inContext } from "../../core/errors.ts";
import { foldName } from "../../core/names.ts";
import { type DataType, sameType } from "../../core/types/types.ts";
import { parseType } from "../../frontend/sql/schema.ts";
import type { AggregateCallable, Formula } from "../../library/aggregates/record.ts";
import { checkShape, invalid } from "../../library/custom/checks.ts";
import { type Closure, callOf, externalCodes, externalValues, typedCall } from "../../library/custom/closures.ts";
import type {
  AggregateDefinition,
  Definition,
  FunctionDefinition,
  ReducerDefinition,
} from "../../library/custom/definitions.ts";
import { reducerFormula } from "../../library/custom/reducer.ts";
import { type Accepted, implicitTarget } from "../../library/expr/coercion.ts";
import type { Callable, Signature } from "../../library/functions/record.ts";
import type { FunctionRecord } from "./catalog.ts";
import { bindFormula } from "./formula.ts";

const records = new WeakMap<Definition, FunctionRecord>();

/** The records for the `functions` option. */
export function recordsOf(definitions: readonly Definition[]): FunctionRecord[] {
  const byName = new Map<string, FunctionRecord>();
  for (const record of definitions.map(recordOf)) {
    if ((byName.get(record.name) ?? record) !== record)
      throw invalid(`Two different functions are named ${record.name}.`, "Rename one.");
    byName.set(record.name, record);
  }
  return [...byName.values()];
}

export function recordOf(definition: Definition): FunctionRecord {
  return cached(records, definition, () => build(definition));
}

function build(definition: Definition): FunctionRecord {
  checkShape(definition.kind, definition);
  return inContext(`In the ${definition.kind} ${definition.name}`, () => {
    if (definition.kind === "aggregate") return aggregateRecord(definition);
    return definition.kind === "reducer" ? reducerRecord(definition) : functionRecord(definition);
  });
}

function functionRecord(definition: FunctionDefinition): Callable {
  const { name, nulls = false } = definition;
  const types = definition.args.map((arg) => parseType(arg));
  const closure = definition.evaluate as Closure;
  const operation = typedCall(name, parseType(definition.returns), {
    evaluate: (...args) => closure(...externalValues(args, types)),
    emit: (...args) => callOf(closure, externalCodes(args, types)),
  });
  return { name: foldName(name), overloads: [{ ...signatureOf(types), ...operation, acceptsNulls: nulls }] };
}

function reducerRecord(definition: ReducerDefinition): AggregateCallable {
  const types = definition.args.map((arg) => parseType(arg));
  return withFormula(definition, types, reducerFormula(definition, types, parseType(definition.returns)));
}

function aggregateRecord(definition: AggregateDefinition): AggregateCallable {
  const types = Object.values(definition.args).map((arg) => parseType(arg));
  const names = [...Object.keys(definition.args), ...Object.keys(definition.slots)].map(foldName);
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated !== undefined) throw invalid(`Two of the arguments and slots are named ${repeated}.`, "Rename one.");

  const slots = Object.entries(definition.slots).map(([name, slot]) => [
    name,
    { ...slot, type: inContext(`The type of slot ${name}`, () => parseType(slot.type)) },
  ]);
  const formula: Formula = {
    args: Object.keys(definition.args),
    acceptsNulls: definition.nulls,
    ordered: true,
    slots: Object.fromEntries(slots),
    result: definition.result,
    functions: recordsOf(definition.functions ?? []) as Callable[],
  };
  bindFormula(formula, types, { ansi: false }, undefined);
  return withFormula(definition, types, formula);
}

function withFormula(definition: Definition, types: readonly DataType[], formula: Formula): AggregateCallable {
  const overload = { ...signatureOf(types), define: () => formula };
  return { name: foldName(definition.name), aggregate: true, overloads: [overload] };
}

/** The signature that takes just these types, and whatever Spark casts to them implicitly. */
function signatureOf(types: readonly DataType[]): Signature {
  const accepted = types.map(({ kind }): Accepted => (kind === "map" ? "any" : kind));
  return {
    args: accepted,
    coerce(args, ansi) {
      const fits = args.every(({ type }, i) => {
        const whole = types[i].kind === "array" || types[i].kind === "map";
        return whole
          ? type.kind === "void" || sameType(type, types[i])
          : implicitTarget(type, accepted[i], ansi) !== undefined;
      });
      return fits ? types : undefined;
    },
  };
}
