import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkPositive } from '../check-options';
import { checkSameShape } from '../shapes';
import { checkImages, filterImages, gaussianTaps, tapMatrix, type AxisFilter } from './separable-filter';

const SCALE_WEIGHTS = [0.0448, 0.2856, 0.3001, 0.2363, 0.1333];
const WINDOW = 11;
const WINDOW_SIGMA = 1.5;
const LEAST_SIMILARITY = 1e-6;

const halve: AxisFilter = (size) => tapMatrix([0.5, 0.5], [size >> 1, size], (output, tap) => 2 * output + tap);

const window: AxisFilter = (size) => {
  const count = Math.min(WINDOW, size - 1 + (size % 2));
  return tapMatrix(gaussianTaps(count, WINDOW_SIGMA), [size - count + 1, size], (output, tap) => output + tap);
};

/** Contrast and structure at one scale, with luminance too at the last, for each image and channel. */
function similarity(x: tf.Tensor, y: tf.Tensor, dataRange: number, withLuminance: boolean): tf.Tensor {
  const local = (images: tf.Tensor): tf.Tensor => filterImages(images, window);
  const ratio = (cross: tf.Tensor, squares: tf.Tensor, k: number): tf.Tensor =>
    tf.div(tf.add(tf.mul(cross, 2), (k * dataRange) ** 2), tf.add(squares, (k * dataRange) ** 2));
  const meanX = local(x);
  const meanY = local(y);
  const cross = tf.mul(meanX, meanY);
  const squares = tf.add(tf.square(meanX), tf.square(meanY));
  const covariance = tf.sub(local(tf.mul(x, y)), cross);
  const variances = tf.sub(local(tf.add(tf.square(x), tf.square(y))), squares);
  const structure = ratio(covariance, variances, 0.03);
  return tf.mean(withLuminance ? tf.mul(structure, ratio(cross, squares, 0.01)) : structure, [2, 3]);
}

/** `max(x, 0) ^ exponent`, with a gradient that stays finite near 0. */
function positivePower(x: tf.Tensor, exponent: number): tf.Tensor {
  const isPositive = tf.cast(tf.greater(x, LEAST_SIMILARITY), 'float32');
  return tf.mul(tf.pow(tf.maximum(x, LEAST_SIMILARITY), exponent), isPositive);
}

/**
 * Multi-scale structural similarity (Wang, Simoncelli and Bovik 2003): 1 for equal images, 0 for unrelated or opposite
 * ones. It uses as many of the five scales as leave room for its 11-pixel window (two at 32x32, all from 176x176),
 * with their weights scaled to sum to 1. Below 11 pixels, the window shrinks.
 *
 * @param x - `[batch, channels, height, width]`.
 * @param y - Of the same shape.
 * @param options - `dataRange` is the span of pixel values; the default is 1.
 * @returns A new tensor, `[batch]`: the mean over each image's channels.
 */
export function msSsim(x: tf.Tensor, y: tf.Tensor, options: { dataRange?: number } = {}): tf.Tensor {
  const { dataRange = 1 } = checkOptions('msSsim', options, ['dataRange']);
  checkImages(x);
  checkSameShape(x, y, 'The two batches of images');
  checkPositive({ dataRange });
  const side = Math.min(...x.shape.slice(2));
  const weights = SCALE_WEIGHTS.filter((_, scale) => scale === 0 || side >> scale >= WINDOW);
  const total = weights.reduce((a, b) => a + b);
  return tf.tidy(() => {
    let a = x;
    let b = y;
    const factors = weights.map((weight, scale) => {
      if (scale > 0) {
        a = filterImages(a, halve);
        b = filterImages(b, halve);
      }
      return positivePower(similarity(a, b, dataRange, scale === weights.length - 1), weight / total);
    });
    return tf.mean(
      factors.reduce((product, factor) => tf.mul(product, factor)),
      1,
    );
  });
}
