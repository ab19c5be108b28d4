import * as tf from '@tensorflow/tfjs-core';
import { noGrad } from '../autodiff/tape';
import { fused } from '../backend/tracer';

/**
 * `round(a / aSteps) round(b / bSteps)^T`, with one step for each row. Compiled for the CPU, it is a product of bytes,
 * which is faster than one of floats. It has no gradient.
 *
 * @param a - `[m, width]`, with `aSteps` of shape `[m]`. Its quotients are clamped to ±127.
 * @param b - `[n, width]`, with `bSteps` of shape `[n]`. Its quotients are clamped to ±64, since AVX2 adds pairs of
 *   products in 16 bits.
 * @returns A new float32 tensor, `[m, n]`.
 */
export function roundedProducts(a: tf.Tensor, aSteps: tf.Tensor, b: tf.Tensor, bSteps: tf.Tensor): tf.Tensor {
  const rounded = (x: tf.Tensor, steps: tf.Tensor, limit: number): tf.Tensor =>
    tf.clipByValue(tf.round(tf.div(x, tf.expandDims(steps, 1))), -limit, limit);
  const composed = (): tf.Tensor => tf.matMul(rounded(a, aSteps, 127), rounded(b, bSteps, 64), false, true);
  return noGrad(() => tf.tidy(() => fused('roundedProducts', [a, aSteps, b, bSteps])?.[0] ?? composed()));
}
