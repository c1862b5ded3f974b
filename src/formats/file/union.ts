/** Files read one after another under one schema: columns are matched by name, and take declared or common types. */

import type { Batch, Column } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import { findNamed, NameIndex } from "../../core/names.ts";
import { quoteName } from "../../core/suggest.ts";
import { type Field, STRING, typeName, VOID } from "../../core/types/types.ts";
import { schemaFlag } from "./declared.ts";
import { checkColumnCount } from "./limits.ts";
import { commonType, nullColumn, recast } from "./recast.ts";
import { type FileSource, type Part, type ReadState, type Splitting, TypesRevised } from "./source.ts";

export interface Member {
  readonly name: string;
  readonly source: FileSource;
}

export class UnionSource implements FileSource {
  fields: readonly Field[] = [];
  readonly #members: readonly Member[];
  readonly #declared: readonly Field[];
  /** For each member, the position among its own fields of each of ours. */
  #positions: (number | undefined)[][] = [];
  #current = 0;

  constructor(members: readonly Member[], declared: readonly Field[]) {
    this.#members = members;
    this.#declared = declared;
    this.#unify();
  }

  get reading(): ReadState | undefined {
    let [bytes, totalBytes] = [0, 0];
    for (const [i, { source }] of this.#members.entries()) {
      if (source.reading?.totalBytes === undefined) return undefined;
      totalBytes += source.reading.totalBytes;
      if (i <= this.#current) bytes += source.reading.bytes;
    }
    return { bytes, totalBytes, canRestart: true };
  }

  get lateColumn(): FileSource["lateColumn"] {
    return this.#members.find(({ source }) => source.lateColumn)?.source.lateColumn;
  }

  /** The members' positions, one member after another. */
  get splitting(): Splitting | undefined {
    const own = this.#members.flatMap(({ source }) => source.splitting ?? []);
    if (own.length < this.#members.length) return undefined;
    return {
      size: own.reduce((sum, { size }) => sum + size, 0),
      files: own.length,
      async boundary(position) {
        let start = 0;
        for (const { size, boundary } of own) {
          if (position < start + size) return start + (position > start ? await boundary(position - start) : 0);
          start += size;
        }
        return start;
      },
    };
  }

  async *batches(names: readonly string[], part?: Part): AsyncGenerator<Batch> {
    if (part) return yield* this.#readPart(names, part);
    try {
      for (const member of this.#members.keys()) {
        this.#current = member;
        yield* this.#read(member, names);
      }
    } catch (error) {
      // Settling every file now spares a fresh start for each one that holds a surprise.
      if (error instanceof TypesRevised) await this.settle(names);
      throw error;
    }
  }

  async settle(names: readonly string[]): Promise<boolean> {
    const before = JSON.stringify(this.fields);
    let revised = false;
    for (const [member, { source }] of this.#members.entries()) {
      if (await source.settle(this.#ownNames(member, names))) revised = true;
    }
    this.#unify();
    return revised || JSON.stringify(this.fields) !== before;
  }

  warnings(names: readonly string[]): string[] {
    return this.#members.flatMap(({ source }, member) => source.warnings(this.#ownNames(member, names)));
  }

  async *#readPart(names: readonly string[], { from, to }: Part): AsyncGenerator<Batch> {
    let start = 0;
    for (const [member, { source }] of this.#members.entries()) {
      const { size } = source.splitting as Splitting;
      const own = { from: Math.max(0, from - start), to: Math.min(size, to - start) };
      this.#current = member;
      if (own.from < own.to) yield* this.#read(member, names, own);
      start += size;
    }
  }

  async *#read(member: number, names: readonly string[], part?: Part): AsyncGenerator<Batch> {
    const { name, source } = this.#members[member];
    const { fields } = this;
    const positions = this.#positions[member];
    const used = this.#used(names);
    let own = source.fields;
    let rows = 0;
    for await (const { length, columns: read } of source.batches(this.#ownNames(member, names), part)) {
      if (source.fields.length > own.length) {
        own = source.fields;
        this.#unify();
        const late = used.find((i) => positions[i] !== this.#positions[member][i]);
        if (late !== undefined) {
          throw new TypesRevised(`${name} has a column ${quoteName(fields[late].name)}`, schemaFlag(fields[late]));
        }
      }
      const columns: Column[] = [];
      for (const i of used) {
        const position = positions[i];
        const type = position === undefined ? fields[i].type : own[position].type;
        const column = position === undefined ? nullColumn(type, length) : read[position];
        const isBlank =
          position !== undefined && type !== fields[i].type && source.inference?.isBlank(own[position].name);
        const isDeclared = findNamed(this.#declared, fields[i].name) !== undefined;
        columns[i] = isBlank
          ? nullColumn(fields[i].type, length)
          : recast(
              column,
              length,
              type,
              fields[i],
              isDeclared,
              (row, text) => this.#revision(name, i) ?? misfit(name, rows + row, fields[i], text),
            );
      }
      rows += length;
      yield { length, columns };
    }
  }

  /** Where `double` would round one file's number, the fractions that others hold as text may do as decimals. */
  #revision(path: string, column: number): TypesRevised | undefined {
    const { name, type } = this.fields[column];
    if (type.kind !== "double" || findNamed(this.#declared, name)) return undefined;
    const changes = this.#members.map(({ source }, member) => {
      const position = this.#positions[member][column];
      return position !== undefined && source.inference?.keepExact(source.fields[position].name);
    });
    if (!changes.includes(true)) return undefined;
    this.#unify();
    const surprise = `${path} has a number in column ${quoteName(name)} that double would round`;
    return new TypesRevised(surprise, schemaFlag(this.fields[column]));
  }

  #used(names: readonly string[]): number[] {
    const wanted = new Set(names);
    return this.fields.flatMap(({ name }, i) => (wanted.has(name) ? [i] : []));
  }

  #ownNames(member: number, names: readonly string[]): string[] {
    const own = this.#members[member].source.fields;
    return this.#used(names).flatMap((i) => own[this.#positions[member][i] ?? -1]?.name ?? []);
  }

  /** Known columns keep their places. Names match in any case, unless one file has both. */
  #unify(): void {
    const merged: Field[] = this.fields.map(({ name }) => ({ name, type: VOID, nullable: false }));
    const fields = this.#members.map(({ source }) => source.fields);
    const index = new NameIndex(merged.map(({ name }) => name));
    this.#positions = this.#members.map(({ name: path, source }, member) => {
      const own = fields[member];
      const exact = new Set(own.map(({ name }) => name));
      const positions: number[] = [];
      own.forEach(({ name, type, nullable }, position) => {
        let i = index.find(name);
        if (i === undefined || i in positions || (merged[i].name !== name && exact.has(merged[i].name))) {
          i = merged.push({ name, type: VOID, nullable }) - 1;
          index.add(name);
        }
        const shown = source.inference?.isBlank(name) ? VOID : type;
        merged[i] = { ...merged[i], type: commonType(merged[i].type, shown), nullable: merged[i].nullable || nullable };
        positions[i] = position;
      });
      checkColumnCount(merged.length, `${path}, with the files before it,`);
      return positions;
    });
    this.fields = merged.map(({ name, type, nullable }, i) => {
      const declared = findNamed(this.#declared, name);
      if (declared) return { ...declared, name };
      if (type.kind === "string") this.#keepAsText(i, fields);
      const isEverywhere = this.#positions.every((positions) => i in positions);
      return { name, type: type.kind === "void" ? STRING : type, nullable: nullable || !isEverywhere };
    });
  }

  /** Numbers that share a column with text stay as they are written. */
  #keepAsText(column: number, fields: readonly (readonly Field[])[]): void {
    this.#members.forEach(({ source }, member) => {
      const position = this.#positions[member][column];
      if (position !== undefined) source.inference?.keepAsText(fields[member][position].name);
    });
  }
}

function misfit(path: string, row: number, { name, type }: Field, text: string | null): SinterError {
  const place = `${path}, row ${row + 1}, column ${quoteName(name)}`;
  const rule = text === null ? "declared not null" : typeName(type);
  const reason = `${place}: ${JSON.stringify(text?.slice(0, 60) ?? null)} does not fit: the column is ${rule}.`;
  return new SinterError("CAST_INVALID_INPUT", reason, { hint: "Declare another type with --schema." });
}
