import type { Backend, Program } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';

/** A matrix in host memory, row after row. */
export interface Matrix {
  data: Float32Array;
  shape: readonly number[];
}

/** `count` rows from `start`, or as many as there are. They share the matrix's memory. */
export function sliceRows({ data, shape: [, width] }: Matrix, start: number, count: number): Matrix {
  const part = data.subarray(start * width, (start + count) * width);
  return { data: part, shape: [part.length / width, width] };
}

export function gatherRows({ data, shape: [, width] }: Matrix, rows: ArrayLike<number>): Matrix {
  const taken = new Float32Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) taken.set(data.subarray(rows[i] * width, (rows[i] + 1) * width), i * width);
  return { data: taken, shape: [rows.length, width] };
}

export function transpose({ data, shape: [rows, width] }: Matrix): Matrix {
  const turned = new Float32Array(data.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < width; j++) turned[j * rows + i] = data[i * width + j];
  return { data: turned, shape: [width, rows] };
}

export function meanRow({ data, shape: [rows, width] }: Matrix): Float32Array {
  const sums = new Float64Array(width);
  for (let i = 0; i < rows; i++) for (let j = 0; j < width; j++) sums[j] += data[i * width + j];
  return Float32Array.from(sums, (sum) => sum / rows);
}

export function subtractRow({ data, shape }: Matrix, row: Float32Array): Matrix {
  const rest = new Float32Array(data.length);
  for (let at = 0; at < data.length; at += row.length)
    for (let j = 0; j < row.length; j++) rest[at + j] = data[at + j] - row[j];
  return { data: rest, shape };
}

/** `factor * matrix + diagonal * I`. */
export function scaleAndShift({ data, shape }: Matrix, factor: number, diagonal = 0): Matrix {
  const result = new Float32Array(data.length);
  for (let at = 0; at < data.length; at++) result[at] = factor * data[at];
  for (let at = 0; at < data.length; at += shape[0] + 1) result[at] += diagonal;
  return { data: result, shape };
}

export function trace({ data, shape: [size] }: Matrix): number {
  let sum = 0;
  for (let at = 0; at < data.length; at += size + 1) sum += data[at];
  return sum;
}

const MOST_ITERATIONS = 40;

/** Products of matrices of any size, by one compiled program that holds no copy of them. */
export class Multiplier {
  private readonly program: Program<'a' | 'b', 'product'>;

  constructor(
    backend: Backend,
    private readonly signal?: AbortSignal,
  ) {
    this.program = backend.compile<'a' | 'b', 'product'>(({ a, b }) => ({ product: tf.matMul(a, b, false, true) }), {
      freeAxes: { a: ['left', 'inner'], b: ['right', 'inner'] },
    });
  }

  /** `a b^T`: the product of each row of `a` with each row of `b`. */
  async rows(a: Matrix, b: Matrix): Promise<Matrix> {
    this.signal?.throwIfAborted();
    return (await this.program.run({ a, b })).product as Matrix;
  }

  /** `a b`. */
  times(a: Matrix, b: Matrix): Promise<Matrix> {
    return this.rows(a, transpose(b));
  }

  /** The covariance of rows whose mean is zero. */
  async covariance(centred: Matrix): Promise<Matrix> {
    const columns = transpose(centred);
    return scaleAndShift(await this.rows(columns, columns), 1 / centred.shape[0]);
  }

  /** The symmetric `M^(-1/2)` of a positive definite matrix, by the coupled Newton-Schulz iteration. */
  async inverseRoot(matrix: Matrix): Promise<Matrix> {
    const [size] = matrix.shape;
    const norm = Math.sqrt(matrix.data.reduce((sum, value) => sum + value * value, 0));
    let root = scaleAndShift(matrix, 1 / norm);
    let inverse = scaleAndShift(matrix, 0, 1);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const product = await this.times(inverse, root);
      const step = scaleAndShift(product, -0.5, 1.5);
      inverse = await this.times(step, inverse);
      // Every eigenvalue of the product rises to 1, and a step squares what is missing.
      if (size - trace(product) < 0.02) break;
      root = await this.times(root, step);
    }
    return scaleAndShift(inverse, 1 / Math.sqrt(norm));
  }

  dispose(): Promise<void> {
    return this.program.dispose();
  }
}
