import { customOp, meanAll } from '@sg/core-tensor';
import { sizeOf } from '@sg/foundation';
import { msSsim } from '@sg/losses';
import type { PatchCloakNoiseLayer } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import type { LossFunction } from '../loop/task';
import type { Objective } from '../run/objective';
import { Adversary } from './adversary';
import type { ImageInput } from './batches';
import type { ImageSettings } from './config';
import { inTwoSteps, learningRateScaleOf, similarityPenalty, taskLoss, type Pipeline } from './objective';

/** The U-Net gets the first images of a batch that hold this many values, and at least one. */
const DENOISED_VALUES = 8 * 3 * 32 * 32;
/** The rate at which the audit trains the same network. */
const DENOISER_LEARNING_RATE = 4e-3;
/** Keeps the logarithm of an error finite, and its slope small while the denoiser recovers everything. */
const LEAST_ERROR = 1e-3;

/** `x`, with its gradient multiplied by `factor`. */
function scaleGradient(x: tf.Tensor, factor: number): tf.Tensor {
  return customOp(
    [x],
    () => ({ value: x }),
    (dy) => [tf.mul(dy, factor)],
  );
}

/**
 * A game in one loss. The denoiser lowers `error`, the mean of the logarithms of its squared error and of one less its
 * MS-SSIM. The transform lowers `task - denoiserWeight error`, since the error's gradient reaches it reversed.
 */
export function againstDenoiser(pipeline: Pipeline, settings: ImageSettings): Objective<ImageInput> {
  const { transform, classifier } = pipeline;
  const { inputShape } = transform;
  const adversary = new Adversary(inputShape, (transform.noiseLayer as PatchCloakNoiseLayer).patchSize);
  const count = Math.min(settings.batchSize, Math.ceil(DENOISED_VALUES / sizeOf(inputShape)));

  const loss: LossFunction<ImageInput> = (batch) => {
    const sent = transform.call(batch.pixels);
    const task = taskLoss(pipeline, batch, classifier.call(sent));
    const clean = transform.normalize(batch.pixels);
    const recovered = adversary.call(scaleGradient(sent, -settings.denoiserWeight!), clean, count);
    const [pixels, truth] = [transform.denormalize(recovered), tf.slice(batch.pixels, 0, count)];
    const denoised = tf.mean(msSsim(pixels, truth));
    const errors = [meanAll(tf.squaredDifference(recovered, tf.slice(clean, 0, count))), tf.sub(1, denoised)];
    const [squared, structural] = errors.map((error) => tf.log(tf.add(tf.relu(error), LEAST_ERROR)));
    const losses = { loss: tf.add(task, tf.div(tf.add(squared, structural), 2)), task, denoised };
    return similarityPenalty(pipeline, settings, losses, batch.pixels, sent);
  };

  const ofLayer = learningRateScaleOf(transform, settings);
  const ofDenoiser = new Set(adversary.network.parameters());
  return {
    loss: settings.twoStep ? inTwoSteps(transform.noiseLayer, loss, loss, [...ofDenoiser]) : loss,
    auxiliary: [adversary],
    learningRateScale: (parameter) =>
      ofDenoiser.has(parameter) ? DENOISER_LEARNING_RATE / settings.learningRate : ofLayer(parameter),
  };
}
