/** What a pipeline reads, and the code that reads it. */

import { halvesOf } from "../../columns/arrays.ts";
import { type Code, code } from "../../core/code/code.ts";
import { INT32, range, rangeOfType, within } from "../../core/types/range.ts";
import { isFloating, isLong } from "../../core/types/types.ts";
import type { Signature } from "../../exec/loops/loop.ts";
import type { ColumnShape, Facts, Read, Shape } from "../../exec/loops/shape.ts";
import type { ColumnExpr, Expr, ParameterExpr } from "../../library/expr/nodes.ts";
import { columnsOf, nodesOf } from "../../library/expr/walk.ts";
import { type Aggregate, type AggregateCall, expressionsOf, fanOutOf, type Pipeline } from "../../plan/plan.ts";
import type { InputFacts } from "../expression/analysis.ts";
import { utf8Column } from "../expression/bytes.ts";
import type { RowSource } from "../expression/emitter.ts";
import { convert, representation, type Val } from "../expression/value.ts";
import type { Writer } from "./writer.ts";

/** A signature, with what is known of the columns that the pipeline's operators add. */
export interface PipelineSignature extends Signature {
  readonly added?: ReadonlyMap<number, ColumnShape>;
}

export function signatureOf(pipeline: Pipeline): PipelineSignature {
  const { input, operators, sink } = pipeline;
  const { reads, parameters } = readsOf(expressionsOf(pipeline), sink.kind === "aggregate" ? sink : undefined);
  const added = new Map<number, ColumnShape>();
  for (const operator of operators) {
    if (operator.kind === "expand")
      added.set(operator.position, { storage: "numbers", nullable: false, range: range(0, operator.copies - 1) });
  }
  const own = reads.filter(({ position }) => position < input.length);
  return { reads: own, parameters, fanOut: fanOutOf(operators), added };
}

/** The floating columns that a call takes as they are, and that its slots put to a test which a range may decide. */
function testedColumns({ args, slots }: AggregateCall): number[] {
  const tests = [...nodesOf(slots.map(({ update }) => update))].flatMap((node) =>
    node.kind === "call" && node.type.kind === "boolean" && node.operation.bounded ? node.args : [],
  );
  const operands = tests.flatMap((operand) => (operand.kind === "column" && args[operand.index - slots.length]) || []);
  return operands.flatMap((arg) => (arg.kind === "column" && isFloating(arg.type) ? arg.index : []));
}

/** The columns and parameters that the expressions read. An aggregation says which columns' ranges matter. */
export function readsOf(exprs: readonly Expr[], aggregate?: Aggregate): Omit<Signature, "fanOut"> {
  const { keys = [], calls = [] } = aggregate ?? {};
  const tested = new Set(calls.flatMap(testedColumns));
  const isInteger = ({ type }: Expr): boolean => rangeOfType(type) !== undefined || isLong(type);
  const inKeys = new Set(columnsOf(keys));
  // A double is hashed as it is, but an integer made of one may be indexed directly.
  const inComputed = new Set(columnsOf(keys.filter(isInteger)));
  const reads = new Map<number, Read>();
  const parameters = new Map<string, ParameterExpr>();
  for (const node of nodesOf(exprs)) {
    if (node.kind === "parameter") parameters.set(node.name, node);
    if (node.kind !== "column") continue;
    const measured = isFloating(node.type) ? inComputed.has(node.index) : inKeys.has(node.index) && isInteger(node);
    reads.set(node.index, { position: node.index, type: node.type, measured, tested: tested.has(node.index) });
  }
  return {
    reads: [...reads.values()].sort((a, b) => a.position - b.position),
    parameters: [...parameters.values()].map(({ name, type }) => ({ name, type })),
  };
}

/** Finds a column's or a parameter's part of a shape. */
export class Inputs<C extends Facts = ColumnShape> implements InputFacts {
  readonly signature: PipelineSignature;
  readonly #columns: ReadonlyMap<number, C>;
  readonly #parameters: ReadonlyMap<string, number>;
  readonly #shape: Shape<C>;

  constructor(signature: PipelineSignature, shape: Shape<C>) {
    const { reads, parameters } = signature;
    this.signature = signature;
    this.#columns = new Map(reads.map(({ position }, i) => [position, shape.columns[i]]));
    this.#parameters = new Map(parameters.map(({ name }, i) => [name, i]));
    this.#shape = shape;
  }

