import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { unbroadcast } from '../autodiff/elementwise-gradients';
import { customOp } from '../autodiff/tape';
import { fused } from '../backend/tracer';

/** `weight x / sqrt(mean(x^2) + eps)` over the last axis, as a new tensor. */
export function rmsNorm(x: tf.Tensor, weight: tf.Tensor, options: { eps?: number } = {}): tf.Tensor {
  const { eps = 1e-6 } = checkOptions('rmsNorm', options, ['eps']);
  const composed = (): tf.Tensor[] => {
    const inverse = tf.rsqrt(tf.add(tf.mean(tf.square(x), -1, true), eps));
    return [tf.mul(tf.mul(x, inverse), weight), inverse];
  };
  return customOp(
    [x, weight],
    () => {
      const [value, inverse] = fused('rmsNorm', [x, weight], { eps }) ?? composed();
      return { value, saved: [x, weight, inverse] };
    },
    (dy, [x, weight, inverse]) => {
      const scaled = tf.mul(dy, inverse);
      const direct = tf.mul(scaled, weight);
      const along = tf.mul(tf.mean(tf.mul(direct, x), -1, true), tf.square(inverse));
      return [tf.sub(direct, tf.mul(x, along)), unbroadcast(tf.mul(scaled, x), weight.shape)];
    },
  );
}

/** `weight (x - mean) / sqrt(variance + eps) + bias` over the last axis, as a new tensor. */
export function layerNorm(
  x: tf.Tensor,
  weight: tf.Tensor,
  options: { bias?: tf.Tensor; eps?: number } = {},
): tf.Tensor {
  const { bias, eps = 1e-5 } = checkOptions('layerNorm', options, ['bias', 'eps']);
  return tf.tidy(() => {
    const normalized = rmsNorm(tf.sub(x, tf.mean(x, -1, true)), weight, { eps });
    return bias ? tf.add(normalized, bias) : normalized;
  });
}
