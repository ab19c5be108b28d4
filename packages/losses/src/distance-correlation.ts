import { noGrad, sumAll } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkPositive } from './check-options';
import { positionMask } from './shapes';

const FLOAT32_EPSILON = 2 ** -23;

/** Which samples count (`[n, 1]`), how many they are, and which pairs of two different ones count (`[n, n]`). */
interface Selection {
  rows: tf.Tensor;
  count: tf.Tensor;
  pairs: tf.Tensor;
}

function select(mask: tf.Tensor): Selection {
  const rows = tf.reshape(tf.cast(mask, 'float32'), [-1, 1]);
  const index = tf.range(0, mask.size, 1, 'int32');
  const distinct = tf.cast(tf.notEqual(tf.expandDims(index, 1), index), 'float32');
  return { rows, count: tf.sum(rows), pairs: tf.mul(tf.mul(rows, tf.reshape(rows, [1, -1])), distinct) };
}

/** `x` with a root mean square of 1, unless it is all zeros. The correlation does not depend on scale, but its guards do. */
function atUnitScale(x: tf.Tensor, count: tf.Tensor): tf.Tensor {
  const scale = noGrad(() => {
    const orOne = (value: tf.Tensor): tf.Tensor => tf.where(tf.greater(value, 0), value, 1);
    // Dividing by the greatest value first keeps the squares within float32.
    const greatest = orOne(tf.max(tf.abs(x)));
    const squares = tf.mean(tf.square(tf.div(x, greatest)), 1);
    return tf.mul(greatest, orOne(tf.sqrt(tf.div(tf.sum(squares), tf.maximum(count, 1)))));
  });
  return tf.div(x, scale);
}

/** The U-centred matrix of distances (Székely and Rizzo 2014), zero outside the selected pairs. */
function centredDistances(samples: tf.Tensor, { rows, count, pairs }: Selection): tf.Tensor {
  const flat = tf.where(tf.cast(rows, 'bool'), tf.reshape(samples, [-1, samples.shape[samples.rank - 1]]), 0);
  // Distances come from products, which lose precision far from the origin.
  const centre = tf.div(tf.sum(flat, 0), tf.maximum(count, 1));
  const x = atUnitScale(tf.mul(tf.sub(flat, centre), rows), count);
  const squares = tf.sum(tf.square(x), 1);
  const squared = tf.sub(tf.add(tf.expandDims(squares, 1), squares), tf.mul(tf.matMul(x, x, false, true), 2));
  const distances = tf.mul(tf.sqrt(tf.maximum(squared, 1e-12)), pairs);
  const means = tf.div(tf.sum(distances, 1), tf.maximum(tf.sub(count, 2), 1));
  const grandMean = tf.div(tf.sum(means), tf.maximum(tf.sub(count, 1), 1));
  return tf.mul(tf.add(tf.sub(distances, tf.add(tf.expandDims(means, 1), means)), grandMean), pairs);
}

/**
 * The bias-corrected squared distance correlation of two paired sets of vectors, clamped to [0, 1]: near 0 if they are
 * independent, and 1 if one is a rotated and scaled copy of the other. It is 0 for fewer than four samples. Memory
 * grows with the square of the number of positions.
 *
 * @param samples1 - `[..., width1]`; each position is one sample.
 * @param samples2 - `[..., width2]`.
 * @param attentionMask - `[...]`, true where a sample counts.
 * @param options - `safetyFactor` (default 100) times float32's epsilon is added to the denominator, once each set
 * has been brought to unit scale.
 * @returns A new scalar.
 */
export function maskedUnbiasedDcor(
  samples1: tf.Tensor,
  samples2: tf.Tensor,
  attentionMask: tf.Tensor,
  options: { safetyFactor?: number } = {},
): tf.Tensor {
  const { safetyFactor = 100 } = checkOptions('maskedUnbiasedDcor', options, ['safetyFactor']);
  checkPositive({ safetyFactor });
  const positions = samples1.shape.slice(0, -1);
  if (!tf.util.arraysEqual(positions, samples2.shape.slice(0, -1))) {
    throw new ValueError(
      `The samples must pair up, but they have shapes ${formatShape(samples1.shape)} and ${formatShape(samples2.shape)}. ` +
        'Only the last axis may differ.',
    );
  }
  return tf.tidy(() => {
    const selection = select(positionMask(attentionMask, positions));
    const { count } = selection;
    const [a, b] = [samples1, samples2].map((samples) => centredDistances(samples, selection));
    const covariance = (u: tf.Tensor, v: tf.Tensor): tf.Tensor =>
      tf.div(sumAll(tf.mul(u, v)), tf.maximum(tf.mul(count, tf.sub(count, 3)), 1));
    const scale = tf.sqrt(tf.maximum(tf.mul(covariance(a, a), covariance(b, b)), 1e-30));
    const correlation = tf.div(covariance(a, b), tf.add(scale, safetyFactor * FLOAT32_EPSILON));
    return tf.mul(tf.clipByValue(correlation, 0, 1), tf.cast(tf.greater(count, 3), 'float32'));
  });
}
