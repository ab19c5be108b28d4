import { checkOptions, ValueError } from '@sg/foundation';
import type { TextDistillationSource } from '@sg/model';
import * as tf from '@tensorflow/tfjs-core';
import { checkNonNegative } from '../check-options';
import { absoluteCosineSimilarity } from '../cosine';
import { maskedCrossEntropy } from '../divergences';
import { medianNormPenalty } from '../embedding-penalties';
import { medianEmbeddingNorm } from '../embedding-scale';
import { mutualInformationLoss } from '../mutual-information';
import { compositeLoss, weightedSum, type ComponentLosses } from './composite-loss';
import { lastPass, outputMask, type DistillationLoss, type LastPass, type PairingOptions } from './last-pass';

type Weights = Record<
  'distillationCrossEntropyLossWeight' | 'absoluteCosineSimilarityPenaltyWeight' | 'medianNormPenaltyWeight',
  number
>;

function medianNormOf({ inputEmbeddings }: TextDistillationSource): number {
  return medianEmbeddingNorm(inputEmbeddings.weight) * inputEmbeddings.scale;
}

function sharedTerms(
  pass: LastPass,
  lossMask: tf.Tensor | undefined,
  medianNorm: number,
  weights: Weights,
): ComponentLosses {
  const { clean, transformed, mean, noiseMask } = pass;
  const { noisyLogits, cleanLogits, attentionMask } = pass.activations;
  if (!noisyLogits || !cleanLogits) {
    throw new ValueError(
      'The last pass gave no logits to distil. Restore the truncated model, or use distillationLossFactory.',
    );
  }
  const compared = outputMask(noisyLogits, lossMask ?? attentionMask);
  const crossEntropy = maskedCrossEntropy(noisyLogits, cleanLogits, { attentionMask: compared });
  const cosine = absoluteCosineSimilarity(clean, transformed, { noiseMask });
  const norm = medianNormPenalty(tf.add(clean, mean), medianNorm, { noiseMask });
  return {
    distillationCrossEntropyLoss: crossEntropy,
    absoluteCosineSimilarityPenalty: cosine,
    medianNormPenalty: norm,
    compositeLoss: weightedSum(
      [weights.distillationCrossEntropyLossWeight, crossEntropy],
      [weights.absoluteCosineSimilarityPenaltyWeight, cosine],
      [weights.medianNormPenaltyWeight, norm],
    ),
  };
}

/**
 * The weighted sum of `distillationCrossEntropyLoss` (the transformed input should give the clean input's predictions),
 * `absoluteCosineSimilarityPenalty` (from embeddings at right angles to the clean ones) and `medianNormPenalty` (and as
 * long as ordinary ones). It trains against a nearest-token lookup, not against a trained attacker.
 */
export function crossEntropyDistillationFactory(
  noisyModel: TextDistillationSource,
  distillationCrossEntropyLossWeight: number,
  absoluteCosineSimilarityPenaltyWeight: number,
  medianNormPenaltyWeight: number,
): DistillationLoss {
  checkOptions('crossEntropyDistillationFactory', null, [], { surplus: arguments.length - 4 });
  const weights = {
    distillationCrossEntropyLossWeight,
    absoluteCosineSimilarityPenaltyWeight,
    medianNormPenaltyWeight,
  };
  checkNonNegative(weights);
  const medianNorm = medianNormOf(noisyModel);
  return compositeLoss(weights, (lossMask?: tf.Tensor) =>
    sharedTerms(lastPass(noisyModel), lossMask, medianNorm, weights),
  );
}

/**
 * {@link crossEntropyDistillationFactory} plus a weighted `mutualInformationLoss`: the loss of arXiv 2506.09452.
 * The batch size must be even.
 */
export function mutualInformationCrossEntropyDistillationFactory(
  noisyModel: TextDistillationSource,
  mutualInformationLossWeight: number,
  distillationCrossEntropyLossWeight: number,
  absoluteCosineSimilarityPenaltyWeight: number,
  medianNormPenaltyWeight: number,
  options: PairingOptions = {},
): DistillationLoss {
  const { combineNoiseMasksForMutualInformationSubBatches: combineNoiseMasks = true } = checkOptions(
    'mutualInformationCrossEntropyDistillationFactory',
    options,
    ['combineNoiseMasksForMutualInformationSubBatches'],
  );
  const weights = {
    mutualInformationLossWeight,
    distillationCrossEntropyLossWeight,
    absoluteCosineSimilarityPenaltyWeight,
    medianNormPenaltyWeight,
  };
  checkNonNegative(weights);
  const medianNorm = medianNormOf(noisyModel);
  const hyperparameters = { ...weights, combineNoiseMasksForMutualInformationSubBatches: combineNoiseMasks };
  return compositeLoss(hyperparameters, (lossMask?: tf.Tensor) => {
    const pass = lastPass(noisyModel);
    const [batch] = pass.clean.shape;
    if (batch % 2 !== 0) {
      throw new ValueError(
        `This loss pairs the batch's halves, but the batch has ${batch} examples. Use an even size.`,
      );
    }
    const { compositeLoss: rest, ...terms } = sharedTerms(pass, lossMask, medianNorm, weights);
    const information = mutualInformationLoss(pass, { noiseMask: pass.noiseMask, combineNoiseMasks });
    const whole = weightedSum([1, rest], [mutualInformationLossWeight, information]);
    return { ...terms, mutualInformationLoss: information, compositeLoss: whole };
  });
}
