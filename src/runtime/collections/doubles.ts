/** A growing list of doubles. */

/** Only the first `count` of `values` mean anything. */
export interface Doubles {
  count: number;
  /** A plain array while the list is short, since a typed one is large and slow to make. */
  values: number[] | Float64Array;
}

const SHORT = 32;

export function addDouble(list: Doubles | null, value: number): Doubles {
  if (list === null) return { count: 1, values: [value] };
  const { count, values } = list;
  if (count < values.length) values[count] = value;
  else extend(list, value);
  list.count = count + 1;
  return list;
}

function extend(list: Doubles, value: number): void {
  const { count, values } = list;
  if (count < SHORT && Array.isArray(values)) {
    values.push(value);
    return;
  }
  const grown = new Float64Array(count * (count < 1024 ? 4 : 2));
  grown.set(values);
  grown[count] = value;
  list.values = grown;
}

export function mergeDoubles(left: Doubles | null, { count, values }: Doubles): Doubles {
  if (left === null) return { count, values: values.slice(0, count) };
  for (let i = 0; i < count; i++) addDouble(left, values[i]);
  return left;
}
