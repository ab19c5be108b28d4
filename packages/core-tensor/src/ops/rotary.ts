import * as tf from '@tensorflow/tfjs-core';
import { customOp } from '../autodiff/tape';
import { fused } from '../backend/tracer';

function rotate(x: tf.Tensor, cos: tf.Tensor, sin: tf.Tensor): tf.Tensor {
  const own = fused('rotary', [x, cos, sin]);
  if (own) return own[0];
  const half = cos.shape[2] as number;
  const unrotated = (x.shape[3] as number) - 2 * half;
  const [first, second, ...rest] = tf.split(x, unrotated > 0 ? [half, half, unrotated] : [half, half], 3);
  const c = tf.expandDims(cos, 2);
  const s = tf.expandDims(sin, 2);
  return tf.concat(
    [tf.sub(tf.mul(first, c), tf.mul(second, s)), tf.add(tf.mul(second, c), tf.mul(first, s)), ...rest],
    3,
  );
}

/**
 * Rotary position embedding: turns feature `i` and feature `i + half` of every head as one pair.
 *
 * @param x - `[batch, length, heads, headDim]`. Features from `2 * half` on pass unchanged.
 * @param cos - `[batch or 1, length, half]`, like `sin`. Neither gets a gradient.
 * @returns A new tensor of the shape of `x`.
 */
export function applyRotary(x: tf.Tensor, cos: tf.Tensor, sin: tf.Tensor): tf.Tensor {
  return customOp(
    [x],
    () => ({ value: rotate(x, cos, sin), saved: [cos, sin] }),
    (dy, [cos, sin]) => [rotate(dy, cos, tf.neg(sin))],
  );
}
