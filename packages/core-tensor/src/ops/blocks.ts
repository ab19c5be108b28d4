import * as tf from '@tensorflow/tfjs-core';

/** The size of the blocks that images are cut into. */
export type BlockSize = readonly [height: number, width: number];

/** Moves the values of each block of NCHW `images` into channels, after padding the bottom and the right to whole blocks. */
export function foldBlocks(images: tf.Tensor, [down, across]: BlockSize): tf.Tensor {
  const [, channels, height, width] = images.shape;
  const rows = Math.ceil(height / down);
  const columns = Math.ceil(width / across);
  const padded = tf.pad(images, [
    [0, 0],
    [0, 0],
    [0, rows * down - height],
    [0, columns * across - width],
  ]);
  const grid = tf.transpose(tf.reshape(padded, [-1, rows, down, columns, across]), [0, 2, 4, 1, 3]);
  return tf.reshape(grid, [-1, channels * down * across, rows, columns]);
}

/** The inverse of {@link foldBlocks}, cropped to the height and width of `like`. */
export function unfoldBlocks(folded: tf.Tensor, [down, across]: BlockSize, like: tf.Tensor): tf.Tensor {
  const [, depth, rows, columns] = folded.shape;
  const grid = tf.transpose(tf.reshape(folded, [-1, down, across, rows, columns]), [0, 3, 1, 4, 2]);
  const images = tf.reshape(grid, [-1, depth / (down * across), rows * down, columns * across]);
  return tf.slice(images, [0, 0, 0, 0], [-1, -1, ...like.shape.slice(2)]);
}
