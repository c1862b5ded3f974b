/** A growing list of doubles. */

/**
 * The list is the first `stored` of `values`, and then the first `waiting` of `recent`. Rows only ever touch `recent`,
 * which stays small and of one kind. A typed array is large and slow to make, so a short list has none.
 */
export interface Doubles {
  stored: number;
  values: Float64Array | null;
  waiting: number;
  readonly recent: number[];
}

const MOST_RECENT = 64;

export function addDouble(given: Doubles | null, value: number): Doubles {
  const list = given ?? emptyList();
  list.recent[list.waiting++] = value;
  if (list.waiting === MOST_RECENT) flush(list, 0);
  return list;
}

/** The fraction makes V8 keep `recent` as doubles from the start. */
const emptyList = (): Doubles => ({ stored: 0, values: null, waiting: 0, recent: [0.5] });

/** Moves the recent values to the others, and leaves room for `extra` more. */
function flush(list: Doubles, extra: number): Float64Array {
  const { stored, waiting, recent } = list;
  const needed = stored + waiting + extra;
  if (list.values === null || list.values.length < needed) {
    const grown = new Float64Array(needed * (needed < 1024 ? 4 : 2));
    if (list.values) grown.set(list.values.subarray(0, stored));
    list.values = grown;
  }
  const { values } = list;
  for (let i = 0; i < waiting; i++) values[stored + i] = recent[i];
  list.stored += waiting;
  list.waiting = 0;
  return values;
}

export function mergeDoubles(left: Doubles | null, { stored, values, waiting, recent }: Doubles): Doubles {
  const list = left ?? emptyList();
  const later = recent.slice(0, waiting);
  if (values) {
    flush(list, stored).set(values.subarray(0, stored), list.stored);
    list.stored += stored;
  }
  for (const value of later) addDouble(list, value);
  return list;
}

export const countOf = ({ stored, waiting }: Doubles): number => stored + waiting;

/** Copies the values that are not NaN, and tells how many those are. */
export function copyNumbers({ stored, values, waiting, recent }: Doubles, into: Float64Array): number {
  let length = 0;
  for (let i = 0; values && i < stored; i++) if (!Number.isNaN(values[i])) into[length++] = values[i];
  for (let i = 0; i < waiting; i++) if (!Number.isNaN(recent[i])) into[length++] = recent[i];
  return length;
}
