import type { Workspace } from "../../wasm/workspace.ts";

/** The kernel searches the keys one by one, so it is told of no more than this. */
const MAX_KEYS = 256;

/** The keys that the tokenizing kernel recognises: the first spelling of each column's. */
export class KnownKeys {
  /** For each key, the address of its bytes, their length and its column. */
  readonly table: Int32Array;
  count = 0;
  readonly #workspace: Workspace;
  readonly #columns = new Set<number>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.table = workspace.allocate(Int32Array, 3 * MAX_KEYS);
  }

  /** `key` includes its quotes. */
  add(key: Uint8Array, column: number): void {
    if (this.count === MAX_KEYS || this.#columns.has(column)) return;
    this.#columns.add(column);
    const copy = this.#workspace.allocate(Uint8Array, key.length);
    copy.set(key);
    if (this.#workspace.kernelsFor(copy, this.table))
      this.table.set([copy.byteOffset, key.length, column], 3 * this.count++);
  }
}
