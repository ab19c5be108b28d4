import '@sg/backend-onnx';
import { defaultBackend, maskedMean, meanAll, type Backend } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import { msSsim } from '@sg/losses';
import type { ImageClassifier, ImageDataset, StainedGlassTransformForImages } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import { readLosses } from '../loop/step';
import type { LossFunction } from '../loop/task';
import { appliedNoise } from './applied-noise';
import { batchesOf, type ImageInput } from './batches';
import { taskLoss, type Pipeline } from './objective';

/** What a transform costs, and how it changes images. None of these says what an attacker can recover. */
export interface ImageMeasures {
  /** The number of images measured. */
  pictures: number;
  /** Whether accuracy is against the labels of the `data`, or against what the `model` says of the clean image. */
  labels: 'data' | 'model';
  /** The accuracy on clean images, from 0 to 1. */
  cleanAccuracy: number;
  /** The accuracy on protected images. */
  accuracy: number;
  /** The mean standard deviation of the noise on the values that are sent, in the classifier's units. */
  meanStd: number;
  /** The share of the values that a mask hides. */
  hidden: number;
  /** The share of the values that are sent with a standard deviation under 0.05, so almost without noise. */
  nearlyClean: number;
  /** MS-SSIM between the clean images and the previews of the protected ones. */
  msSsim: number;
  /** The class that the classifier gives every clean image, if there are several images and it gives them only one. */
  onlyClass?: number;
}

/** How to measure a transform. */
export interface MeasureImagesOptions {
  /** The images to measure. The default is all. */
  indices?: readonly number[];
  /** What counts as right. The default is the labels, if the data has one for each of the classifier's classes. */
  labels?: 'data' | 'model';
  /** What runs the classifier. The default is compiled. */
  backend?: Backend;
  /** The most images to run at once. The default is 32. */
  batchSize?: number;
  /** About how long it may take. It then measures fewer images, and `pictures` says how many. The default is no limit. */
  maxSeconds?: number;
}

const NEARLY_CLEAN_STD = 0.05;
const BATCH_SIZE = 32;
/** So many are measured whatever the time. */
const FEWEST_IMAGES = 16;

/** What counts as right. Named folders must cover all of the classifier's classes, or their numbers would shift. */
export function chooseLabels(
  { labels, classNames }: ImageDataset,
  { classes }: ImageClassifier,
  wanted?: 'data' | 'model',
): 'data' | 'model' {
  const inRange = labels?.every((label) => label < classes) ?? false;
  if (wanted === 'data' && !inRange) {
    throw new ValueError(
      `"labels" is "data", but the images have ${labels ? `labels beyond the classifier's ${classes} classes` : 'no labels'}. Put each image in a folder named by its class number, or leave "labels" out.`,
    );
  }
  return wanted ?? (inRange && (classNames?.length ?? classes) === classes ? 'data' : 'model');
}

/** The task loss and the {@link ImageMeasures} of one batch. */
export function measuresOf(pipeline: Pipeline): LossFunction<ImageInput> {
  const { transform, classifier, usesLabels } = pipeline;
  const share = (flags: tf.Tensor): tf.Tensor => meanAll(tf.cast(flags, 'float32'));
  return (batch) => {
    const clean = tf.argMax(classifier.call(transform.normalize(batch.pixels)), -1);
    const truth = usesLabels ? batch.labels : clean;
    const output = transform.call(batch.pixels);
    const logits = classifier.call(output);
    const { std, isSent } = appliedNoise(transform.noiseLayer);
    return {
      loss: taskLoss(pipeline, batch, logits),
      cleanAccuracy: share(tf.equal(clean, truth)),
      accuracy: share(tf.equal(tf.argMax(logits, -1), truth)),
      meanStd: maskedMean(std, isSent),
      hidden: share(tf.logicalNot(isSent)),
      nearlyClean: share(tf.logicalAnd(tf.less(std, NEARLY_CLEAN_STD), isSent)),
      msSsim: tf.mean(msSsim(batch.pixels, tf.clipByValue(transform.denormalize(output), 0, 1))),
    };
  };
}

/** Measures a transform in front of a classifier, with one draw of noise for each image. */
export async function measureImageTransform(
  transform: StainedGlassTransformForImages,
  classifier: ImageClassifier,
  data: ImageDataset,
  options: MeasureImagesOptions = {},
): Promise<ImageMeasures> {
  const { indices = [...data.names.keys()], backend = defaultBackend(), batchSize = BATCH_SIZE } = options;
  if (indices.length === 0) throw new ValueError('There is no image to measure. List one or more in "indices".');
  if (!(Number.isInteger(batchSize) && batchSize > 0)) {
    throw new ValueError(`"batchSize" must be a whole number from 1, but it is ${batchSize}.`);
  }
  const labels = chooseLabels(data, classifier, options.labels);
  const measures = measuresOf({ transform, classifier, usesLabels: labels === 'data' });
  const program = backend.compile<ImageInput, string>((batch) => ({
    ...measures(batch, tf.scalar(1)),
    answers: tf.argMax(classifier.call(transform.normalize(batch.pixels)), -1),
  }));
  const deadline = performance.now() + 1000 * (options.maxSeconds ?? Infinity);
  const classes = new Set<number>();
  let pictures = 0;
  const sums = { cleanAccuracy: 0, accuracy: 0, meanStd: 0, hidden: 0, nearlyClean: 0, msSsim: 0 };
  const names = Object.keys(sums) as (keyof typeof sums)[];
  try {
    for await (const batch of batchesOf(data, indices, batchSize)) {
      const { answers, ...losses } = await program.run(batch);
      for (const answer of answers.data) classes.add(answer);
      const values = readLosses(losses);
      for (const name of names) sums[name] += values[name] * batch.labels.data.length;
      pictures += batch.labels.data.length;
      if (performance.now() > deadline && pictures >= FEWEST_IMAGES) break;
    }
  } finally {
    await program.dispose();
  }
  for (const name of names) sums[name] /= pictures;
  const isConstant = classes.size === 1 && pictures > 1;
  return { pictures, labels, ...sums, ...(isConstant && { onlyClass: [...classes][0] }) };
}
