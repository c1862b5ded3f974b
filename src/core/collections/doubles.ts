/** A growable list of doubles, which is the state of `median` and the percentiles. */

/** Only the first `count` elements of `values` are in use. */
export interface Doubles {
  count: number;
  values: Float64Array;
}

export function addDouble(given: Doubles | null, value: number): Doubles {
  const list = reserve(given, 1);
  list.values[list.count++] = value;
  return list;
}

/** Appends many values. The list may take ownership of `values`, so the caller must not use it afterwards. */
export function addDoubles(list: Doubles | null, values: Float64Array): Doubles {
  const later = { count: values.length, values };
  return list === null ? later : mergeDoubles(list, later);
}

export function mergeDoubles(left: Doubles | null, { count, values }: Doubles): Doubles {
  const list = reserve(left, count);
  list.values.set(values.subarray(0, count), list.count);
  list.count += count;
  return list;
}

function reserve(list: Doubles | null, extra: number): Doubles {
  if (list === null) return { count: 0, values: new Float64Array(extra) };
  if (list.count + extra > list.values.length) {
    const grown = new Float64Array(Math.max(list.count + extra, 2 * list.count));
    grown.set(list.values.subarray(0, list.count));
    list.values = grown;
  }
  return list;
}
