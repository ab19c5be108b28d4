import type { HostTensor } from '@sg/foundation';
import { msSsim } from '@sg/losses';
import * as tf from '@tensorflow/tfjs-core';
import { describeAttack, type AttackLabel } from '../report/attackers';
import type { ImageAttack } from '../report/report';
import { runOnRows } from '../session';
import { meanOf, type Estimate } from '../statistics';
import { imagesAtOnce, type ImageContext } from './context';

/** What an attack made of some images, with how near each is to the truth. */
export type Reading = Record<'pixels' | 'similarity' | 'squaredError', HostTensor>;

const MAX_PSNR = 100;

/** Runs `recover` on `inputs`, and compares its images, clipped to the range of pixels, with its truth. */
export function readImages<Input extends string>(
  context: ImageContext,
  inputs: Record<Input, HostTensor>,
  recover: (inputs: Record<Input, tf.Tensor>) => [recovered: tf.Tensor, truth: tf.Tensor],
): Promise<Reading> {
  return runOnRows(context, inputs, imagesAtOnce(context), (tensors) => {
    const [pixels, truth] = recover(tensors).map((images) => tf.clipByValue(images, 0, 1));
    return {
      pixels,
      similarity: msSsim(pixels, truth),
      squaredError: tf.mean(tf.squaredDifference(pixels, truth), [1, 2, 3]),
    };
  });
}

function meanWithin(values: Iterable<number>, most: number): Estimate {
  const { value, interval } = meanOf(Array.from(values, (each) => [Math.min(each, most), 1]));
  return { value, interval: [Math.max(interval[0], 0), Math.min(interval[1], most)] };
}

/** The mean of `values` from a row on. */
export function meanFrom({ data }: HostTensor, start = 0): number {
  return meanWithin(data.subarray(start), Infinity).value;
}

/** Everything that a report says of one attack. The reading starts with the targets. */
export function scoreAttack(
  { split }: ImageContext,
  label: AttackLabel,
  { similarity, squaredError }: Reading,
): ImageAttack {
  const ofTargets = ({ data }: HostTensor): number[] => [...data.subarray(0, split.indices.length)];
  return {
    ...describeAttack(label, meanWithin(ofTargets(similarity), 1)),
    psnr: meanWithin(
      ofTargets(squaredError).map((error) => -10 * Math.log10(error)),
      MAX_PSNR,
    ),
  };
}
