import { checkOptions } from '@sg/foundation';
import type { DistillationSource } from '@sg/model';
import { PatchCloakNoiseLayer } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { checkShare } from '../check-options';
import { negativeLogMean } from '../embedding-penalties';
import { compositeLoss, scalarTaskLoss, weightedSum, type CompositeLoss } from './composite-loss';

/** How to make the Cloak loss. */
export interface CompositeCloakOptions {
  /** Whether elements that the layer's masker hid are left out of the noise term. Default: true. Patch layers ignore it. */
  respectStdMask?: boolean;
}

/**
 * The Cloak loss, `(1 - alpha) taskLoss + alpha noiseLoss`, where `noiseLoss` is `-log(mean(std))` over the elements
 * that the last pass transformed.
 *
 * @param lossFunction - The task's own loss, which returns a scalar. `loss` takes the same arguments.
 * @param alpha - From 0 (only the task counts) to 1 (only the noise does).
 */
export function compositeCloakLossFactory<Args extends unknown[]>(
  noisyModel: Pick<DistillationSource, 'noiseLayer'>,
  lossFunction: (...args: Args) => tf.Tensor,
  alpha: number,
  options: CompositeCloakOptions = {},
): CompositeLoss<Args> {
  const { respectStdMask = true } = checkOptions('compositeCloakLossFactory', options, ['respectStdMask']);
  checkShare({ alpha });
  return compositeLoss({ alpha, respectStdMask }, (...args: Args) => {
    const { noiseLayer } = noisyModel;
    const { std, noiseMask } = noiseLayer;
    const kept = respectStdMask && !(noiseLayer instanceof PatchCloakNoiseLayer) ? noiseLayer.mask : undefined;
    const noiseLoss = negativeLogMean(std, {
      mask: kept && noiseMask ? tf.logicalAnd(kept, noiseMask) : (kept ?? noiseMask),
    });
    const taskLoss = scalarTaskLoss(lossFunction(...args));
    return { taskLoss, noiseLoss, compositeLoss: weightedSum([1 - alpha, taskLoss], [alpha, noiseLoss]) };
  });
}
