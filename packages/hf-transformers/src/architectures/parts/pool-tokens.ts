import * as tf from '@tensorflow/tfjs-core';
import { pickToken } from './pick-token';

/** Every {@link PoolingMode}, in the order in which sentence-transformers joins those that flags ask for. */
export const POOLING_MODES = ['cls', 'max', 'mean', 'mean_sqrt_len_tokens', 'weightedmean', 'lasttoken'] as const;

/** How the states of a text's tokens become one vector, under sentence-transformers' names. */
export type PoolingMode = 'cls' | 'max' | 'mean' | 'mean_sqrt_len_tokens' | 'weightedmean' | 'lasttoken';

/** `[batch, width]` from `hidden`, `[batch, length, width]`, over the tokens that `mask` marks. */
export function poolTokens(hidden: tf.Tensor, mode: PoolingMode, mask?: tf.Tensor): tf.Tensor {
  if (mode === 'cls' || mode === 'lasttoken') return pickToken(hidden, mode === 'cls' ? 'first' : 'last', mask);
  const real = mask ? tf.cast(tf.cast(mask, 'bool'), 'float32') : tf.ones(hidden.shape.slice(0, 2));
  if (mode === 'max') return tf.max(tf.add(hidden, tf.expandDims(tf.mul(tf.sub(real, 1), 1e30), 2)), 1);
  const weights = mode === 'weightedmean' ? tf.mul(real, tf.cumsum(real, 1)) : real;
  const total = tf.maximum(tf.sum(weights, 1, true), 1e-9);
  const sum = tf.sum(tf.mul(hidden, tf.expandDims(weights, 2)), 1);
  return tf.div(sum, mode === 'mean_sqrt_len_tokens' ? tf.sqrt(total) : total);
}
