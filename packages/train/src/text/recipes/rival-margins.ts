import { linear, noGrad, vectorNorm, type Embedding } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';

/** How far the true token is ahead of the nearest other token, `[batch, length]`. Below 0, a lookup reads it wrongly. */
export interface RivalMargins {
  /** The difference of the two distances, over the length of the true embedding. */
  l2: tf.Tensor;
  /** The difference of the two cosines. */
  cosine: tf.Tensor;
}

const TINY = 1e-12;
const SCORES_AT_ONCE = 2 ** 23;

function rowLengths({ weight, scale }: Embedding): Float32Array {
  const [size, width] = weight.shape;
  const rows = weight.readShared();
  return Float32Array.from({ length: size }, (_, row) => {
    let square = 0;
    for (let i = row * width, end = i + width; i < end; i++) square += rows[i] * rows[i];
    return scale * Math.sqrt(square);
  });
}

const lengthOf = (x: tf.Tensor): tf.Tensor => tf.maximum(vectorNorm(x), TINY);

/**
 * Makes a function of int32 ids `[batch, length]` and what was sent for them, `[batch, length, width]`.
 * One product with the table, off the tape, finds both rivals; the gradient needs only their rows.
 */
export function rivalMargins(table: Embedding): (ids: tf.Tensor, sent: tf.Tensor) => RivalMargins {
  const lengths = rowLengths(table);
  const halfSquares = lengths.map((length) => length ** 2 / 2);
  const reciprocals = lengths.map((length) => length && 1 / length);
  /** `[rows, 2]`: the nearest other token by distance, and by cosine. */
  const search = (ids: tf.Tensor, sent: tf.Tensor): tf.Tensor => {
    const products = linear(tf.mul(sent, table.scale), table.weight.value);
    const isOwn = tf.equal(tf.expandDims(ids, -1), tf.range(0, lengths.length, 1, 'int32'));
    const scores = [tf.sub(products, halfSquares), tf.mul(products, reciprocals)];
    const nearest = scores.map((score) => tf.argMax(tf.where(isOwn, -3e38, score), -1));
    return tf.stack(nearest, 1);
  };
  return (ids, sent) => {
    const [l2Rival, cosineRival] = noGrad(() => {
      const most = Math.ceil(SCORES_AT_ONCE / lengths.length);
      const sizes = Array.from({ length: Math.ceil(ids.size / most) }, (_, i) => Math.min(most, ids.size - i * most));
      const vectors = tf.split(tf.reshape(sent, [ids.size, -1]), sizes);
      const rivals = tf.concat(tf.split(tf.reshape(ids, [-1]), sizes).map((part, i) => search(part, vectors[i])));
      return tf.unstack(rivals, 1).map((rival) => table.call(tf.reshape(rival, ids.shape)));
    });
    const own = table.call(ids);
    const distance = (row: tf.Tensor): tf.Tensor => vectorNorm(tf.sub(sent, row));
    const along = (row: tf.Tensor): tf.Tensor => tf.div(tf.sum(tf.mul(sent, row), -1), lengthOf(row));
    return {
      l2: tf.div(tf.sub(distance(l2Rival), distance(own)), lengthOf(own)),
      cosine: tf.div(tf.sub(along(own), along(cosineRival)), lengthOf(sent)),
    };
  };
}
