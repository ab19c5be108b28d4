import type { BlockSize } from '@sg/core-tensor';
import { imageViews } from '@sg/losses';
import * as tf from '@tensorflow/tfjs-core';
import { runOnRows } from '../session';
import { covarianceOfRows, momentsOf, type Moments } from './moments';
import { fitPatchRegression } from './patch-regression';
import { imagesAtOnce, type Observation, type Pairs, type ImageContext } from './context';

/** A linear estimate of images, for a network to improve. */
export interface Sketch {
  /** The estimate, in pixels. */
  pixels: tf.Tensor;
  /** About how far each value of it may be off. It is 0 for a value that is sent clean. */
  doubt: tf.Tensor;
  /** {@link SKETCH_FEATURES} maps for each channel, of about unit size. */
  features: tf.Tensor;
}

export type Sketcher = (seen: Record<keyof Observation, tf.Tensor>) => Sketch;

export const SKETCH_FEATURES = 5;

/** The share of a value's variance that its neighbours do not explain. */
const DETAIL = 0.1;
/** How much the mean image counts, where no neighbour is reliable. */
const PRIOR_WEIGHT = 0.01;
const LEAST_VARIANCE = 1e-10;

/**
 * Regresses each clean value on the one that is sent, after undoing any mixing within patches. The sketch keeps each
 * value as far as it is reliable, and fills in the rest from its reliable neighbours.
 */
export async function fitSketch(context: ImageContext, pairs: Pairs, patchSize?: BlockSize): Promise<Sketcher> {
  const unmix = patchSize ? await fitPatchRegression(context, pairs, patchSize) : tf.clone;
  const { unmixed } = await runOnRows(context, { sent: pairs.sent }, imagesAtOnce(context), ({ sent }) => ({
    unmixed: unmix(sent),
  }));
  const [clean, sent, spread, source] = [pairs.clean, pairs.sent, pairs.spread, unmixed].map(momentsOf);
  const scale = Math.sqrt(clean.variance.reduce((a, b) => a + b) / clean.variance.length + LEAST_VARIANCE);
  const covariance = covarianceOfRows(pairs.clean, unmixed);
  const slope = covariance.map((value, i) => value / (source.variance[i] + LEAST_VARIANCE));
  const explained = slope.map((value, i) =>
    Math.min(1, (value * covariance[i] + LEAST_VARIANCE) / (clean.variance[i] + LEAST_VARIANCE)),
  );
  const damping = explained.map((share) => share + (1 - share) / DETAIL);
  const trust = explained.map((share, i) => share / damping[i]);
  const gain = slope.map((value, i) => value / (damping[i] * scale));

  const { blur } = imageViews({ blurSigma: 1.2 });
  const image = (values: Float32Array): tf.Tensor => tf.tensor(values, [1, ...context.transform.inputShape]);
  const standardised = (x: tf.Tensor, { mean, variance }: Moments): tf.Tensor =>
    tf.mul(tf.sub(x, image(mean)), image(variance.map((value) => (value + 1e-4 * scale ** 2) ** -0.5)));
  return (seen) => {
    const weights = image(trust);
    const weighted = tf.mul(tf.sub(unmix(seen.sent), image(source.mean)), image(gain));
    const smooth = tf.div(blur(weighted), tf.add(blur(weights), PRIOR_WEIGHT));
    const detail = tf.sub(weighted, tf.mul(weights, smooth));
    const features = [
      smooth,
      tf.mul(detail, DETAIL ** -0.5),
      tf.broadcastTo(tf.sub(weights, 0.5), smooth.shape),
      tf.mul(standardised(seen.sent, sent), 0.5),
      tf.mul(standardised(seen.spread, spread), 0.25),
    ];
    return {
      pixels: tf.add(tf.mul(tf.add(smooth, detail), scale), image(clean.mean)),
      doubt: image(trust.map((weight) => scale * Math.sqrt(DETAIL * Math.max(0, 1 - weight)))),
      features: tf.concat(features, 1),
    };
  };
}
