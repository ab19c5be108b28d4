import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp } from '../autodiff/tape';
import { fused } from '../backend/tracer';
import { dotLastAxis } from './reductions';

/** How to read the logits of a divergence. */
export interface LogitOptions {
  /** Promises that no logit is `-Infinity`, as none from a linear layer is, which saves a pass over them. */
  assumeFinite?: boolean;
}

/** Stands for `-Infinity`. Its probability is 0 as well, but its product with 0 is not NaN. */
const IMPOSSIBLE = -1e30;

/** Runs `divergence` on finite logits. Where an impossible class had a probability above 1e-15, the result is infinite. */
function withImpossibleClasses(logits: tf.Tensor[], divergence: (...finite: tf.Tensor[]) => tf.Tensor): tf.Tensor {
  return tf.tidy(() => {
    const value = divergence(...logits.map((x) => tf.maximum(x, IMPOSSIBLE)));
    return tf.add(value, tf.where(tf.greater(value, 1e15), Infinity, 0));
  });
}

function logSoftmaxValue(logits: tf.Tensor): tf.Tensor {
  return fused('logSoftmax', [logits])?.[0] ?? tf.logSoftmax(logits);
}

/** The logarithm of the softmax over the last axis, as a new tensor. */
export function logSoftmax(logits: tf.Tensor): tf.Tensor {
  return customOp(
    [logits],
    () => ({ value: logSoftmaxValue(logits), saved: [logits] }),
    (dy, [logits]) => [tf.sub(dy, tf.mul(tf.softmax(logits), tf.sum(dy, -1, true)))],
  );
}

/** For `x` of shape `[..., n]` and int32 `indices` of shape `[...]`, a new tensor of `x[..., indices[...]]`. */
export function takeAlongLastAxis(x: tf.Tensor, indices: tf.Tensor): tf.Tensor {
  return tf.tidy(() => {
    const rowStarts = tf.mul(tf.range(0, indices.size, 1, 'int32'), tf.scalar(x.shape[x.rank - 1], 'int32'));
    const positions = tf.add(rowStarts, tf.reshape(indices, [-1]));
    return tf.reshape(tf.gather(tf.reshape(x, [-1]), positions), indices.shape);
  });
}

/**
 * `-logSoftmax(logits)[label]` at each position.
 *
 * @param logits - `[..., classes]`.
 * @param labels - int32, `[...]`, each a valid class.
 * @returns A new tensor, `[...]`.
 */
export function crossEntropy(logits: tf.Tensor, labels: tf.Tensor): tf.Tensor {
  const classes = logits.shape[logits.rank - 1];
  return customOp(
    [logits],
    () => ({ value: tf.neg(takeAlongLastAxis(logSoftmaxValue(logits), labels)), saved: [logits, labels] }),
    (dy, [logits, labels]) => {
      const isLabel = tf.equal(tf.expandDims(labels, -1), tf.range(0, classes, 1, 'int32'));
      return [tf.mul(tf.sub(tf.softmax(logits), tf.cast(isLabel, 'float32')), tf.expandDims(dy, -1))];
    },
  );
}

/**
 * `-sum targets logSoftmax(logits)` at each position.
 *
 * @param logits - `[..., classes]`. A class of `-Infinity` adds nothing if its target is 0.
 * @param targets - `[..., classes]`, probabilities that sum to 1.
 * @returns A new tensor, `[...]`.
 */
export function softCrossEntropy(logits: tf.Tensor, targets: tf.Tensor, options: LogitOptions = {}): tf.Tensor {
  const { assumeFinite } = checkOptions('softCrossEntropy', options, ['assumeFinite']);
  if (assumeFinite) return finiteCrossEntropy(logits, targets);
  return withImpossibleClasses([logits], (finite) => finiteCrossEntropy(finite, targets));
}

function finiteCrossEntropy(logits: tf.Tensor, targets: tf.Tensor): tf.Tensor {
  return customOp(
    [logits, targets],
    () => {
      // The gradient needs the probabilities anyway, and the greatest of them gives the normalizer without a new tensor.
      const probabilities = tf.softmax(logits);
      const logSumExp = tf.sub(tf.max(logits, -1), tf.log(tf.max(probabilities, -1)));
      return {
        value: tf.sub(logSumExp, dotLastAxis(targets, logits)),
        saved: [logits, targets, probabilities, logSumExp],
      };
    },
    (dy, [logits, targets, probabilities, logSumExp]) =>
      [tf.sub(probabilities, targets), tf.sub(tf.expandDims(logSumExp, -1), logits)].map((gradient) =>
        tf.mul(gradient, tf.expandDims(dy, -1)),
      ),
  );
}

/**
 * `KL(softmax(targetLogits) ‖ softmax(logits))` in nats at each position.
 *
 * @param logits - `[..., classes]`, like `targetLogits`. A class of `-Infinity` in the target adds nothing.
 * @returns A new tensor, `[...]`.
 */
export function klDivergence(logits: tf.Tensor, targetLogits: tf.Tensor, options: LogitOptions = {}): tf.Tensor {
  const { assumeFinite } = checkOptions('klDivergence', options, ['assumeFinite']);
  if (assumeFinite) return finiteKlDivergence(logits, targetLogits);
  return withImpossibleClasses([logits, targetLogits], finiteKlDivergence);
}

function finiteKlDivergence(logits: tf.Tensor, targetLogits: tf.Tensor): tf.Tensor {
  return customOp(
    [logits, targetLogits],
    () => {
      const targetLogs = logSoftmaxValue(targetLogits);
      const targets = tf.exp(targetLogs);
      const logRatio = tf.sub(targetLogs, logSoftmaxValue(logits));
      const value = dotLastAxis(targets, logRatio);
      return { value, saved: [logits, targets, logRatio, value] };
    },
    (dy, [logits, targets, logRatio, value]) =>
      [tf.sub(tf.softmax(logits), targets), tf.mul(targets, tf.sub(logRatio, tf.expandDims(value, -1)))].map(
        (gradient) => tf.mul(gradient, tf.expandDims(dy, -1)),
      ),
  );
}
