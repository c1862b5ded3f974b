/** A growing list of doubles. */

/** Only the first `count` of `values` mean anything. */
export interface Doubles {
  count: number;
  values: Float64Array;
}

export function addDouble(given: Doubles | null, value: number): Doubles {
  const list = withRoom(given, 1);
  list.values[list.count++] = value;
  return list;
}

/** It may keep `values`, so nothing else must use them afterwards. */
export function addDoubles(list: Doubles | null, values: Float64Array): Doubles {
  const later = { count: values.length, values };
  return list === null ? later : mergeDoubles(list, later);
}

export function mergeDoubles(left: Doubles | null, { count, values }: Doubles): Doubles {
  const list = withRoom(left, count);
  list.values.set(values.subarray(0, count), list.count);
  list.count += count;
  return list;
}

function withRoom(list: Doubles | null, extra: number): Doubles {
  if (list === null) return { count: 0, values: new Float64Array(extra) };
  if (list.count + extra > list.values.length) {
    const grown = new Float64Array(Math.max(list.count + extra, 2 * list.count));
    grown.set(list.values.subarray(0, list.count));
    list.values = grown;
  }
  return list;
}
