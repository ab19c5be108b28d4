import { maskedMean } from '@sg/core-tensor';
import { formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** Refuses two tensors of different shapes, which broadcasting would otherwise pair up wrongly. */
export function checkSameShape(a: tf.Tensor, b: tf.Tensor, what: string): void {
  if (!tf.util.arraysEqual(a.shape, b.shape)) {
    throw new ValueError(
      `${what} must have one shape, but they have ${formatShape(a.shape)} and ${formatShape(b.shape)}.`,
    );
  }
}

/** A mask of shape `positions` or `[...positions, 1]`, as booleans of shape `positions`. */
export function positionMask(mask: tf.Tensor, positions: readonly number[]): tf.Tensor {
  if (!(mask instanceof tf.Tensor))
    throw new ValueError('A mask must be a tensor. Pass the tensor itself, or make one with tf.tensor.');
  if (![positions, [...positions, 1]].some((shape) => tf.util.arraysEqual(mask.shape, [...shape]))) {
    throw new ValueError(
      `The mask has shape ${formatShape(mask.shape)}, but the positions have ${formatShape(positions)}. Give one value each.`,
    );
  }
  return tf.reshape(tf.cast(mask, 'bool'), [...positions]);
}

/** The mean of one value a position over those that `mask` selects; 0 if it selects none. */
export function meanOverPositions(values: tf.Tensor, mask: tf.Tensor | undefined): tf.Tensor {
  return maskedMean(values, mask && positionMask(mask, values.shape));
}
