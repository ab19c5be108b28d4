import { vectorNorm } from '@sg/core-tensor';
import { checkOptions, ValueError } from '@sg/foundation';
import type { DistillationSource } from '@sg/model';
import * as tf from '@tensorflow/tfjs-core';
import { checkNonNegative, checkPositive, checkShare } from '../check-options';
import { normalizedCosineDistance, normalizedCosineSimilarity } from '../cosine';
import { inverseL2PowerLawCatalyst, stdLogRatio } from '../embedding-penalties';
import { mutualInformationLoss } from '../mutual-information';
import { meanOverPositions } from '../shapes';
import { compositeLoss, weightedSum, type ComponentLosses } from './composite-loss';
import { lastPass, outputMask, type DistillationLoss, type LastPass, type PairingOptions } from './last-pass';

/** The catalyst term of a layer distillation loss. See `inverseL2PowerLawCatalyst`. */
export interface CatalystTermOptions {
  /** Its weight. The default is 0. */
  inverseL2PowerLawCatalystLossWeight?: number;
  /** The distance at which it is 1; `voronoiDistancePercentile` gives a good one. The default is 1. */
  inverseL2PowerLawCharacteristicLength?: number;
  /** How fast it falls with distance; positive. The default is 1. */
  inverseL2PowerLawExponentOfDecay?: number;
}

/** The optional terms of {@link distillationLossFactory}. */
export interface DistillationLossOptions extends CatalystTermOptions {
  /** The weight of the mean distance between the layer's clean and noisy outputs. The default is 0. */
  distillationLayerL2DistanceLossWeight?: number;
}

/** The optional terms of {@link mutualInformationDistillationLossFactory}. */
export interface MutualInformationDistillationOptions extends CatalystTermOptions, PairingOptions {
  /** The weight of the normalised cosine similarity of clean and transformed embeddings. The default is 0. */
  inputEmbeddingSimilarityLossWeight?: number;
}

const CATALYST_OPTIONS = [
  'inverseL2PowerLawCatalystLossWeight',
  'inverseL2PowerLawCharacteristicLength',
  'inverseL2PowerLawExponentOfDecay',
] as const;

type Settings = Required<CatalystTermOptions> & {
  distillationLayerIndex: number | null;
  alpha: number;
  distillationLayerL2DistanceLossWeight: number;
  inputEmbeddingSimilarityLossWeight: number;
};

function catalystSettings({
  inverseL2PowerLawCatalystLossWeight = 0,
  inverseL2PowerLawCharacteristicLength = 1,
  inverseL2PowerLawExponentOfDecay = 1,
}: CatalystTermOptions): Required<CatalystTermOptions> {
  const shape = { inverseL2PowerLawCharacteristicLength, inverseL2PowerLawExponentOfDecay };
  checkNonNegative({ inverseL2PowerLawCatalystLossWeight });
  checkPositive(shape);
  return { inverseL2PowerLawCatalystLossWeight, ...shape };
}

/** The clean and the noisy output of the distillation layer. */
function layerOutputs({ activations }: LastPass, index: number | null): [tf.Tensor, tf.Tensor] {
  const { cleanHiddenStates, noisyHiddenStates } = activations;
  const [clean, noisy] = [cleanHiddenStates, noisyHiddenStates].map((states) => states.at(index ?? -1));
  if (clean && noisy && Number.isInteger(index ?? -1)) return [clean, noisy];
  throw new ValueError(
    `distillationLayerIndex is ${index}, but the last pass recorded ${noisyHiddenStates.length} layers. ` +
      'Choose a layer that runs, or name layers in distillationContext.',
  );
}

function sharedTerms(pass: LastPass, lossMask: tf.Tensor | undefined, settings: Settings): ComponentLosses {
  const { clean, transformed, noiseMask } = pass;
  const { alpha } = settings;
  const [teacher, student] = layerOutputs(pass, settings.distillationLayerIndex);
  const compared = outputMask(student, lossMask ?? pass.activations.attentionMask);
  const distance = meanOverPositions(vectorNorm(tf.sub(student, teacher)), compared);
  const similarity = meanOverPositions(normalizedCosineSimilarity(clean, transformed, { dim: -1 }), noiseMask);
  const catalyst = inverseL2PowerLawCatalyst(clean, transformed, {
    noiseMask,
    characteristicLength: settings.inverseL2PowerLawCharacteristicLength,
    exponentOfDecay: settings.inverseL2PowerLawExponentOfDecay,
  });
  return {
    distillationLayerL2DistanceLoss: distance,
    inputEmbeddingSimilarityLoss: similarity,
    inverseL2PowerLawCatalystLoss: catalyst,
    compositeLoss: weightedSum(
      [(1 - alpha) * settings.distillationLayerL2DistanceLossWeight, distance],
      [alpha * settings.inputEmbeddingSimilarityLossWeight, similarity],
      [alpha * settings.inverseL2PowerLawCatalystLossWeight, catalyst],
    ),
  };
}

