import { noGrad } from '@sg/core-tensor';
import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkNonNegative, checkPositive } from '../check-options';
import { checkImages, filterImages, gaussianTaps, mirrored, type AxisFilter } from './separable-filter';

/** A cheap way to make an image easier to read. It takes NCHW images near [0, 1] and returns a new tensor. */
export type ImageView = (images: tf.Tensor) => tf.Tensor;

/** The settings of {@link imageViews}. */
export interface ImageViewOptions {
  /** One view for each exponent. The default is 0.5 and 2. */
  gammaValues?: readonly number[];
  /** The standard deviation of the blur, in pixels. The default is 2. */
  blurSigma?: number;
  /** How much the wavelet view takes off each detail coefficient. The default is 0.1. */
  waveletThreshold?: number;
}

/** The names in {@link ImageViewOptions}. */
export const VIEW_OPTIONS = ['gammaValues', 'blurSigma', 'waveletThreshold'] as const;

const EPS = 1e-6;
const BT709_LUMA = [0.2126, 0.7152, 0.0722];
/** The axes of one image. */
export const IMAGE_AXES = [1, 2, 3];

/** Below this span of values, the epsilon that guards against a flat image would make a faint copy look unlike it. */
const LEAST_CONTRAST = 0.1;

/** For each image, the factor that lifts it to {@link LEAST_CONTRAST}: exactly 1 if it is there already, or is flat. */
function contrastGain(images: tf.Tensor): tf.Tensor {
  return noGrad(() => {
    const greatest = tf.max(images, IMAGE_AXES, true);
    const contrast = tf.sub(greatest, tf.min(images, IMAGE_AXES, true));
    const rounding = tf.maximum(tf.mul(tf.abs(greatest), 1e-6), 1e-30);
    return tf.maximum(tf.div(LEAST_CONTRAST, tf.where(tf.greater(contrast, rounding), contrast, 1)), 1);
  });
}

/** Each image less its own mean, and stretched if it is faint. Use it where scale does not matter. */
export function centred(images: tf.Tensor): tf.Tensor {
  return tf.mul(tf.sub(images, tf.mean(images, IMAGE_AXES, true)), contrastGain(images));
}

function minMax(images: tf.Tensor): tf.Tensor {
  const least = tf.min(images, IMAGE_AXES, true);
  const gain = contrastGain(images);
  const span = tf.sub(tf.max(images, IMAGE_AXES, true), least);
  return tf.div(tf.mul(tf.sub(images, least), gain), tf.add(tf.mul(span, gain), EPS));
}

function zScoreSigmoid(images: tf.Tensor): tf.Tensor {
  const deviations = centred(images);
  return tf.sigmoid(tf.mul(deviations, tf.rsqrt(tf.add(tf.mean(tf.square(deviations), IMAGE_AXES, true), EPS))));
}

/** The strength of edges in the luma, scaled so that a step from black to white gives 1. */
function sobel(images: tf.Tensor): tf.Tensor {
  const luma =
    images.shape[1] === 3
      ? tf.sum(tf.mul(images, tf.tensor(BT709_LUMA, [3, 1, 1])), 1, true)
      : tf.mean(images, 1, true);
  const smooth = mirrored([0.25, 0.5, 0.25]);
  const differ = mirrored([-1, 0, 1]);
  const across = filterImages(luma, smooth, differ);
  const down = filterImages(luma, differ, smooth);
  return tf.sqrt(tf.add(tf.add(tf.square(across), tf.square(down)), EPS));
}

/** Each pair of pixels becomes its sum and its difference; a last odd one stays. The matrix is its own inverse. */
const haar: AxisFilter = (size) => {
  const matrix = tf.buffer([size, size]);
  matrix.set(1, size - 1, size - 1);
  for (let i = 0; i < size - (size % 2); i++) {
    matrix.set(i % 2 === 0 ? Math.SQRT1_2 : -Math.SQRT1_2, i, i);
    matrix.set(Math.SQRT1_2, i, i ^ 1);
  }
  return matrix.toTensor();
};

/** Soft thresholding takes `clamp(c, -threshold, threshold)` off each detail coefficient `c`. */
function waveletDenoise(images: tf.Tensor, threshold: number): tf.Tensor {
  const [height, width] = images.shape.slice(2);
  const isDetail = Float32Array.from(
    { length: height * width },
    (_, at) => (Math.floor(at / width) | (at % width)) & 1,
  );
  const clamped = tf.clipByValue(filterImages(images, haar), -threshold, threshold);
  return tf.sub(images, filterImages(tf.mul(clamped, tf.tensor(isDetail, [height, width])), haar));
}

/** The checked options, with their defaults. */
export function viewSettings({
  gammaValues = [0.5, 2],
  blurSigma = 2,
  waveletThreshold = 0.1,
}: ImageViewOptions): Required<ImageViewOptions> {
  checkPositive({ blurSigma });
  checkNonNegative({ waveletThreshold });
  for (const gamma of gammaValues) checkPositive({ 'Each of gammaValues': gamma });
  return { gammaValues, blurSigma, waveletThreshold };
}

/**
 * What someone might try on a protected image before looking at it, by name: `identity`, `clamp`, `minMax`, `zScore`,
 * `sobel` (one channel), `blur`, `gamma0`, `gamma1` and so on, and `wavelet`.
 */
export function imageViews(options: ImageViewOptions = {}): Record<string, ImageView> {
  options = checkOptions('imageViews', options, VIEW_OPTIONS);
  const { gammaValues, blurSigma, waveletThreshold } = viewSettings(options);
  const blur = mirrored(gaussianTaps(2 * Math.ceil(3 * blurSigma) + 1, blurSigma));
  const views: [string, ImageView][] = [
    ['identity', tf.clone],
    ['clamp', (images) => tf.clipByValue(images, 0, 1)],
    ['minMax', minMax],
    ['zScore', zScoreSigmoid],
    ['sobel', sobel],
    ['blur', (images) => filterImages(images, blur)],
    ...gammaValues.map((gamma, i): [string, ImageView] => [
      `gamma${i}`,
      (images) => tf.pow(tf.maximum(images, EPS), gamma),
    ]),
    ['wavelet', (images) => waveletDenoise(images, waveletThreshold)],
  ];
  const checked = (view: ImageView, images: tf.Tensor): tf.Tensor => {
    checkImages(images);
    return tf.tidy(() => view(images));
  };
  return Object.fromEntries(views.map(([name, view]) => [name, (images: tf.Tensor) => checked(view, images)]));
}
