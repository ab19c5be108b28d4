import { checkOptions, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp, isRecording } from './tape';
import { valueAndGrads } from './value-and-grads';

/**
 * A loss for each row of `x`, computed with its gradient for `chunkRows` rows at a time. What `fn` makes on the way,
 * such as logits, then exists for one chunk only. Nothing but `x` gets a gradient, so `fn`'s weights must be frozen.
 *
 * @param fn - From some rows of `x` and of `targets` to one number for each, which depends on that row alone.
 * @param x - `[rows, features]`, with a fixed number of rows.
 * @param targets - `[rows, ...]`.
 * @returns A new tensor, `[rows]`.
 */
export function rowLosses(
  fn: (x: tf.Tensor, targets: tf.Tensor) => tf.Tensor,
  x: tf.Tensor,
  targets: tf.Tensor,
  options: { chunkRows: number },
): tf.Tensor {
  const { chunkRows } = checkOptions('rowLosses', options, ['chunkRows']);
  if (!Number.isInteger(chunkRows) || chunkRows < 1) {
    throw new ValueError(`"chunkRows" is ${chunkRows}. Give a whole number above 0.`);
  }
  const [rows] = x.shape;
  const sizes = Array.from({ length: Math.ceil(rows / chunkRows) }, (_, i) =>
    Math.min(chunkRows, rows - i * chunkRows),
  );
  const inChunks = <Result>(each: (x: tf.Tensor, targets: tf.Tensor) => Result): Result[] => {
    const wanted = tf.split(targets, sizes);
    return tf.split(x, sizes).map((chunk, i) => each(chunk, wanted[i]));
  };
  if (!isRecording()) return tf.tidy(() => tf.concat(inChunks((...chunk) => tf.tidy(() => fn(...chunk)))));
  return customOp(
    [x],
    () => {
      const parts = inChunks((chunk, wanted) => {
        const { value, grads } = valueAndGrads(() => fn(chunk, wanted), [chunk], { dy: tf.ones([chunk.shape[0]]) });
        // As one tensor, the loss and the gradient are both finished before a compiler starts the next chunk.
        return tf.concat([tf.expandDims(value, 1), grads[0]], 1);
      });
      const [value, gradient] = tf.split(tf.concat(parts), [1, x.shape[1] as number], 1);
      return { value: tf.reshape(value, [rows]), saved: [gradient] };
    },
    (dy, [gradient]) => [tf.mul(gradient, tf.expandDims(dy, 1))],
  );
}
