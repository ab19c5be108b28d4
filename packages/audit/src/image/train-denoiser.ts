import { meanAll, type BlockSize } from '@sg/core-tensor';
import { sizeOf, type HostTensor } from '@sg/foundation';
import { msSsim } from '@sg/losses';
import type { Losses } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';
import { trainToConvergence, type Convergence, type HeldOutScore } from '../converge';
import type { Denoiser } from './denoiser';
import { drawImages } from './split-images';
import type { Pairs, ImageContext } from './context';
import { meanFrom, readImages, type Reading } from './score';
import { fitSketch } from './sketch';

/** What a denoiser learns from, and for how long. */
export interface DenoiserTraining {
  /** What progress messages call the denoiser. */
  name: string;
  /** The transform, or the attacker's imitation of it. */
  source(images: HostTensor): Promise<Pairs> | Pairs;
  /** The patches within which the source mixes values. */
  patchSize?: BlockSize;
  maxSteps: number;
  /** How many rounds in a row must bring nothing before training stops early. */
  patience: number;
}

/** A denoiser's attack, which holds until the denoiser trains again. */
export interface TrainedDenoiser {
  training: Convergence;
  read(pairs: Pairs): Promise<Reading>;
}

const BATCH_IMAGES = { least: 1, most: 8, values: 8 * 3 * 32 * 32 };
const SURVEY_IMAGES = { least: 128, most: 4096, values: 2 ** 23 };

function countOf({ transform }: ImageContext, { least, most, values }: typeof BATCH_IMAGES): number {
  return Math.max(least, Math.min(most, Math.floor(values / sizeOf(transform.inputShape))));
}

/** Enough of the attacker's images to measure the statistics of each value. */
export function drawSurvey(context: ImageContext): HostTensor {
  return drawImages(context.split.training, countOf(context, SURVEY_IMAGES), context.random);
}

/** Trains on the attacker's images, with new noise at every step, for both of the measures that are reported. */
export async function trainDenoiser(
  context: ImageContext,
  denoiser: Denoiser,
  options: DenoiserTraining,
): Promise<TrainedDenoiser> {
  const { split, random } = context;
  const { source, patchSize, ...length } = options;
  context.progress(`Preparing ${options.name}`);
  const sketch = await fitSketch(context, await source(drawSurvey(context)), patchSize);
  const read = (pairs: Pairs): Promise<Reading> =>
    readImages(context, pairs, ({ clean, ...seen }) => [denoiser.call(sketch(seen)), clean]);

  const loss = ({ clean, ...seen }: Record<keyof Pairs, tf.Tensor>): Losses => {
    const pixels = denoiser.call(sketch(seen));
    const errors = [meanAll(tf.squaredDifference(pixels, clean)), tf.sub(1, tf.mean(msSsim(pixels, clean)))];
    // Logarithms weigh the two alike, however strong the noise is.
    const [squared, structural] = errors.map((error) => tf.log(tf.add(tf.relu(error), 1e-6)));
    return { loss: tf.add(squared, structural) };
  };
  const next = async (): Promise<Pairs> => source(drawImages(split.training, countOf(context, BATCH_IMAGES), random));
  const heldOut = await source(split.heldOut);
  const validate = async (): Promise<HeldOutScore> => {
    const { similarity, squaredError } = await read(heldOut);
    return { recovered: meanFrom(similarity), loss: Math.sqrt(meanFrom(squaredError)) };
  };
  const task = { module: denoiser, loss, data: { next } };
  const training = await trainToConvergence(context, task, {
    ...length,
    firstRound: 100,
    learningRate: 4e-3,
    validate,
  });
  return { training, read };
}
