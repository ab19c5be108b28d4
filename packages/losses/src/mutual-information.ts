import { checkOptions, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkPositive } from './check-options';
import type { NoiseMaskOption } from './cosine';
import { checkSameShape, meanOverPositions, positionMask } from './shapes';

/** One call of a transform. Each tensor is `[batch, length, width]`. */
export interface TransformSample {
  /** The input. */
  clean: tf.Tensor;
  /** The output: `clean + mean + std * noise`. */
  transformed: tf.Tensor;
  /** The shift. */
  mean: tf.Tensor;
  /** The standard deviation of the noise. */
  std: tf.Tensor;
}

/** How to compute {@link mutualInformationLoss}. */
export interface MutualInformationOptions extends NoiseMaskOption {
  /** Whether a position counts only if the mask selects it in the partner too. The default is true. */
  combineNoiseMasks?: boolean;
  /** The least value that a standard deviation is taken to have. The default is 1e-4. */
  minStd?: number;
}

/**
 * The mutual information loss of arXiv 2506.09452: how badly a partner's distribution (primed) explains an output `y`.
 * It is the mean over positions and features of `log(std'^2 / std^2) + ((y - x' - mean') / std')^2`, about 1 when
 * outputs do not depend on inputs. Each example's partner is at its place in the batch's other half; the last example
 * of an odd batch is left out. This is a training signal for one feature, not a bound on what a token leaks.
 *
 * @returns A new scalar.
 * @throws ValueError if the batch has fewer than two examples.
 */
export function mutualInformationLoss(
  { clean, transformed, mean, std }: TransformSample,
  options: MutualInformationOptions = {},
): tf.Tensor {
  const {
    noiseMask,
    combineNoiseMasks = true,
    minStd = 1e-4,
  } = checkOptions('mutualInformationLoss', options, ['combineNoiseMasks', 'minStd', 'noiseMask']);
  checkPositive({ minStd });
  checkSameShape(clean, transformed, 'The clean and the transformed embeddings');
  checkSameShape(clean, std, 'The embeddings and their standard deviations');
  const [batch] = clean.shape;
  if (batch < 2) {
    throw new ValueError(`The mutual information loss pairs examples, but the batch has ${batch}. Use at least 2.`);
  }
  const half = Math.floor(batch / 2);
  const own = (x: tf.Tensor): tf.Tensor => (batch % 2 === 0 ? x : tf.slice(x, 0, 2 * half));
  const partner = (x: tf.Tensor): tf.Tensor => tf.concat(tf.split(own(x), 2).toReversed());

  return tf.tidy(() => {
    const floored = tf.maximum(std, minStd);
    const logVariance = tf.mul(tf.mean(tf.log(floored), -1), 2);
    const surprise = tf.square(tf.div(tf.sub(own(transformed), partner(tf.add(clean, mean))), partner(floored)));
    const losses = tf.add(tf.sub(partner(logVariance), own(logVariance)), tf.mean(surprise, -1));
    const mask = noiseMask && positionMask(noiseMask, clean.shape.slice(0, -1));
    return meanOverPositions(losses, mask && (combineNoiseMasks ? tf.logicalAnd(own(mask), partner(mask)) : own(mask)));
  });
}
