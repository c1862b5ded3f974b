/** Emits the updates of one group's slots. */

import { type Code, code, ifElse, join } from "../../core/code/code.ts";
import { CARRY_LIMIT, extremeLogOf, readCarried, writeCarried } from "../../exec/loops/vector.ts";
import { incrementOf } from "../../library/expr/increment.ts";
import { branchesOf, type CallExpr, type ColumnExpr, caseOf, type Expr } from "../../library/expr/nodes.ts";
import { columnsOf } from "../../library/expr/walk.ts";
import type { ByteRange } from "../expression/bytes.ts";
import { isWhole } from "../expression/bytes.ts";
import type { Emitter } from "../expression/emitter.ts";
import { isTrue, type Val } from "../expression/value.ts";
import { type Cell, cellOf, readCell, writeCell } from "../loop/cells.ts";
import type { Writer } from "../loop/writer.ts";
import type { CompiledLayout } from "./layout.ts";

export interface Assignment {
  readonly vector: number;
  readonly expr: Expr;
  /** Given if the slot keeps the least or greatest of strings that come as UTF-8. */
  readonly extreme?: { readonly sign: number; readonly bytes: ByteRange } | undefined;
}

/** `global`: the one group. `fixed`: group `g`, in vectors that the loop captures. `growing`: group `g`, in vectors that it reads at each call. */
export type Placement = "global" | "fixed" | "growing";

/** The slots of the current group. In expressions, vector `v` is the column `firstSlot + layout.owners[v]`. */
export class Slots {
  readonly #writer: Writer;
  readonly #layout: CompiledLayout;
  readonly #placement: Placement;
  readonly #split: boolean;
  readonly #vectors: ReadonlyMap<number, number>;
  readonly #cells: Cell[] = [];
  readonly #present = new Set<number>();

  constructor(writer: Writer, layout: CompiledLayout, firstSlot: number, placement: Placement, split: boolean) {
    this.#writer = writer;
    this.#layout = layout;
    this.#placement = placement;
    this.#split = split;
    this.#vectors = new Map(layout.owners.map((slot, vector) => [firstSlot + slot, vector]));
  }

