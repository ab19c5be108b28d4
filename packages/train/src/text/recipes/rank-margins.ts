import { defaultGenerator, detach, linear, noGrad, vectorNorm, type Embedding } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';

/** How far the true token is ahead of the row at the target rank, `[tokens]`. Below 0, it has fallen behind that rank. */
export interface RankMargins {
  /** The difference of the two distances, over the length of what was sent. */
  l2: tf.Tensor;
  /** The difference of the two cosines. */
  cosine: tf.Tensor;
}

/** Tokens as a lookup sees them. */
export interface SentTokens {
  /** int32 `[tokens]`. */
  ids: tf.Tensor;
  /** Their rows of the table, `[tokens, width]`. */
  own: tf.Tensor;
  /** What was sent for them, `[tokens, width]`. */
  sent: tf.Tensor;
}

/** Rows of the table that stand for all of it. */
export interface Rivals {
  /** int32 `[rivals]`. */
  ids: tf.Tensor;
  /** `[rivals, width]`. */
  rows: tf.Tensor;
  /** The place among these rows that corresponds to the target rank in the whole table. */
  place: number;
}

const TINY = 1e-12;
const SAMPLED_ROWS = 2048;

/** Random int32 ids below `size`, from the default generator. They are uniform, or lean to low ids with a `power` above 1. */
export function randomIds(shape: readonly number[], size: number, power = 1): tf.Tensor {
  const uniform = defaultGenerator().uniform(shape);
  const share = power === 1 ? uniform : tf.pow(uniform, power);
  return tf.cast(tf.minimum(tf.floor(tf.mul(share, size)), size - 1), 'int32');
}

/**
 * A fresh sample of a large table, or all of a small one. The 8th nearest of 2,048 rows out of 49,152 is about the
 * 200th nearest of all, for a 24th of the work.
 */
export function drawRivals(table: Embedding, rank: number): Rivals {
  const [size] = table.weight.shape;
  const count = Math.min(size, Math.max(SAMPLED_ROWS, Math.ceil(size / rank)));
  const ids = count === size ? tf.range(0, size, 1, 'int32') : randomIds([count], size);
  return { ids, rows: table.call(ids), place: Math.min(count - 1, Math.round((rank * count) / size)) };
}

const lengthOf = (x: tf.Tensor): tf.Tensor => tf.maximum(vectorNorm(x), TINY);

/** The margins by distance and by cosine. One product, off the tape, finds both rivals; the gradient needs only their rows. */
export function rankMargins({ ids, own, sent }: SentTokens, { ids: rivalIds, rows, place }: Rivals): RankMargins {
  const [l2Rival, cosineRival] = noGrad(() => {
    const products = linear(sent, rows);
    const lengths = lengthOf(rows);
    const isOwn = tf.equal(tf.expandDims(ids, -1), rivalIds);
    return [tf.sub(products, tf.mul(tf.square(lengths), 0.5)), tf.div(products, lengths)].map((scores) => {
      const { indices } = tf.topk(tf.where(isOwn, -3e38, scores), place);
      return tf.gather(rows, tf.reshape(tf.slice(indices, [0, place - 1], [-1, 1]), [-1]));
    });
  });
  const distance = (row: tf.Tensor): tf.Tensor => vectorNorm(tf.sub(sent, row));
  const along = (row: tf.Tensor): tf.Tensor => tf.div(tf.sum(tf.mul(sent, row), -1), lengthOf(row));
  const length = lengthOf(sent);
  return {
    // With a gradient through the length, sending ever longer vectors would shrink this margin.
    l2: tf.div(tf.sub(distance(l2Rival), distance(own)), detach(length)),
    cosine: tf.div(tf.sub(along(own), along(cosineRival)), length),
  };
}
