import { crossEntropy, meanAll, noGrad, softCrossEntropy, type Parameter } from '@sg/core-tensor';
import { sizeOf } from '@sg/foundation';
import { compositeCloakLossFactory, imageSimilarity, negativeLogMean } from '@sg/losses';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { ImageClassifier, StainedGlassTransformForImages } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import type { Losses, LossFunction, Phase } from '../loop/task';
import { appliedNoise } from './applied-noise';
import type { ImageInput } from './batches';
import type { ImageSettings } from './config';
import { initialStd } from './initial-transform';

/** A transform in front of its classifier. */
export interface Pipeline {
  transform: StainedGlassTransformForImages;
  classifier: ImageClassifier;
  /** Whether the labels are the truth. If not, the classifier's answer to the clean image is. */
  usesLabels: boolean;
}

/** Holds the mean std near its target; `pinMeanStd` does the rest. */
const PIN_WEIGHT = 30;
/** The share of the run over which the target rises. At full strength from the start, noise leaves no useful gradient. */
const RAMP = 0.6;
/** A step of a mean moves the image directly, so steps as large as those of the rhos would be noise themselves. */
const MEAN_LEARNING_RATE_SCALE = 0.03;

/** The mean cross-entropy of `logits`, against the labels or the clean image's probabilities. */
export function taskLoss(
  { transform, classifier, usesLabels }: Pipeline,
  { pixels, labels }: Record<ImageInput, tf.Tensor>,
  logits: tf.Tensor,
): tf.Tensor {
  if (usesLabels) return tf.mean(crossEntropy(logits, labels));
  return tf.mean(
    softCrossEntropy(
      logits,
      noGrad(() => tf.softmax(classifier.call(transform.normalize(pixels)))),
    ),
  );
}

function withNoiseTerm(
  { transform }: Pipeline,
  task: tf.Tensor,
  progress: tf.Tensor,
  settings: ImageSettings,
): tf.Tensor {
  const { meanStd, alpha } = settings;
  if (alpha === undefined) {
    const start = initialStd(settings);
    const target = tf.add(start, tf.mul(tf.minimum(tf.div(progress, RAMP), 1), meanStd! - start));
    const miss = tf.add(negativeLogMean(appliedNoise(transform.noiseLayer).std), tf.log(target));
    return tf.add(task, tf.mul(tf.square(miss), PIN_WEIGHT));
  }
  const composite = compositeCloakLossFactory(transform, () => task, alpha);
  const loss = composite.loss();
  composite.dispose();
  return loss;
}

/** `losses` with the penalties on the similarity of the clean and the protected images, if the settings have any. */
export function similarityPenalty(
  { transform }: Pipeline,
  { msSsimWeight, pearsonWeight }: ImageSettings,
  losses: Losses,
  pixels: tf.Tensor,
  sent: tf.Tensor,
): Losses {
  if (msSsimWeight + pearsonWeight === 0) return losses;
  const { msSsimTotal, pearsonTotal } = imageSimilarity(pixels, transform.denormalize(sent));
  const penalty = tf.add(tf.mul(msSsimTotal, msSsimWeight), tf.mul(pearsonTotal, pearsonWeight));
  return { ...losses, loss: tf.add(losses.loss, penalty), msSsimTotal, pearsonTotal };
}

function lossOf(
  pipeline: Pipeline,
  settings: ImageSettings,
  { learnsNoise }: { learnsNoise: boolean },
): LossFunction<ImageInput> {
  const { transform, classifier } = pipeline;
  return (batch, progress): Losses => {
    const output = transform.call(batch.pixels);
    const task = taskLoss(pipeline, batch, classifier.call(output));
    const loss = learnsNoise ? withNoiseTerm(pipeline, task, progress, settings) : task;
    const meanStd = meanAll(appliedNoise(transform.noiseLayer).std);
    return similarityPenalty(pipeline, settings, { loss, task, meanStd }, batch.pixels, output);
  };
}

/** The two-step recipe: `first` without the mask, then `second` with it, which changes only the means and `others`. */
export function inTwoSteps(
  { stdEstimator, meanEstimator }: BaseNoiseLayer,
  first: LossFunction<ImageInput>,
  second: LossFunction<ImageInput>,
  others: readonly Parameter[] = [],
): Phase<ImageInput>[] {
  const unmasked: LossFunction<ImageInput> = (batch, progress) => {
    const { masker } = stdEstimator;
    stdEstimator.masker = undefined;
    try {
      return first(batch, progress);
    } finally {
      stdEstimator.masker = masker;
    }
  };
  const means = meanEstimator.parameters().filter(({ requiresGrad }) => requiresGrad);
  return [
    { name: 'noise', share: 1, loss: unmasked },
    { name: 'mask', share: 1, loss: second, parameters: [...means, ...others] },
  ];
}

/** The loss for a `meanStd` or an `alpha`, in one step or two. */
export function cloakLoss(pipeline: Pipeline, settings: ImageSettings): LossFunction<ImageInput> | Phase<ImageInput>[] {
  const whole = lossOf(pipeline, settings, { learnsNoise: true });
  if (!settings.twoStep) return whole;
  return inTwoSteps(pipeline.transform.noiseLayer, whole, lossOf(pipeline, settings, { learnsNoise: false }));
}

/** The factor on each parameter's learning rate. A patch's weights add up, so they share one step among them. */
export function learningRateScaleOf(
  { noiseLayer }: StainedGlassTransformForImages,
  { layer }: ImageSettings,
): (parameter: Parameter) => number {
  const means = noiseLayer.meanEstimator.parameters();
  return (parameter) => {
    if (layer !== 'cloak') return 1 / sizeOf(parameter.shape.slice(1));
    return means.includes(parameter) ? MEAN_LEARNING_RATE_SCALE : 1;
  };
}
