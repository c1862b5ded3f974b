/** Narrows down how to read one column, as its cells are seen. */

import { SinterError } from "../../errors.ts";
import { quoteName } from "../../suggest.ts";
import { type Field, typeName, type Value } from "../../types/types.ts";
import type { Layout } from "./layout.ts";
import { isMissing, type Reading, TEXT } from "./readings.ts";

interface Sighting {
  readonly text: string;
  readonly line: number;
}

const POLLED_CELLS = 100;

export class ColumnGuess {
  readonly name: string;
  readonly #layout: Layout;
  readonly #declared: Field | undefined;
  /** The readings that fit every cell so far, the best first. */
  #candidates: readonly Reading[];
  #sawValue = false;
  /** A cell to which two of the candidates gave different values. */
  #disputed: Sighting | undefined;
  /** The cell that made the column text, unless it is a code. */
  #spoiler: Sighting | undefined;
  /** Of the first cells since, how many were seen, and how many of those are figures with no letters. */
  #polled = 0;
  #figures = 0;
  /** Whether numbers or dates came before the spoiler. */
  #spoiltValues = false;

  constructor(name: string, candidates: readonly Reading[], layout: Layout, declared?: Field) {
    this.name = name;
    this.#candidates = candidates;
    this.#layout = layout;
    this.#declared = declared;
  }

  get reading(): Reading {
    return this.#sawValue || this.#declared ? this.#candidates[0] : TEXT;
  }

  get field(): Field {
    return { name: this.name, type: this.reading.type, nullable: this.#declared?.nullable ?? true };
  }

  /** Whether the column is text, whatever else it holds. */
  get isText(): boolean {
    return this.#candidates[0] === TEXT;
  }

  get isAmbiguous(): boolean {
    return this.#disputed !== undefined && this.#rival() !== undefined;
  }

  /** Takes a cell into account, and gives its value under the best reading that is left. */
  observe(text: string, line: number): Value {
    if (this.isText ? text === "" : isMissing(text.trim())) {
      if (this.#declared?.nullable === false) throw this.#misfit({ text, line }, "is declared not null");
      return null;
    }
    if (this.isText) return this.#poll(text);

    const values = this.#candidates.map((reading) => reading.parse(reading === TEXT ? text : text.trim()));
    const fitting = values.filter((value) => value !== undefined);
    if (fitting.length === 0) throw this.#misfit({ text, line }, `is declared ${typeName(this.reading.type)}`);
    if (fitting.length < values.length) this.#candidates = this.#candidates.filter((_, i) => values[i] !== undefined);

    const rival = this.#disputed ? undefined : this.#rival();
    if (rival && String(rival.parse(text.trim())) !== String(fitting[0]) && this.#isDoubtful(text)) {
      this.#disputed = { text, line };
    }
    if (this.isText && !/^[+0]\d+$/.test(text)) {
      this.#spoiler = { text, line };
      this.#spoiltValues = this.#sawValue;
      this.#poll(text);
    }
    this.#sawValue = true;
    return fitting[0];
  }

  /** Call this once the whole column has been seen. */
  refuseAmbiguity(): void {
    const rival = this.#rival();
    if (!this.#disputed || !rival) return;
    const reason = `${this.#describe(this.#disputed)} can be read in two ways, and no other row settles which.`;
    throw new SinterError("AMBIGUOUS_VALUE", reason, { hint: `Pass ${this.reading.flag} or ${rival.flag}.` });
  }

  warning(): string | undefined {
    if (!this.#spoiler || (!this.#spoiltValues && this.#figures * 2 < this.#polled)) return undefined;
    const remedy = "Give its type with --schema to silence this.";
    return `${this.#describe(this.#spoiler)} is not a plain number or date, so the column is read as text. ${remedy}`;
  }

  #poll(text: string): string {
    if (this.#polled < POLLED_CELLS) {
      this.#polled++;
      if (/\p{Nd}/u.test(text) && !/\p{L}/u.test(text)) this.#figures++;
    }
    return text;
  }

  #rival(): Reading | undefined {
    const [best] = this.#candidates;
    return this.#candidates.find(({ flag }) => flag !== undefined && flag !== best.flag);
  }

  /** Only files with semicolons are likely to mean a thousand by 1.000. */
  #isDoubtful(text: string): boolean {
    return this.#layout.delimiter === ";" || !/^[-+]?[\d.]+$/.test(text);
  }

  #misfit(sighting: Sighting, rule: string): SinterError {
    const hint = "Mend the value, or declare another type with --schema.";
    return new SinterError("CAST_INVALID_INPUT", `${this.#describe(sighting)} does not fit: the column ${rule}.`, {
      hint,
    });
  }

  #describe({ text, line }: Sighting): string {
    const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
    return `${this.#layout.path}, line ${line}, column ${quoteName(this.name)}: ${shown}`;
  }
}
