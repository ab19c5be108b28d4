import { checkSize, isTracing, type Embedding } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** int32 `[batch or 1, length]`: for each of the last `length` tokens, how many real tokens come before it. */
export function countPositions(mask: tf.Tensor | undefined, past: number, length: number): tf.Tensor {
  if (!mask) return tf.reshape(tf.range(past, past + length, 1, 'int32'), [1, length]);
  const counts = tf.cumsum(tf.cast(tf.cast(mask, 'bool'), 'float32'), 1);
  return tf.cast(tf.relu(tf.sub(tf.slice(counts, [0, past], [-1, length]), 1)), 'int32');
}

/** Refuses a sequence of more than `limit` tokens. Padding does not count, except in a compiled function. */
export function checkLength(limit: number, mask: tf.Tensor | undefined, past: number, length: number): void {
  const refuseOver = (count: number): void => {
    if (count <= limit) return;
    throw new ValueError(`The input has ${count} tokens, but the model's limit is ${limit}. Shorten it, or split it.`);
  };
  // The mask has no values yet, and the past may be mostly padding.
  if (isTracing()) return checkSize(mask ? length : past + length, refuseOver);
  if (!mask || past + length <= limit) return refuseOver(past + length);
  refuseOver(tf.max(tf.sum(tf.cast(tf.cast(mask, 'bool'), 'float32'), 1)).dataSync()[0]);
}

/** The rows of a learned position table. */
export function embedPositions(table: Embedding, positions: tf.Tensor): tf.Tensor {
  const excess = isTracing() ? 0 : tf.max(positions).dataSync()[0] + 1 - table.weight.shape[0];
  if (excess > 0) {
    const rows = table.weight.shape[0];
    throw new ValueError(
      `The position ${rows + excess - 1} is beyond the model's ${rows} positions. Shorten the input.`,
    );
  }
  return table.call(positions);
}