/**
 * Distillation at one layer, so that the model can be truncated there:
 * `(1 - alpha) (w cosineDistance + w l2Distance) + alpha (w stdLogRatio + w inputSimilarity + w catalyst)`.
 *
 * @param distillationLayerIndex - The block whose outputs are compared; null for the last one that ran.
 * @param alpha - From 0 (only the model's outputs count) to 1 (only the transform's strength does).
 * @throws ValueError if the catalyst's exponent is not positive.
 */
export function distillationLossFactory(
  noisyModel: DistillationSource,
  distillationLayerIndex: number | null,
  alpha: number,
  stdLogRatioLossWeight: number,
  inputEmbeddingSimilarityLossWeight: number,
  distillationLayerCosineDistanceLossWeight: number,
  options: DistillationLossOptions = {},
): DistillationLoss {
  const { distillationLayerL2DistanceLossWeight = 0, ...catalyst } = checkOptions(
    'distillationLossFactory',
    options,
    ['distillationLayerL2DistanceLossWeight', ...CATALYST_OPTIONS],
    { surplus: arguments.length - 7 },
  );
  const weights = {
    stdLogRatioLossWeight,
    inputEmbeddingSimilarityLossWeight,
    distillationLayerCosineDistanceLossWeight,
    distillationLayerL2DistanceLossWeight,
  };
  checkShare({ alpha });
  checkNonNegative(weights);
  const settings = { distillationLayerIndex, alpha, ...weights, ...catalystSettings(catalyst) };
  return compositeLoss(settings, (lossMask?: tf.Tensor) => {
    const pass = lastPass(noisyModel);
    const { compositeLoss: rest, ...terms } = sharedTerms(pass, lossMask, settings);
    const [teacher, student] = layerOutputs(pass, distillationLayerIndex);
    const distances = normalizedCosineDistance(teacher, student, { dim: -1 });
    const cosine = meanOverPositions(distances, outputMask(student, lossMask ?? pass.activations.attentionMask));
    const ratio = stdLogRatio(pass.std, pass.clean, { noiseMask: pass.noiseMask });
    const whole = weightedSum(
      [1, rest],
      [(1 - alpha) * distillationLayerCosineDistanceLossWeight, cosine],
      [alpha * stdLogRatioLossWeight, ratio],
    );
    return { distillationLayerCosineDistanceLoss: cosine, stdLogRatioLoss: ratio, ...terms, compositeLoss: whole };
  });
}

/**
 * Distillation at one layer, against the mutual information loss:
 * `(1 - alpha) w l2Distance + alpha (w mutualInformation + w inputSimilarity + w catalyst)`. The batch needs at least
 * two examples. The first three parameters are those of {@link distillationLossFactory}.
 *
 * @throws ValueError if the catalyst's exponent is not positive.
 */
export function mutualInformationDistillationLossFactory(
  noisyModel: DistillationSource,
  distillationLayerIndex: number | null,
  alpha: number,
  distillationLayerL2DistanceLossWeight: number,
  mutualInformationLossWeight: number,
  options: MutualInformationDistillationOptions = {},
): DistillationLoss {
  options = checkOptions(
    'mutualInformationDistillationLossFactory',
    options,
    ['inputEmbeddingSimilarityLossWeight', ...CATALYST_OPTIONS, 'combineNoiseMasksForMutualInformationSubBatches'],
    { surplus: arguments.length - 6 },
  );
  const {
    inputEmbeddingSimilarityLossWeight = 0,
    combineNoiseMasksForMutualInformationSubBatches: combineNoiseMasks = true,
  } = options;
  const weights = {
    distillationLayerL2DistanceLossWeight,
    mutualInformationLossWeight,
    inputEmbeddingSimilarityLossWeight,
  };
  checkShare({ alpha });
  checkNonNegative(weights);
  const settings = {
    distillationLayerIndex,
    alpha,
    ...weights,
    ...catalystSettings(options),
    combineNoiseMasksForMutualInformationSubBatches: combineNoiseMasks,
  };
  return compositeLoss(settings, (lossMask?: tf.Tensor) => {
    const pass = lastPass(noisyModel);
    const { compositeLoss: rest, ...terms } = sharedTerms(pass, lossMask, settings);
    const information = mutualInformationLoss(pass, { noiseMask: pass.noiseMask, combineNoiseMasks });
    const whole = weightedSum([1, rest], [alpha * mutualInformationLossWeight, information]);
    return { mutualInformationLoss: information, ...terms, compositeLoss: whole };
  });
}
