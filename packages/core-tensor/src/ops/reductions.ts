import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp } from '../autodiff/tape';
import { isTracing } from '../backend/tracer';

const LONGEST_RUN = 4096;

function sumLastAxis(x: tf.Tensor): tf.Tensor {
  const length = x.shape[x.rank - 1];
  if (length <= LONGEST_RUN || isTracing()) return tf.sum(x, -1);
  const padding = (LONGEST_RUN - (length % LONGEST_RUN)) % LONGEST_RUN;
  const rows = tf.pad(tf.reshape(x, [-1, length]), [
    [0, 0],
    [0, padding],
  ]);
  return sumLastAxis(tf.sum(tf.reshape(rows, [...x.shape.slice(0, -1), -1, LONGEST_RUN]), -1));
}

/** `sum(a * b)` over the last axis of two tensors of one shape. Compiled, long rows are read once and never written. */
export function dotLastAxis(a: tf.Tensor, b: tf.Tensor): tf.Tensor {
  const length = a.shape[a.rank - 1];
  if (length < 256 || !isTracing()) return tf.sum(tf.mul(a, b), -1);
  const rows = (x: tf.Tensor): tf.Tensor => tf.reshape(x, [-1, 1, length]);
  return tf.reshape(tf.matMul(rows(a), rows(b), false, true), a.shape.slice(0, -1));
}

/** The sum of all elements, as a new scalar. It adds short runs, since one long float32 sum drifts by percents. */
export function sumAll(x: tf.Tensor): tf.Tensor {
  return tf.tidy(() => x.shape.reduce(sumLastAxis, tf.clone(x)));
}

/** The mean of all elements, as a new scalar, summed as {@link sumAll} sums. */
export function meanAll(x: tf.Tensor): tf.Tensor {
  return tf.tidy(() => tf.div(sumAll(x), x.size));
}

/** The mean of the elements that `mask` selects, as a new scalar; 0 if it selects none. `mask` broadcasts to `x`. */
export function maskedMean(x: tf.Tensor, mask?: tf.Tensor): tf.Tensor {
  if (!mask) return meanAll(x);
  return tf.tidy(() => {
    const selected = tf.cast(mask, 'bool');
    const count = tf.mul(sumAll(tf.cast(selected, 'float32')), x.size / mask.size);
    return tf.div(sumAll(tf.where(selected, x, 0)), tf.maximum(count, 1));
  });
}

/** The Euclidean length along `dim`, as a new tensor. Its gradient at a zero vector is zero, not NaN. */
export function vectorNorm(x: tf.Tensor, options: { dim?: number; keepDim?: boolean } = {}): tf.Tensor {
  const { dim = -1, keepDim = false } = checkOptions('vectorNorm', options, ['dim', 'keepDim'], {
    surplus: arguments.length - 2,
  });
  return tf.tidy(() => {
    const kept = customOp(
      [x],
      () => {
        const value = tf.sqrt(tf.sum(tf.square(x), dim, true));
        return { value, saved: [x, value] };
      },
      (dy, [x, length]) => [tf.mul(tf.div(x, tf.maximum(length, 1e-20)), dy)],
    );
    return keepDim ? kept : tf.squeeze(kept, [dim]);
  });
}
