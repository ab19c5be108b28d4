import * as tf from '@tensorflow/tfjs-core';

/** The whole batch counts as this many more tokens of each window, which steadies the mean of a short one. */
const BATCH_TOKENS = 8;

/**
 * The mean shift that a host would subtract from each window: here, that of the next window in the batch. A host's
 * traffic is other text than the training text, so a layer that hid tokens only from the exact mean would be read.
 *
 * @param shifts - What was sent less the clean embeddings, `[batch, length, width]`.
 * @param isCounted - bool `[batch, length]`.
 * @returns `[batch, 1, width]`.
 */
export function trafficShift(shifts: tf.Tensor, isCounted: tf.Tensor): tf.Tensor {
  const weights = tf.expandDims(tf.cast(isCounted, 'float32'), 1);
  const sums = tf.matMul(weights, shifts);
  const counts = tf.sum(weights, -1, true);
  const overall = tf.div(tf.sum(sums, 0, true), tf.maximum(tf.sum(counts), 1));
  const means = tf.div(tf.add(sums, tf.mul(overall, BATCH_TOKENS)), tf.add(counts, BATCH_TOKENS));
  const [windows] = shifts.shape;
  return windows === 1 ? means : tf.concat(tf.split(means, [1, windows - 1]).reverse());
}
