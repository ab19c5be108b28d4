import { Generator, logSoftmax } from '@sg/core-tensor';
import { measureImageTransform } from '@sg/train';
import type { ImageClassifier, ImageDataset } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import type { ImageReport } from '../report/report';
import { runOnRows } from '../session';
import { shareOf, type Tally } from '../statistics';
import { summarizeUtility } from '../utility';
import { meanOfRows } from './moments';
import { classifyWithoutHost } from './no-host';
import { drawImages } from './split-images';
import { imagesAtOnce, send, type ImageContext } from './context';

/** How many images the strength of the noise is measured on. */
const GAUGED_IMAGES = 64;

/** The classifier's accuracy and divergence on the targets, for each kind of input. */
export async function measureUtility(
  context: ImageContext,
  classifier: ImageClassifier,
  data: ImageDataset,
): Promise<Pick<ImageReport, 'utility' | 'noHost'>> {
  const { transform, split, settings, backend, random, notes } = context;
  const { indices, targets, training } = split;
  context.progress('Measuring utility');
  const gauge = { indices: indices.slice(0, GAUGED_IMAGES), labels: settings.labels, backend };
  const { labels, meanStd, onlyClass } = await measureImageTransform(transform, classifier, data, gauge);
  if (labels === 'model') notes.push("Accuracy is agreement with the classifier's own answer to the clean image.");
  if (onlyClass !== undefined)
    notes.push('The classifier gives the same class to every clean image that was tried, so accuracy says little.');
  const names = [
    'Clean',
    'Protected',
    `Plain noise of the same mean std (${meanStd.toFixed(2)})`,
    'No information (another image, protected)',
    'No information (the mean image)',
  ];
  const rows = {
    clean: targets,
    sent: (await send(context, targets)).sent,
    decoy: (await send(context, drawImages(training, indices.length, random))).sent,
  };
  const meanImage = meanOfRows(training);
  const generator = new Generator({ seed: random.integers(1, 2 ** 31)[0] });
  const { answers, divergences } = await runOnRows(
    context,
    rows,
    imagesAtOnce(context),
    (pixels) => {
      const [clean, sent, decoy] = [pixels.clean, pixels.sent, pixels.decoy].map((each) => transform.normalize(each));
      const noisy = tf.add(clean, tf.mul(generator.normal(clean.shape), meanStd));
      const typical = transform.normalize(tf.tensor(meanImage, [1, ...transform.inputShape]));
      const predictions = [clean, sent, noisy, decoy, typical].map((input) => logSoftmax(classifier.call(input)));
      const [truth] = predictions;
      const all = tf.stack(
        predictions.map((logs) => tf.broadcastTo(logs, truth.shape)),
        1,
      );
      const first = tf.expandDims(truth, 1);
      return { answers: tf.argMax(all, -1), divergences: tf.sum(tf.mul(tf.exp(first), tf.sub(first, all)), -1) };
    },
    context.advance,
  );
  const right = indices.map((index, row) =>
    labels === 'data' ? data.labels?.[index] : answers.data[row * names.length],
  );
  const utility = summarizeUtility(
    names.map((name, column) => ({
      name,
      hits: right.map((label, row): Tally => [Number(answers.data[row * names.length + column] === label), 1]),
      divergences: right.map((_, row): Tally => [divergences.data[row * names.length + column], 1]),
    })),
  );
  context.progress('Fitting a small model that needs no host');
  const local = await classifyWithoutHost(context, classifier);
  return { utility, noHost: shareOf(right.map((label, row): Tally => [Number(local[row] === label), 1])) };
}