  /** The column's value, if it is a slot. */
  read({ index }: ColumnExpr): Val | undefined {
    const vector = this.#vectors.get(index);
    if (vector === undefined) return undefined;
    if (!this.#layout.vectors[vector].carried) return readCell(this.#writer, this.#cell(vector));
    return { code: this.#writer.const(code`v`, code`${readCarried}(${this.#whole(vector)})`) };
  }

  /** Makes the assignments as if all at once: each expression sees the slots as they were. */
  assign(emitter: Emitter, assignments: readonly Assignment[]): void {
    const changes = assignments.filter(({ vector, expr, extreme }) => {
      if (extreme) {
        this.#logExtreme(emitter, vector, extreme);
        return false;
      }
      const logged = this.#layout.vectors[vector].addAll && expr.kind === "call" && expr.operation.addAll;
      if (logged) this.#log(emitter, vector, expr.args[1]);
      return !logged && !this.#isSlot(expr, vector);
    });
    for (const related of this.related(changes)) {
      const conditions = new Set(related.flatMap(({ expr }) => (expr.kind === "case" ? [expr.args[0]] : [])));
      const isSmall = related.every(({ expr }) => !emitter.hasParts(expr));
      if (conditions.size === 1 && isSmall) this.#branch(emitter, related, [...conditions][0]);
      else this.#store(emitter, related);
    }
  }

  /** Tests the condition once for all the slots, so that a slot that keeps its value is not even read. */
  #branch(emitter: Emitter, assignments: readonly Assignment[], condition: Expr): void {
    const test = isTrue(emitter.value(condition));
    const [taken, untaken] = [true, false].map((holds) => {
      const side = assignments.map(({ vector, expr }) => {
        if (expr.kind !== "case") return { vector, expr };
        const { branches, otherwise } = branchesOf(expr);
        return { vector, expr: holds ? branches[0][1] : caseOf(branches.slice(1), otherwise) };
      });
      const [tested] = condition.kind === "isNull" && !holds ? condition.args : [];
      return emitter.scope(() => this.#knowingPresent(emitter, tested, () => this.assign(emitter, side)));
    });
    this.#writer.write(ifElse(test, taken, untaken));
  }

  /** Where a slot has just been found not to be null, its flag is neither tested nor cleared again. */
  #knowingPresent(emitter: Emitter, tested: Expr | undefined, write: () => void): void {
    const vector = tested?.kind === "column" ? this.#vectors.get(tested.index) : undefined;
    if (tested && vector !== undefined) {
      emitter.provide(tested, { code: emitter.value(tested).code });
      this.#present.add(vector);
    }
    write();
    this.#present.delete(vector ?? -1);
  }

  #store(emitter: Emitter, assignments: readonly Assignment[]): void {
    const increments = assignments.map(({ vector, expr }) => {
      const increment = this.#layout.vectors[vector].carried
        ? incrementOf(expr, (arg) => this.#isSlot(arg, vector))
        : undefined;
      // A sum that is a part would compute its increment again, from slots that may have been written by then.
      const isPart = emitter.cutOf?.(expr).isPart;
      const narrow = increment && !isPart && emitter.kindOf(increment) === "number" ? increment : undefined;
      emitter.value(narrow ?? expr);
      return narrow;
    });
    assignments.forEach(({ vector, expr }, i) => {
      const increment = increments[i];
      if (increment) this.#addCarried(emitter, vector, expr as CallExpr, increment);
      else if (this.#layout.vectors[vector].carried) this.#writeCarried(emitter, vector, expr);
      else {
        const staysPresent = this.#present.has(vector) && !emitter.value(expr).isNull;
        writeCell(emitter, staysPresent ? { ...this.#cell(vector), nulls: undefined } : this.#cell(vector), expr);
      }
    });
  }

  #log(emitter: Emitter, vector: number, value: Expr): void {
    const writer = this.#writer;
    const [page, groups, values, count] = [code`page`, code`loggedGroups`, code`logged`, code`logCount`].map((name) =>
      writer.fresh(name),
    );
    writer.techniques.add("values are logged, and sorted into their groups' lists at the end");
    writer.prologue.push(
      code`const ${page} = frame.vectors[${vector}].log.reserve((to - from) * ${writer.fanOut}, frame.vectors[${vector}].values.length);`,
      code`const { groups: ${groups}, values: ${values} } = ${page};`,
      code`let ${count} = ${page}.count;`,
    );
    writer.epilogue.push(code`${page}.count = ${count};`);
    if (this.#placement !== "global") writer.write(code`${groups}[${count}] = g;`);
    writer.write(code`${values}[${count}++] = ${emitter.value(value).code};`);
  }

  #logExtreme(emitter: Emitter, vector: number, { sign, bytes }: NonNullable<Assignment["extreme"]>): void {
    const writer = this.#writer;
    const prefix = isWhole(bytes) ? code`${emitter.value(bytes[0]).code}.prefix` : code`""`;
    const log = writer.atCall(
      code`extremes${vector}`,
      code`${extremeLogOf}(frame.vectors[${vector}], ${sign}, ${prefix})`,
    );
    const args = [this.#placement === "global" ? code`0` : code`g`, ...bytes.map((part) => emitter.value(part).code)];
    writer.techniques.add("the least or greatest string stays UTF-8 until the end");
    writer.write(code`${log}.add(${join(args)});`);
  }

  #addCarried(emitter: Emitter, vector: number, sum: CallExpr, increment: Expr): void {
    const { value } = this.#cell(vector);
    const total = this.#writer.const(code`v`, code`${value} + ${emitter.value(increment).code}`);
    this.#writer.write(code`if (Math.abs(${total}) <= ${CARRY_LIMIT}) ${value} = ${total};`);
    emitter.block(code`else`, () => this.#writeCarried(emitter, vector, sum));
  }

  #writeCarried(emitter: Emitter, vector: number, expr: Expr): void {
    const total = emitter.as(expr, "bigint");
    this.#writer.write(code`${writeCarried}(${this.#whole(vector)}, ${total});`);
  }

  /** Splits assignments into sets that do not read one another's slots. */
  related(assignments: readonly Assignment[]): Assignment[][] {
    const setOf = new Map(assignments.map((assignment) => [assignment.vector, [assignment]]));
    for (const { vector, expr } of assignments) {
      for (const index of columnsOf([expr])) {
        const own = setOf.get(vector) as Assignment[];
        const other = setOf.get(this.#vectors.get(index) ?? -1);
        if (!other || other === own) continue;
        own.push(...other);
        for (const moved of other) setOf.set(moved.vector, own);
      }
    }
    return [...new Set(setOf.values())];
  }

  #isSlot(expr: Expr, vector: number): boolean {
    return expr.kind === "column" && this.#vectors.get(expr.index) === vector;
  }

  #whole(vector: number): Code {
    return code`frame.vectors[${vector}], ${this.#placement === "global" ? 0 : code`g`}`;
  }

  #cell(vector: number): Cell {
    this.#cells[vector] ??= this.#locate(vector);
    return this.#cells[vector];
  }

  #locate(vector: number): Cell {
    const shape = this.#layout.vectors[vector];
    const global = this.#placement === "global";
    const at = global ? code`0` : code`g`;
    const cell = cellOf(this.#writer, vector, shape, at, code`slot`, this.#placement !== "growing");
    // A number stays in a register while a loop in one piece runs. A bigint is only unboxed in its cell.
    if (!global || this.#split || shape.storage !== "numbers" || shape.carried) return cell;
    const local = code`held${vector}`;
    this.#writer.prologue.push(code`let ${local} = ${cell.value};`);
    this.#writer.epilogue.push(code`${cell.value} = ${local};`);
    return { ...cell, value: local };
  }
}
