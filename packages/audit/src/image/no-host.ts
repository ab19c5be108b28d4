import { avgPool2d, conv2d } from '@sg/core-tensor';
import { sizeOf, type HostTensor } from '@sg/foundation';
import type { ImageClassifier } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { range, takeRows } from '../rows';
import { runOnce, runOnRows } from '../session';
import { meanVariance, whitener } from '../text/attacks/whitener';
import { imagesAtOnce, type ImageContext } from './context';

/** Larger images are shrunk to about this side. */
const SIDE = 32;
const FILTERS = 48;
const FILTER_SIDE = 3;
/** The filters' responses are averaged over a grid of this side. */
const GRID = 3;
const RIDGE = 0.1;
/** The classifier labels as many images as hold this many values. */
const MAX_LABELLED_VALUES = 2 ** 25;

function featuresOf(normalized: tf.Tensor, filters: HostTensor): tf.Tensor {
  const pool = (x: tf.Tensor, cells: number): tf.Tensor => {
    const [down, across] = x.shape.slice(2).map((side) => Math.max(1, Math.floor(side / cells)));
    return avgPool2d(x, [down, across], { strides: [down, across] });
  };
  const responses = conv2d(pool(normalized, SIDE), tf.tensor(filters.data, [...filters.shape]), { pads: [1, 1, 1, 1] });
  const pooled = pool(tf.concat([tf.relu(responses), tf.relu(tf.neg(responses))], 1), GRID);
  return tf.reshape(pooled, [-1, sizeOf(pooled.shape.slice(1))]);
}

/**
 * The class of each target by a small model that needs no host: ridge regression on random convolutional features,
 * fitted to the classifier's answers for other images.
 */
export async function classifyWithoutHost(
  context: ImageContext,
  classifier: ImageClassifier,
): Promise<ArrayLike<number>> {
  const { transform, split, random } = context;
  const { inputShape } = transform;
  const shape = [FILTERS, inputShape[0], FILTER_SIDE, FILTER_SIDE];
  const filters = { data: random.normalValues(sizeOf(shape)), shape };
  const count = Math.min(split.training.shape[0], Math.ceil(MAX_LABELLED_VALUES / sizeOf(inputShape)));
  const some = takeRows({ pixels: split.training }, range(0, count));
  const taught = await runOnRows(
    context,
    some,
    imagesAtOnce(context),
    ({ pixels }) => {
      const normalized = transform.normalize(pixels);
      const classes = tf.oneHot(tf.argMax(classifier.call(normalized), -1), classifier.classes);
      return { features: featuresOf(normalized, filters), classes: tf.cast(classes, 'float32') };
    },
    context.advance,
  );
  const { asked } = await runOnRows(context, { pixels: split.targets }, imagesAtOnce(context), ({ pixels }) => ({
    asked: featuresOf(transform.normalize(pixels), filters),
  }));
  const { covariance, ...fit } = await runOnce(context, { ...taught, asked }, ({ features, classes, asked }) => {
    const mean = tf.mean(features, 0);
    const centred = tf.sub(features, mean);
    return {
      covariance: tf.matMul(centred, centred, true, false),
      cross: tf.matMul(centred, classes, true, false),
      bias: tf.mean(classes, 0),
      inputs: tf.sub(asked, mean),
    };
  });
  const white = whitener(covariance, RIDGE * meanVariance(covariance) + 1e-12);
  const { answers } = await runOnce(context, { ...fit, white }, ({ inputs, white, cross, bias }) => ({
    answers: tf.argMax(tf.add(tf.matMul(tf.matMul(inputs, white, false, true), tf.matMul(white, cross)), bias), -1),
  }));
  return answers.data;
}