  column(index: number): C {
    return (this.#columns.get(index) ?? this.signature.added?.get(index)) as C;
  }

  parameter(name: string): Facts {
    return this.#shape.parameters[this.positionOf(name)];
  }

  positionOf(parameter: string): number {
    return this.#parameters.get(parameter) as number;
  }
}

/** The inputs of a loop, which knows how each column is stored. */
export class LoopInputs extends Inputs {
  asBytes(index: number): Expr | undefined {
    return this.column(index)?.storage === "utf8" ? utf8Column(index) : undefined;
  }
}

/** The variable that holds a column which an operator adds. */
export const addedColumn = (position: number): Code => code`added${position}`;

/** Reading the halves of a 64-bit integer is several times faster than Number() of a bigint. */
export const capturedHalves = (writer: Writer, index: number): Code =>
  writer.atBind(code`halves${index}`, code`${halvesOf}(input.columns[${index}].values)`);

/** Reads row `i` of the batch that the loop was bound to. */
export function batchRow(writer: Writer, inputs: Inputs): RowSource {
  const capture = (index: number, name: Code, part: Code): Code =>
    writer.atBind(code`${name}${index}`, code`input.columns[${index}].${part}`);
  // Plain arrays and dictionaries are read from the frame at each call, so they need no buffer.
  const fromFrame = (index: number, name: Code, part: Code): Code =>
    writer.atCall(code`${name}${index}`, code`frame.columns[${index}].${part}`);
  const cellAt = (index: number): Code =>
    inputs.column(index).storage === "objects"
      ? code`${fromFrame(index, code`column`, code`values`)}[${batchPosition(writer)}]`
      : code`${capture(index, code`column`, code`values`)}[i]`;
  const dictionary = (index: number): Code => fromFrame(index, code`dictionary`, code`dictionary`);
  const isNull = (index: number): Code | undefined =>
    inputs.column(index).nullable ? code`${capture(index, code`nulls`, code`nulls`)}[i] !== 0` : undefined;

  const read = ({ index, type }: ColumnExpr, nullFlag: Code | undefined): Code => {
    const { storage, range } = inputs.column(index);
    const kind = representation(type, range);
    if (storage === "int64" && range) {
      const halves = capturedHalves(writer, index);
      return within(range, INT32)
        ? code`${halves}[2 * i]`
        : code`${halves}[2 * i + 1] * ${2 ** 32} + (${halves}[2 * i] >>> 0)`;
    }
    const cell = cellAt(index);
    if (storage === "utf8") return cell;
    if (storage === "dictionary")
      return nullFlag ? code`${nullFlag} ? null : ${dictionary(index)}[${cell}]` : code`${dictionary(index)}[${cell}]`;
    if (kind === "boolean") return code`${cell} !== 0`;
    if (kind === "object" || isFloating(type)) return cell;
    const value = convert(cell, storage === "numbers" ? "number" : "bigint", kind);
    const ignoresNulls = storage === "int64" || (storage === "numbers" && kind === "number");
    return nullFlag && !ignoresNulls ? code`${nullFlag} ? ${kind === "number" ? 0 : 0n} : ${value}` : value;
  };

  return {
    column(expr): Val {
      if (inputs.signature.added?.has(expr.index)) return { code: addedColumn(expr.index) };
      if (expr.type.kind === "opaque" && inputs.column(expr.index).storage === "utf8")
        return { code: fromFrame(expr.index, code`heap`, code`heap`) };
      const test = isNull(expr.index);
      const flag = test && writer.const(code`n`, test);
      const { storage, range } = inputs.column(expr.index);
      const asBigint = storage === "int64" && range ? cellAt(expr.index) : undefined;
      return { code: writer.const(code`v`, read(expr, flag)), isNull: flag, asBigint };
    },
    parameter({ name, type }): Val {
      const position = inputs.positionOf(name);
      const { nullable, range } = inputs.parameter(name);
      const given = code`frame.parameters[${position}]`;
      const unboxed = {
        boolean: code`${given} === true`,
        number: code`Number(${given})`,
        bigint: code`${given} ?? 0n`,
        object: given,
      }[representation(type, range)];
      return {
        code: writer.atCall(code`p${position}`, unboxed),
        isNull: nullable ? writer.atCall(code`pNull${position}`, code`${given} === null`) : undefined,
      };
    },
    encoded(index) {
      if (inputs.column(index)?.storage !== "dictionary") return undefined;
      return {
        get dictionary() {
          return dictionary(index);
        },
        code: cellAt(index),
        isNull: isNull(index),
      };
    },
  };
}

/** The position of row `i` in the batch, which differs from `i` where the loop reads the input buffers. */
export const batchPosition = (writer: Writer): Code => code`${writer.atCall(code`offset`, code`frame.offset | 0`)} + i`;
