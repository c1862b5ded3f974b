/** Files read one after another under one schema: columns are matched by name, and take declared or common types. */

import type { Batch, Column } from "../../columns/column.ts";
import { SinterError } from "../../core/errors.ts";
import { findNamed, NameIndex } from "../../core/names.ts";
import { quoteName } from "../../core/suggest.ts";
import { type DataType, type Field, STRING, sameType, typeName, VOID } from "../../core/types/types.ts";
import type { ScanRequest, Split } from "../../exec/scan.ts";
import { alwaysFits, coerce, commonType, nullColumn } from "./coerce.ts";
import { schemaFlag } from "./declared.ts";
import { checkColumnCount } from "./limits.ts";
import { type FileScan, type FileSource, type ReadState, type Splitting, TypesRevised } from "./source.ts";
import { splitAt, WHOLE } from "./splits.ts";

export interface Member {
  readonly name: string;
  readonly source: FileSource;
}

export class UnionSource implements FileSource {
  fields: readonly Field[] = [];
  readonly #members: readonly Member[];
  readonly #declared: readonly Field[];
  /** `#positions[member][i]` is the position of the union's field `i` among that member's own fields. */
  #positions: (number | undefined)[][] = [];
  #current = 0;

  constructor(members: readonly Member[], declared: readonly Field[]) {
    this.#members = members;
    this.#declared = declared;
    this.#unify();
  }

