import { maskedMean, vectorNorm } from '@sg/core-tensor';
import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkNonNegative, checkPositive } from './check-options';
import type { NoiseMaskOption } from './cosine';
import { meanOverPositions } from './shapes';

const TINY = 1e-12;
/** The catalyst stops growing at this value, so that a transform that changes nothing has a finite loss. */
const LARGEST_CATALYST = 1e6;

/** The logarithm, however small `x` is. Only 0 is replaced, by {@link TINY}, so that a loss stays finite. */
function finiteLog(x: tf.Tensor): tf.Tensor {
  return tf.log(tf.where(tf.lessEqual(x, 1e-36), TINY, x));
}

/** How to compute {@link inverseL2PowerLawCatalyst}. */
export interface CatalystOptions extends NoiseMaskOption {
  /** The distance at which the loss is 1, such as `voronoiDistancePercentile` gives. The default is 1. */
  characteristicLength?: number;
  /** How fast the loss falls with distance; positive. The default is 1. */
  exponentOfDecay?: number;
}

/** `-log(mean(std))` over the elements that `mask` selects, as a new scalar. `mask` broadcasts to `std`. */
export function negativeLogMean(std: tf.Tensor, options: { mask?: tf.Tensor } = {}): tf.Tensor {
  const { mask } = checkOptions('negativeLogMean', options, ['mask']);
  return tf.tidy(() => {
    const loss = tf.neg(finiteLog(maskedMean(std, mask)));
    return mask ? tf.mul(loss, tf.max(tf.cast(tf.cast(mask, 'bool'), 'float32'))) : loss;
  });
}

/**
 * The norm penalty: the mean of `abs(norm(shifted) - medianNorm)`, which keeps outputs as long as real embeddings.
 *
 * @param shifted - The clean embeddings plus the transform's mean, `[..., width]`.
 * @param medianNorm - See `medianEmbeddingNorm`.
 * @returns A new scalar.
 */
export function medianNormPenalty(shifted: tf.Tensor, medianNorm: number, options: NoiseMaskOption = {}): tf.Tensor {
  const { noiseMask } = checkOptions('medianNormPenalty', options, ['noiseMask']);
  checkNonNegative({ medianNorm });
  return tf.tidy(() => meanOverPositions(tf.abs(tf.sub(vectorNorm(shifted), medianNorm)), noiseMask));
}

/** `-mean log(std / rms(clean))`, with the root mean square of each position, as a new scalar. Both are `[..., width]`. */
export function stdLogRatio(std: tf.Tensor, clean: tf.Tensor, options: NoiseMaskOption = {}): tf.Tensor {
  const { noiseMask } = checkOptions('stdLogRatio', options, ['noiseMask']);
  return tf.tidy(() => {
    const logRms = tf.mul(finiteLog(tf.mean(tf.square(clean), -1)), 0.5);
    return meanOverPositions(tf.sub(logRms, tf.mean(finiteLog(std), -1)), noiseMask);
  });
}

/**
 * The catalyst: the mean of `(norm(transformed - clean) / characteristicLength) ^ -exponentOfDecay`, each term at most
 * 1e6, as a new scalar. It pushes hardest on the embeddings that have moved least. Both are `[..., width]`.
 */
export function inverseL2PowerLawCatalyst(
  clean: tf.Tensor,
  transformed: tf.Tensor,
  options: CatalystOptions = {},
): tf.Tensor {
  const {
    noiseMask,
    characteristicLength = 1,
    exponentOfDecay = 1,
  } = checkOptions('inverseL2PowerLawCatalyst', options, ['characteristicLength', 'exponentOfDecay', 'noiseMask']);
  checkPositive({ characteristicLength, exponentOfDecay });
  return tf.tidy(() => {
    const ratio = tf.div(vectorNorm(tf.sub(transformed, clean)), characteristicLength);
    const floor = Math.max(LARGEST_CATALYST ** (-1 / exponentOfDecay), TINY);
    return meanOverPositions(tf.pow(tf.maximum(ratio, floor), -exponentOfDecay), noiseMask);
  });
}
