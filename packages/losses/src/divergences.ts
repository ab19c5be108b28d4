import { klDivergence, softCrossEntropy } from '@sg/core-tensor';
import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkPositive } from './check-options';
import { checkSameShape, meanOverPositions } from './shapes';

/** Which positions a loss of logits reads. */
export interface AttentionMaskOption {
  /** `[batch, length]`, true where a position counts. By default all do. If none does, the loss is 0. */
  attentionMask?: tf.Tensor;
}

/** How to compute {@link maskedCrossEntropy}. */
export interface CrossEntropyOptions extends AttentionMaskOption {
  /** A soft cap: the mean `L` becomes `maxLoss * tanh(scalingFactor * L / maxLoss)`. By default there is none. */
  maxLoss?: number;
  /** The slope of the cap at 0. The default is 1. Without `maxLoss` it has no effect. */
  scalingFactor?: number;
}

/** How to compute a divergence. */
export interface DivergenceOptions extends AttentionMaskOption {
  /** Says that the target holds log probabilities. They give the same result as logits, so it has no effect. */
  logTarget?: boolean;
}

/**
 * The distillation cross-entropy: the mean over positions of `-sum softmax(target) * logSoftmax(input)`.
 *
 * @param inputLogits - `[batch, length, classes]`.
 * @param targetLogits - Of the same shape.
 * @returns A new scalar.
 */
export function maskedCrossEntropy(
  inputLogits: tf.Tensor,
  targetLogits: tf.Tensor,
  options: CrossEntropyOptions = {},
): tf.Tensor {
  const {
    attentionMask,
    maxLoss,
    scalingFactor = 1,
  } = checkOptions('maskedCrossEntropy', options, ['attentionMask', 'maxLoss', 'scalingFactor'], {
    surplus: arguments.length - 3,
  });
  checkSameShape(inputLogits, targetLogits, 'The input and target logits');
  checkPositive({ maxLoss: maxLoss ?? 1, scalingFactor });
  return tf.tidy(() => {
    // A padded position may be -Infinity throughout, and its softmax would then put NaN into the gradient.
    const targets = tf.softmax(tf.maximum(targetLogits, -1e30));
    const loss = meanOverPositions(softCrossEntropy(inputLogits, targets), attentionMask);
    return maxLoss === undefined ? loss : tf.mul(tf.tanh(tf.mul(loss, scalingFactor / maxLoss)), maxLoss);
  });
}

/** The mean over positions of `KL(target ‖ input)` in nats, as a new scalar. */
export function maskedKlDivergence(
  inputLogits: tf.Tensor,
  targetLogits: tf.Tensor,
  options: DivergenceOptions = {},
): tf.Tensor {
  const { attentionMask } = checkOptions('maskedKlDivergence', options, ['attentionMask', 'logTarget'], {
    surplus: arguments.length - 3,
  });
  checkSameShape(inputLogits, targetLogits, 'The input and target logits');
  return tf.tidy(() => meanOverPositions(klDivergence(inputLogits, targetLogits), attentionMask));
}

/** The Jeffreys divergence: the sum of {@link maskedKlDivergence} in both directions. */
export function maskedJefferysDivergence(
  inputLogits: tf.Tensor,
  targetLogits: tf.Tensor,
  options: DivergenceOptions = {},
): tf.Tensor {
  const { attentionMask } = checkOptions('maskedJefferysDivergence', options, ['attentionMask', 'logTarget'], {
    surplus: arguments.length - 3,
  });
  checkSameShape(inputLogits, targetLogits, 'The input and target logits');
  return tf.tidy(() => {
    const both = tf.add(klDivergence(inputLogits, targetLogits), klDivergence(targetLogits, inputLogits));
    return meanOverPositions(both, attentionMask);
  });
}
