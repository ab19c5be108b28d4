import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkSameShape } from '../shapes';
import { msSsim } from './ms-ssim';
import { checkImages } from './separable-filter';
import { centred, IMAGE_AXES, imageViews, VIEW_OPTIONS, type ImageViewOptions } from './views';

/** Views that only rescale or limit brightness, which a correlation already looks past. */
const WITHOUT_PEARSON = ['clamp', 'minMax', 'zScore'];

/** The squared correlation between the pixels of each pair of NCHW images, as a new tensor `[batch]`. */
export function squaredPearson(x: tf.Tensor, y: tf.Tensor): tf.Tensor {
  checkImages(x);
  checkSameShape(x, y, 'The two batches of images');
  return tf.tidy(() => {
    const a = centred(x);
    const b = centred(y);
    const variance = (deviations: tf.Tensor): tf.Tensor => tf.add(tf.mean(tf.square(deviations), IMAGE_AXES), 1e-8);
    return tf.div(tf.square(tf.mean(tf.mul(a, b), IMAGE_AXES)), tf.mul(variance(a), variance(b)));
  });
}

/**
 * How alike clean and transformed images look under each of `imageViews`, as means over the batch from 0 to 1. The
 * names are `msSsimIdentity`, `pearsonSobel` and so on: nine and six with the default views. `msSsimTotal` and
 * `pearsonTotal` are their means.
 *
 * @param clean - `[batch, channels, height, width]`, from 0 to 1.
 * @param transformed - Of the same shape, and in the same units.
 * @returns New scalars.
 */
export function imageSimilarity(
  clean: tf.Tensor,
  transformed: tf.Tensor,
  options: ImageViewOptions = {},
): Record<string, tf.Tensor> {
  options = checkOptions('imageSimilarity', options, VIEW_OPTIONS);
  return tf.tidy(() => {
    const structural: Record<string, tf.Tensor> = {};
    const correlated: Record<string, tf.Tensor> = {};
    for (const [name, view] of Object.entries(imageViews(options))) {
      const suffix = name[0].toUpperCase() + name.slice(1);
      const x = view(clean);
      const y = view(transformed);
      structural[`msSsim${suffix}`] = tf.mean(msSsim(x, y));
      if (!WITHOUT_PEARSON.includes(name)) correlated[`pearson${suffix}`] = tf.mean(squaredPearson(x, y));
    }
    const total = (parts: Record<string, tf.Tensor>): tf.Tensor => tf.mean(tf.stack(Object.values(parts)));
    return { ...structural, ...correlated, msSsimTotal: total(structural), pearsonTotal: total(correlated) };
  });
}
