/** Narrows down how to read one column, as its cells are seen. */

import { SinterError } from "../../core/errors.ts";
import { quoteName } from "../../core/suggest.ts";
import { type Field, STRING, sameType, typeName, type Value } from "../../core/types/types.ts";
import { schemaFlag } from "../file/declared.ts";
import { TypesRevised } from "../file/source.ts";
import type { Dialect } from "./cells.ts";
import type { CellParser } from "./parsers.ts";

interface Sighting {
  readonly text: string;
  readonly line: number;
}

const POLLED_CELLS = 100;
/** Only text is longer. A double written out in full takes about 1,100 characters. */
const LONGEST_FIGURE = 4096;

export class ColumnGuess {
  readonly name: string;
  readonly dialect: Dialect;
  readonly #declared: Field | undefined;
  /** The readings that fit every cell so far, the best first. */
  #candidates: readonly CellParser[];
  #sawValue = false;
  /** The cell that last changed the reading. */
  #turning: Sighting | undefined;
  /** A cell to which two of the candidates gave different values. */
  #disputed: Sighting | undefined;
  #nested: Sighting | undefined;
  /** The cell that made the column text, unless it is a code. */
  #spoiler: Sighting | undefined;
  /** Of the first cells since, how many were seen, and how many of those are figures. */
  #polled = 0;
  #figures = 0;
  /** Whether numbers or dates came before the spoiler. */
  #spoiltValues = false;

  constructor(name: string, candidates: readonly CellParser[], dialect: Dialect, declared?: Field) {
    this.name = name;
    this.#candidates = candidates;
    this.dialect = dialect;
    this.#declared = declared;
  }

  get parser(): CellParser {
    return this.isBlank ? this.dialect.text : this.#candidates[0];
  }