  get readState(): ReadState | undefined {
    let [bytes, totalBytes] = [0, 0];
    for (const [i, { source }] of this.#members.entries()) {
      if (source.readState?.totalBytes === undefined) return undefined;
      totalBytes += source.readState.totalBytes;
      if (i <= this.#current) bytes += source.readState.bytes;
    }
    return { bytes, totalBytes, canRestart: true };
  }

  get lateColumn(): FileSource["lateColumn"] {
    return this.#members.find(({ source }) => source.lateColumn)?.source.lateColumn;
  }

  /** The positions of splits run through the members as if they were concatenated. */
  get splitting(): Splitting | undefined {
    const own = this.#members.flatMap(({ source }) => source.splitting ?? []);
    if (own.length < this.#members.length) return undefined;
    return { size: own.reduce((sum, { size }) => sum + size, 0), files: own.length };
  }

  scan(request: ScanRequest): FileScan {
    const { splitting } = this;
    const boundary = (position: number) => this.#boundary(request, position);
    return {
      splits: async (fractions) => (splitting ? splitAt(fractions, splitting.size, boundary) : [WHOLE]),
      read: (split) => (splitting && split ? this.#readSplit(request, split) : this.#readAll(request)),
    };
  }

  async finalizeTypes(names: readonly string[]): Promise<boolean> {
    const before = JSON.stringify(this.fields);
    let revised = false;
    for (const [member, { source }] of this.#members.entries()) {
      if (await source.finalizeTypes(this.#ownNames(member, names))) revised = true;
    }
    this.#unify();
    return revised || JSON.stringify(this.fields) !== before;
  }

  warnings(names: readonly string[]): string[] {
    return this.#members.flatMap(({ source }, member) => source.warnings(this.#ownNames(member, names)));
  }

  async #boundary(request: ScanRequest, position: number): Promise<number> {
    let start = 0;
    for (const [member, { source }] of this.#members.entries()) {
      const { size } = source.splitting as Splitting;
      if (position < start + size) {
        const fraction = (position - start) / size;
        const [, second] = await source.scan(this.#ownRequest(member, request)).splits([fraction]);
        return start + (second?.from ?? Math.round(fraction) * size);
      }
      start += size;
    }
    return start;
  }

  async *#readAll(request: ScanRequest): AsyncGenerator<Batch> {
    try {
      for (const member of this.#members.keys()) yield* this.#read(member, request);
    } catch (error) {
      // Finalizing every file's types at once avoids a restart for each file that would revise them.
      if (error instanceof TypesRevised) await this.finalizeTypes(request.columns.map((i) => this.fields[i].name));
      throw error;
    }
  }

  async *#readSplit(request: ScanRequest, { from, to }: Split): AsyncGenerator<Batch> {
    let start = 0;
    for (const [member, { source }] of this.#members.entries()) {
      const { size } = source.splitting as Splitting;
      const own = { from: Math.max(0, from - start), to: Math.min(size, to - start) };
      if (own.from < own.to) yield* this.#read(member, request, own);
      start += size;
    }
  }

  /**
   * The request in terms of one member's own columns. A predicate is passed on only where the member's column has the
   * union's type. None is passed on if a value may fail to fit, because that error counts the rows before the value.
   */
  #ownRequest(member: number, { columns, predicates }: ScanRequest): ScanRequest {
    const positions = this.#positions[member];
    const own = this.#members[member].source.fields;
    const ownType = (i: number): DataType => own[positions[i] ?? -1]?.type ?? this.fields[i].type;
    const maySkip = columns.every((i) => alwaysFits(ownType(i), this.fields[i]));
    return {
      columns: columns.flatMap((i) => positions[i] ?? []).sort((a, b) => a - b),
      predicates: predicates.flatMap((predicate) => {
        const column = positions[predicate.column];
        const applies =
          maySkip && column !== undefined && sameType(own[column].type, this.fields[predicate.column].type);
        return applies ? [{ ...predicate, column }] : [];
      }),
    };
  }

  async *#read(member: number, request: ScanRequest, split?: Split): AsyncGenerator<Batch> {
    const { name, source } = this.#members[member];
    const { fields } = this;
    const positions = this.#positions[member];
    const used = request.columns;
    this.#current = member;
    let own = source.fields;
    const isBlank = (i: number): boolean => {
      const position = positions[i];
      return position !== undefined && source.inference?.isBlank(own[position].name) === true;
    };
    let blanks = used.filter(isBlank);
    let rows = 0;
    for await (const { length, columns: read } of source.scan(this.#ownRequest(member, request)).read(split)) {
      if (source.fields.length > own.length || !blanks.every(isBlank)) {
        own = source.fields;
        blanks = blanks.filter(isBlank);
        this.#unify();
        const changed = used.find(
          (i) => positions[i] !== this.#positions[member][i] || !sameType(fields[i].type, this.fields[i].type),
        );
        if (changed !== undefined) {
          const field = fields[changed];
          throw new TypesRevised(`${name} has a column ${quoteName(field.name)}`, schemaFlag(this.fields[changed]));
        }
      }
      const columns: Column[] = [];
      for (const i of used) {
        const position = positions[i];
        const type = position === undefined ? fields[i].type : own[position].type;
        const column = position === undefined ? nullColumn(type, length) : read[position];
        const isDeclared = findNamed(this.#declared, fields[i].name) !== undefined;
        const failure = (row: number, text: string | null): Error =>
          this.#retryAsDecimal(name, i) ?? castError(name, rows + row, fields[i], text);
        columns[i] =
          type !== fields[i].type && isBlank(i)
            ? nullColumn(fields[i].type, length)
            : coerce(column, length, type, fields[i], isDeclared, failure);
      }
      rows += length;
      yield { length, columns };
    }
  }

  /** Handles a number that `double` would round, by trying to read the column as decimal in the text files. */
  #retryAsDecimal(path: string, column: number): TypesRevised | undefined {
    const { name, type } = this.fields[column];
    if (type.kind !== "double" || findNamed(this.#declared, name)) return undefined;
    const changes = this.#members.map(({ source }, member) => {
      const position = this.#positions[member][column];
      return position !== undefined && source.inference?.keepExact(source.fields[position].name);
    });
    if (!changes.includes(true)) return undefined;
    this.#unify();
    const reason = `${path} has a number in column ${quoteName(name)} that double would round`;
    return new TypesRevised(reason, schemaFlag(this.fields[column]));
  }

  #ownNames(member: number, names: readonly string[]): string[] {
    const wanted = new Set(names);
    const own = this.#members[member].source.fields;
    const used = this.fields.flatMap(({ name }, i) => (wanted.has(name) ? [i] : []));
    return used.flatMap((i) => own[this.#positions[member][i] ?? -1]?.name ?? []);
  }

  /**
   * Merges the members' fields. Known columns keep their positions. Names match case-insensitively, unless one file has
   * both spellings.
   */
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
        const inferred = source.inference?.isBlank(name) ? VOID : type;
        const known = merged[i];
        merged[i] = { ...known, type: commonType(known.type, inferred), nullable: known.nullable || nullable };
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

  /** Numbers in a column that is text in another file are read as text too, which preserves their spelling. */
  #keepAsText(column: number, fields: readonly (readonly Field[])[]): void {
    this.#members.forEach(({ source }, member) => {
      const position = this.#positions[member][column];
      if (position !== undefined) source.inference?.keepAsText(fields[member][position].name);
    });
  }
}

function castError(path: string, row: number, { name, type }: Field, text: string | null): SinterError {
  const place = `${path}, row ${row + 1}, column ${quoteName(name)}`;
  const rule = text === null ? "declared not null" : typeName(type);
  const reason = `${place}: ${JSON.stringify(text?.slice(0, 60) ?? null)} does not fit: the column is ${rule}.`;
  return new SinterError("CAST_INVALID_INPUT", reason, { hint: "Declare another type with --schema." });
}
