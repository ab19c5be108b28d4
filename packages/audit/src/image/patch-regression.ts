import { conv2d, foldBlocks, unfoldBlocks, type BlockSize } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { PatchCloakNoiseLayer } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { runOnce } from '../session';
import { meanVariance, whitener } from '../text/attacks/whitener';
import type { Pairs, ImageContext } from './context';

/** Maps what is sent to a first estimate of the image, up to a constant. */
export type Unmixer = (sent: tf.Tensor) => tf.Tensor;

const MAX_PATCH_VALUES = 3072;
const RIDGE = 1e-6;

/** The patches within which the transform mixes values, if it does and they are small enough to regress on. */
export function patchSizeOf({ transform: { noiseLayer }, notes }: ImageContext): BlockSize | undefined {
  if (!(noiseLayer instanceof PatchCloakNoiseLayer)) return undefined;
  const { colorChannels, patchSize } = noiseLayer;
  if (colorChannels * patchSize[0] * patchSize[1] <= MAX_PATCH_VALUES) return patchSize;
  notes.push(
    `A patch holds over ${MAX_PATCH_VALUES} values, too many for the regression that undoes its mixing. A real attacker may recover far more.`,
  );
  return undefined;
}

/** Regresses each clean patch on the protected one, which undoes a linear map that a small network would not find. */
export async function fitPatchRegression(
  context: ImageContext,
  { clean, sent }: Pairs,
  size: BlockSize,
): Promise<Unmixer> {
  const { ofSent, cross } = await runOnce(context, { clean, sent }, (pair) => {
    const [x, y] = [pair.clean, pair.sent].map((images) => {
      const folded = foldBlocks(tf.sub(images, tf.mean(images, 0)), size);
      return tf.reshape(tf.transpose(folded, [0, 2, 3, 1]), [-1, folded.shape[1]!]);
    });
    const covariance = (a: tf.Tensor): tf.Tensor => tf.div(tf.matMul(a, y, true, false), y.shape[0]);
    return { ofSent: covariance(y), cross: covariance(x) };
  });
  const white = whitener(ofSent, RIDGE * meanVariance(ofSent) + 1e-12);
  const { slope } = await runOnce(context, { cross, white }, (matrices) => ({
    slope: tf.matMul(tf.matMul(matrices.cross, matrices.white, false, true), matrices.white),
  }));
  const kernel = ({ data, shape }: HostTensor): tf.Tensor => tf.tensor(data, [...shape, 1, 1]);
  return (images) => unfoldBlocks(conv2d(foldBlocks(images, size), kernel(slope)), size, images);
}