  get field(): Field {
    return { name: this.name, type: this.parser.type, nullable: this.#declared?.nullable ?? true };
  }

  get isBlank(): boolean {
    return !this.#sawValue && !this.#declared;
  }

  /** Whether the column is text, whatever else it holds. */
  get isText(): boolean {
    return this.#candidates[0] === this.dialect.text;
  }

  get isAmbiguous(): boolean {
    return this.#disputed !== undefined && this.#rival() !== undefined;
  }

  /** The convention that the column's cells have shown to be theirs, as a flag. */
  get convention(): string | undefined {
    return this.#sawValue && !this.#rival() ? this.parser.flag : undefined;
  }

  /** Takes a cell into account, and gives its value under the best reading that is left. */
  observe(text: string, line: number): Value {
    const { dialect } = this;
    if (text === "" || (!this.isText && dialect.isMissing(text))) return this.#null({ text, line });
    if (!this.#declared && dialect.isNested?.(text)) this.#nested ??= { text, line };
    if (this.isText) return this.#poll(text);

    const before = this.parser;
    const trimmed = text.trim();
    const possible = this.#candidates.filter((parser) => parser === dialect.text || trimmed.length <= LONGEST_FIGURE);
    const parsers = possible.map((parser) => parser.widened?.(trimmed) ?? parser);
    const values = parsers.map((parser) => parser.parse(parser === dialect.text ? text : trimmed));
    const value = values.find((value) => value !== undefined);
    if (value === undefined) throw this.#misfit({ text, line }, `is declared ${typeName(before.type)}`);
    if (value === null) return this.#null({ text, line });
    this.#candidates = parsers.filter((_, i) => values[i] !== undefined);

    const rival = this.#disputed ? undefined : this.#rival();
    if (rival && String(values[parsers.indexOf(rival)]) !== String(value) && dialect.isDoubtful(text)) {
      this.#disputed = { text, line };
    }
    if (this.isText && !/^[+0]\d+$/.test(text)) {
      this.#spoiler = { text, line };
      this.#spoiltValues = this.#sawValue;
      this.#poll(text);
    }
    this.#sawValue = true;
    if (this.parser !== before) this.#turning = { text, line };
    return value;
  }

  keepAsText(): void {
    this.#candidates = [this.dialect.text];
    this.#sawValue = true;
  }

  /** Rules out `double` while a decimal fits, and says whether the reading changed. */
  keepExact(): boolean {
    const before = this.parser;
    if (!this.#candidates.some(({ type }) => type.kind === "decimal")) return false;
    this.#candidates = this.#candidates.filter(({ type, rounds }) => type.kind !== "double" || rounds);
    return this.parser !== before;
  }

  /** Settles an ambiguity by the conventions that were met elsewhere, if those favour one side. */
  follow(conventions: ReadonlySet<string>): void {
    const sides = [this.parser.flag, this.#rival()?.flag].filter((flag) => flag && conventions.has(flag));
    if (!this.isAmbiguous || sides.length !== 1) return;
    this.#candidates = this.#candidates.filter(({ flag }) => flag === undefined || flag === sides[0]);
  }

  /** Call this once the whole column has been seen. */
  refuseAmbiguity(): void {
    const rival = this.#rival();
    if (!this.#disputed || !rival) return;
    const reason = `${this.#describe(this.#disputed)} can be read in two ways, and no other row settles which.`;
    throw new SinterError("AMBIGUOUS_VALUE", reason, { hint: `Pass ${this.parser.flag} or ${rival.flag}.` });
  }

  /** Call this when the column's values are wanted. */
  refuseNesting(): void {
    if (!this.#nested) return;
    const reason = `${this.#describe(this.#nested)} is a nested value, which a query cannot use.`;
    const hint = `Leave the column out, or read it as JSON text with ${schemaFlag({ ...this.field, type: STRING })}.`;
    throw new SinterError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", reason, { hint });
  }

  /** Says why cells that were taken with an earlier reading must be read again. */
  revision(earlier: CellParser): TypesRevised {
    const { type, flag } = this.parser;
    if (this.#disputed && flag && sameType(type, earlier.type)) {
      return new TypesRevised(`${this.#describe(this.#disputed)} can be read in two ways until later rows`, flag);
    }
    const place = this.#turning ? this.#describe(this.#turning) : this.dialect.name;
    return new TypesRevised(`${place} makes the column ${typeName(type)}`, schemaFlag(this.field));
  }

  warning(): string | undefined {
    const remedy = "Give its type with --schema to silence this.";
    if (this.parser.rounds && this.#turning) {
      return `${this.#describe(this.#turning)} leaves no exact type for the column, so it is rounded to double. ${remedy}`;
    }
    if (!this.#spoiler || (!this.#spoiltValues && this.#figures * 2 < this.#polled)) return undefined;
    return `${this.#describe(this.#spoiler)} is not inferred as a number or a date, so the column is read as text. ${remedy}`;
  }

  #null(sighting: Sighting): null {
    if (this.#declared?.nullable === false) throw this.#misfit(sighting, "is declared not null");
    return null;
  }

  #poll(text: string): Value {
    if (this.#polled < POLLED_CELLS) {
      this.#polled++;
      if (this.dialect.isFigure(text)) this.#figures++;
    }
    return this.dialect.text.parse(text) as Value;
  }

  #rival(): CellParser | undefined {
    const [best] = this.#candidates;
    return this.#candidates.find(({ flag }) => flag !== undefined && flag !== best.flag);
  }

  #misfit(sighting: Sighting, rule: string): SinterError {
    const hint = "Mend the value, or declare another type with --schema.";
    return new SinterError("CAST_INVALID_INPUT", `${this.#describe(sighting)} does not fit: the column ${rule}.`, {
      hint,
    });
  }

  #describe({ text, line }: Sighting): string {
    const value = text && (this.dialect.text.parse(text) as string);
    const shown = JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
    return `${this.dialect.name}, line ${line}, column ${quoteName(this.name)}: ${shown}`;
  }
}
