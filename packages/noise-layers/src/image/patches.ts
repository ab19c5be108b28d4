import { formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** How an image is extended to a whole number of patches. */
export type PaddingMode = 'constant' | 'reflect' | 'replicate' | 'circular';

type PatchSize = readonly [height: number, width: number];

/** For each mode, the index that position `i` of an extended axis copies. */
const SOURCE_INDEX = {
  replicate: (i: number, size: number): number => Math.min(i, size - 1),
  circular: (i: number, size: number): number => i % size,
  reflect: (i: number, size: number): number => (size === 1 ? 0 : size - 1 - Math.abs((i % (2 * size - 2)) - size + 1)),
};

/** Refuses anything but a batch of images, channels first. */
export function checkImages({ shape }: tf.Tensor, channels?: number): void {
  if (shape.length === 4 && shape[1] === (channels ?? shape[1])) return;
  throw new ValueError(
    `The images have shape ${formatShape(shape)}, not [batch, ${channels ?? 'channels'}, height, width]. Put the batch first and the channels second.`,
  );
}

/** The shape of images after {@link padToPatches}. */
export function paddedShape(shape: readonly number[], patchSize: PatchSize): number[] {
  return [shape[0], shape[1], ...patchSize.map((side, i) => Math.ceil(shape[2 + i] / side) * side)];
}

/** Images extended at the bottom and the right to whole patches; `images` itself if they need nothing. */
export function padToPatches(images: tf.Tensor, patchSize: PatchSize, mode: PaddingMode, value = 0): tf.Tensor {
  const target = paddedShape(images.shape, patchSize);
  return [2, 3].reduce((x, axis) => {
    const size = x.shape[axis];
    if (size === target[axis]) return x;
    if (mode === 'constant') {
      const paddings = x.shape.map((_, i): [number, number] => [0, i === axis ? target[axis] - size : 0]);
      return tf.pad(x, paddings, value);
    }
    const sources = Int32Array.from({ length: target[axis] }, (_, i) => SOURCE_INDEX[mode](i, size));
    return tf.gather(x, sources, axis);
  }, images);
}

/** The top left of `images`, in `shape`; `images` itself if it has that shape. */
export function cropTo(images: tf.Tensor, shape: readonly number[]): tf.Tensor {
  if (images.shape[2] === shape[2] && images.shape[3] === shape[3]) return images;
  return tf.slice(images, [0, 0, 0, 0], [...shape]);
}

/** Reads `x` as `[-1, outer, inner, run]` and swaps the middle axes. Two of these are faster than one general transpose. */
function swapRuns(x: tf.Tensor, outer: number, inner: number, run: number): tf.Tensor {
  return tf.transpose(tf.reshape(x, [-1, outer, inner, run]), [0, 2, 1, 3]);
}

/** `[batch, channels, height, width]` of whole patches as `[batch * patches, channels, patchHeight, patchWidth]`. */
export function toPatches(images: tf.Tensor, [patchHeight, patchWidth]: PatchSize): tf.Tensor {
  const [, channels, height, width] = images.shape;
  const rows = height / patchHeight;
  const columns = width / patchWidth;
  const byChannel = swapRuns(images, patchHeight, columns, patchWidth);
  const byPatch = swapRuns(byChannel, channels, rows * columns, patchHeight * patchWidth);
  return tf.reshape(byPatch, [-1, channels, patchHeight, patchWidth]);
}

/** The inverse of {@link toPatches}, for values in its order. */
export function fromPatches(patches: tf.Tensor, [patchHeight, patchWidth]: PatchSize, shape: number[]): tf.Tensor {
  const [, channels, height, width] = shape;
  const rows = height / patchHeight;
  const columns = width / patchWidth;
  const byChannel = swapRuns(patches, rows * columns, channels, patchHeight * patchWidth);
  return tf.reshape(swapRuns(byChannel, columns, patchHeight, patchWidth), shape);
}
