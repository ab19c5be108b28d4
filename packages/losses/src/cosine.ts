import { detach, linear, meanAll, vectorNorm } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkPositive } from './check-options';
import { checkSameShape, meanOverPositions } from './shapes';

const EPS = 1e-8;

/** Along which axis to compare, and how to treat a zero vector. */
export interface CosineOptions {
  /** The axis of the features. The default is 1. */
  dim?: number;
  /** The least length that a vector is taken to have. The default is 1e-8. */
  eps?: number;
}

/** Which positions a loss of embeddings reads. */
export interface NoiseMaskOption {
  /** `[...]` or `[..., 1]`, true where a position counts. By default all do. If none does, the loss is 0. */
  noiseMask?: tf.Tensor;
}

function cosine(a: tf.Tensor, b: tf.Tensor, dim = -1, eps = EPS): tf.Tensor {
  const shape = tf.broadcast_util.assertAndGetBroadcastShape(a.shape, b.shape);
  const length = (x: tf.Tensor): tf.Tensor =>
    tf.maximum(vectorNorm(tf.util.arraysEqual(x.shape, shape) ? x : tf.broadcastTo(x, shape), { dim }), eps);
  return tf.div(tf.sum(tf.mul(a, b), dim), tf.mul(length(a), length(b)));
}

/**
 * `(1 + cos(x1, x2)) / 2`: 1 for the same direction, 0 for opposite ones.
 *
 * @param x1 - Broadcasts against `x2`.
 * @returns A new tensor without `dim`.
 */
export function normalizedCosineSimilarity(x1: tf.Tensor, x2: tf.Tensor, options: CosineOptions = {}): tf.Tensor {
  const { dim = 1, eps } = checkOptions('normalizedCosineSimilarity', options, ['dim', 'eps'], {
    surplus: arguments.length - 3,
  });
  return tf.tidy(() => tf.div(tf.add(1, cosine(x1, x2, dim, eps)), 2));
}

/**
 * `(1 - cos(x1, x2)) / 2`: 0 for the same direction, 1 for opposite ones.
 *
 * @param x1 - Broadcasts against `x2`.
 * @returns A new tensor without `dim`.
 */
export function normalizedCosineDistance(x1: tf.Tensor, x2: tf.Tensor, options: CosineOptions = {}): tf.Tensor {
  const { dim = 1, eps } = checkOptions('normalizedCosineDistance', options, ['dim', 'eps'], {
    surplus: arguments.length - 3,
  });
  return tf.tidy(() => tf.div(tf.sub(1, cosine(x1, x2, dim, eps)), 2));
}

/** The cosine penalty: the mean of `abs(cos(x0, x1))` over the last axis, as a new scalar. It is 0 at right angles. */
export function absoluteCosineSimilarity(x0: tf.Tensor, x1: tf.Tensor, options: NoiseMaskOption = {}): tf.Tensor {
  const { noiseMask } = checkOptions('absoluteCosineSimilarity', options, ['noiseMask']);
  return tf.tidy(() => meanOverPositions(tf.abs(cosine(x0, x1)), noiseMask));
}

function normalized(x: tf.Tensor, p: number): tf.Tensor {
  const length =
    p === 2
      ? vectorNorm(x, { keepDim: true })
      : tf.pow(tf.maximum(tf.sum(tf.pow(tf.maximum(tf.abs(x), 1e-30), p), -1, true), 1e-30), 1 / p);
  return tf.div(x, tf.maximum(length, EPS));
}

/**
 * `sqrt((1 - cos) / 2)` between each query and each embedding. The root makes it a metric on directions. With another
 * `p` than 2, `cos` is the product of vectors that have a `p`-norm of 1.
 *
 * @param query - `[..., width]`.
 * @param embeddingIndex - `[embeddings, width]`.
 * @returns A new tensor, `[..., embeddings]`.
 */
export function batchedNormalizedCosineDist(
  query: tf.Tensor,
  embeddingIndex: tf.Tensor,
  options: { p?: number } = {},
): tf.Tensor {
  const { p = 2 } = checkOptions('batchedNormalizedCosineDist', options, ['p']);
  checkPositive({ p });
  if (embeddingIndex.rank !== 2 || query.shape.at(-1) !== embeddingIndex.shape[1]) {
    throw new ValueError(
      'The query must be [..., width] and the index [embeddings, width], but they are ' +
        `${formatShape(query.shape)} and ${formatShape(embeddingIndex.shape)}.`,
    );
  }
  return tf.tidy(() => {
    const cosines = linear(normalized(query, p), normalized(embeddingIndex, p));
    // The floor keeps the root's gradient finite where two directions are the same.
    return tf.sqrt(tf.maximum(tf.div(tf.sub(1, cosines), 2), 1e-16));
  });
}

/**
 * The mean of `1 - cos(teacher, student)` over the last axis, from 0 to 2. No gradient reaches the teacher.
 *
 * @param teacher - Features of the clean input, `[..., width]`.
 * @param student - Features of the transformed input, of the same shape.
 * @returns A new scalar.
 */
export function visionCosineDistillationLoss(teacher: tf.Tensor, student: tf.Tensor): tf.Tensor {
  checkSameShape(teacher, student, "The teacher's and the student's features");
  return tf.tidy(() => meanAll(tf.sub(1, cosine(tf.cast(detach(teacher), 'float32'), tf.cast(student, 'float32')))));
}
