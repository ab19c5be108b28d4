import type { HostTensor } from '@sg/foundation';

/** Rows of equal width in one array. */
export interface Rows {
  values: Float32Array;
  width: number;
}

/** An embedding table. The nearest row to `x` has the greatest score, `factor (x . row) + term`. */
export interface Table extends Rows {
  factors: Float32Array;
  terms: Float32Array;
}

/** `argmin |x - s w|^2 = argmax (x.w - s |w|^2 / 2)` for a positive scale `s`, and cosine divides `x.w` by `|w|`. */
export function makeTable(rows: Rows, metric: 'l2' | 'cosine', scale: number): Table {
  const size = rows.values.length / rows.width;
  const factors = new Float32Array(size).fill(1);
  const terms = new Float32Array(size);
  for (let row = 0; row < size; row++) {
    let square = 0;
    for (let i = row * rows.width, end = i + rows.width; i < end; i++) square += rows.values[i] ** 2;
    if (metric === 'l2') terms[row] = (-scale * square) / 2;
    else factors[row] = square && 1 / Math.sqrt(square);
  }
  return { ...rows, factors, terms };
}

/** `count` rows from `start`, or as many as there are, as a matrix that shares their memory. */
export function block({ values, width }: Rows, start = 0, count = Infinity): HostTensor<Float32Array> {
  const data = values.subarray(start * width, (start + count) * width);
  return { data, shape: [data.length / width, width] };
}

/** `count` numbers from `start`, or as many as there are, as a vector that shares their memory. */
export function part(values: Float32Array, start = 0, count = Infinity): HostTensor<Float32Array> {
  const data = values.subarray(start, start + count);
  return { data, shape: [data.length] };
}
