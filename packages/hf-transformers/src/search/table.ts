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

/** The dot product of row `i` of `a` and row `j` of `b`, in double precision. */
export function dot({ values: a, width }: Rows, i: number, { values: b }: Rows, j: number): number {
  const from = i * width;
  const other = j * width;
  let even = 0;
  let odd = width % 2 ? a[from + width - 1] * b[other + width - 1] : 0;
  for (let k = 0; k < width - 1; k += 2) {
    even += a[from + k] * b[other + k];
    odd += a[from + k + 1] * b[other + k + 1];
  }
  return even + odd;
}

/** `argmin |x - s w|^2 = argmax (x.w - s |w|^2 / 2)` for a positive scale `s`, and cosine divides `x.w` by `|w|`. */
export function makeTable(rows: Rows, metric: 'l2' | 'cosine', scale: number): Table {
  const size = rows.values.length / rows.width;
  const factors = new Float32Array(size).fill(1);
  const terms = new Float32Array(size);
  for (let row = 0; row < size; row++) {
    const square = dot(rows, row, rows, row);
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
