// Sets up TensorFlow.js: a backend, and the gradients that tfjs-core lacks.
import '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { blockGrid, type BlockGrid, type Size } from './block-grid';

/** The orthonormal DCT-II matrix, `D[k, i] = c(k) cos(pi (2i + 1) k / 2n)`, or its transpose, which is its inverse. */
function dctMatrix(n: number, transposed: boolean): tf.Tensor {
  const values = Float32Array.from({ length: n * n }, (_, index) => {
    const row = Math.floor(index / n);
    const column = index % n;
    const [k, i] = transposed ? [column, row] : [row, column];
    return Math.sqrt((k === 0 ? 1 : 2) / n) * Math.cos((Math.PI * (2 * i + 1) * k) / (2 * n));
  });
  return tf.tensor(values, [n, n]);
}

/** `D X D^T` for every block `X`. Both products read the image as it lies in memory, so nothing is transposed. */
function transformBlocks(input: tf.Tensor, grid: BlockGrid, inverse: boolean): tf.Tensor {
  const { blockHeight, blockWidth, columns } = grid;
  return tf.tidy(() => {
    const across = tf.matMul(tf.reshape(input, [-1, blockWidth]), dctMatrix(blockWidth, !inverse));
    const strips = tf.reshape(across, [-1, blockHeight, columns * blockWidth]);
    return tf.reshape(tf.matMul(tf.expandDims(dctMatrix(blockHeight, inverse), 0), strips), input.shape);
  });
}

/**
 * The orthonormal two-dimensional DCT-II of each block. A block's coefficients take the place of its pixels.
 *
 * @param input - `[..., height, width]`, a whole number of blocks each way.
 * @param imageSize - If given, it is checked against the input.
 * @returns A new tensor of the same shape. The input stays the caller's.
 */
export function blockwiseDct(input: tf.Tensor, patchSize: Size, imageSize?: Size): tf.Tensor {
  return transformBlocks(input, blockGrid(input, patchSize, imageSize), false);
}

/**
 * The inverse of {@link blockwiseDct}: the orthonormal DCT-III of each block.
 *
 * @param input - `[..., height, width]`, a whole number of blocks each way.
 * @param imageSize - If given, it is checked against the input.
 * @returns A new tensor of the same shape. The input stays the caller's.
 */
export function blockwiseIdct(input: tf.Tensor, patchSize: Size, imageSize?: Size): tf.Tensor {
  return transformBlocks(input, blockGrid(input, patchSize, imageSize), true);
}
