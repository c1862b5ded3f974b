/** Recognises the tables of apache-arrow and Flechette by their structure, so that neither has to be imported. */

import type { Chunk } from "./chunk.ts";
import type { ArrowField } from "./types.ts";

/** A table or record batch of apache-arrow, or a table of Flechette. */
export interface ArrowInput {
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  readonly numRows: number;
  getChildAt(index: number): unknown;
}

/** apache-arrow's `Data` or Flechette's `Batch`. Where a property has two names, apache-arrow's comes first. */
interface LibraryArray {
  readonly length: number;
  readonly offset?: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly validity?: Uint8Array | null;
  readonly valueOffsets?: ArrayBufferView;
  readonly offsets?: ArrayBufferView | null;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly data?: readonly Uint8Array[];
  readonly values?: ArrayBufferView | null;
  readonly sizes?: ArrayBufferView;
  readonly children?: readonly LibraryArray[];
  readonly dictionary?: LibraryColumn;
}

interface LibraryColumn {
  readonly data: readonly LibraryArray[];
}

export function isArrow(value: object): value is ArrowInput {
  const table = value as Partial<ArrowInput>;
  return "getChildAt" in value && typeof table.getChildAt === "function" && Array.isArray(table.schema?.fields);
}

export const arrowFieldsOf = (input: ArrowInput): readonly ArrowField[] => input.schema.fields as readonly ArrowField[];

export const chunksOf = (input: ArrowInput, position: number): Chunk[] =>
  (input.getChildAt(position) as LibraryColumn | null)?.data.map(chunkOf) ?? [];

function chunkOf(array: LibraryArray): Chunk {
  const { dictionary } = array;
  const validity = array.nullBitmap ?? array.validity;
  return {
    length: array.length,
    firstBit: array.offset ?? 0,
    validity: array.nullCount !== 0 && validity?.length ? validity : undefined,
    values: array.values ?? undefined,
    offsets: array.valueOffsets ?? array.offsets ?? undefined,
    sizes: array.sizes,
    texts: array.variadicBuffers ?? array.data,
    children: array.children?.map(chunkOf) ?? [],
    dictionary: dictionary && {
      owner: dictionary,
      parts: dictionary.data,
      immutable: false,
      chunks: () => dictionary.data.map(chunkOf),
    },
  };
}
