import type { DistillationActivations, DistillationSource } from '@sg/model';
import * as tf from '@tensorflow/tfjs-core';
import type { TransformSample } from '../mutual-information';
import type { CompositeLoss } from './composite-loss';

/**
 * A loss of the last pass inside `distillationContext`. Its argument, `[batch, length]`, selects the positions at which
 * the model's outputs are compared; by default, all but padding. Terms about the transform use the pass's noise mask.
 */
export type DistillationLoss = CompositeLoss<[lossMask?: tf.Tensor]>;

/** How a factory pairs examples for the mutual information loss. */
export interface PairingOptions {
  /** Whether a position counts only if the noise mask selects it in both examples of a pair. The default is true. */
  combineNoiseMasksForMutualInformationSubBatches?: boolean;
}

/** What the factories read after a forward pass. */
export interface LastPass extends TransformSample {
  activations: DistillationActivations;
  /** `[batch, length]`: the real tokens that were transformed, in whole or in part. */
  noiseMask?: tf.Tensor;
}

/** Reads the model's record of its last pass. Call it inside a `tidy`. */
export function lastPass({ distillation: activations, noiseLayer }: DistillationSource): LastPass {
  const { cleanEmbeddings: clean, transformedEmbeddings: transformed } = activations;
  const { mean, std, noiseMask: selected } = noiseLayer;
  const noiseMask = selected && tf.broadcastTo(tf.max(tf.cast(selected, 'float32'), -1), clean.shape.slice(0, -1));
  return { activations, clean, transformed, mean, std, noiseMask };
}

/**
 * The mask for an output of the model, `[batch, positions, ...]`, from one for its input, `[batch, length]`. An output
 * for the whole sequence, as a classifier's is, counts if any token does.
 */
export function outputMask({ shape }: tf.Tensor, mask: tf.Tensor | undefined): tf.Tensor | undefined {
  if (!mask || mask.rank < 2 || shape.length !== 2) return mask;
  const selected = tf.cast(tf.reshape(mask, [mask.shape[0], -1]), 'bool');
  return tf.max(tf.cast(selected, 'float32'), 1);
}
