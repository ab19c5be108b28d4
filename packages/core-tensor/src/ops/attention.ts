import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp, isRecording } from '../autodiff/tape';
import { fused } from '../backend/tracer';

/** Which keys a query may attend to, and how scores are scaled. */
export interface AttentionOptions {
  /** Hides later keys. The queries are the last positions of the keys, as they are with a cache. */
  causal?: boolean;
  /** `[batch, keys]`; false or 0 marks padding. */
  keyMask?: tf.Tensor;
  /** Hides keys that lie this many positions back, or more. */
  slidingWindow?: number;
  /** Multiplies the scores. The default is `1 / sqrt(headDim)`. */
  scale?: number;
  /** Bounds scores by `softcap * tanh(score / softcap)`. */
  softcap?: number;
}

/** Finite, so that a query that may see no key gets an average and not NaN. */
const HIDDEN = -1e30;

function maskBias(
  queries: number,
  keys: number,
  { causal, keyMask, slidingWindow }: AttentionOptions,
): tf.Tensor | undefined {
  const rules: tf.Tensor[] = [];
  if (causal || slidingWindow !== undefined) {
    const distance = tf.sub(tf.reshape(tf.range(keys - queries, keys), [1, 1, queries, 1]), tf.range(0, keys));
    if (causal) rules.push(tf.greaterEqual(distance, 0));
    if (slidingWindow !== undefined) rules.push(tf.less(distance, slidingWindow));
  }
  if (keyMask) rules.push(tf.reshape(tf.cast(keyMask, 'bool'), [keyMask.shape[0], 1, 1, keys]));
  if (rules.length === 0) return undefined;
  return tf.mul(tf.cast(tf.logicalNot(rules.reduce((a, b) => tf.logicalAnd(a, b))), 'float32'), HIDDEN);
}

/** Attention of scaled queries, with heads before positions. Query heads that share a key head form one matrix. */
function attend(query: tf.Tensor, key: tf.Tensor, value: tf.Tensor, options: AttentionOptions): tf.Tensor {
  const [batch, heads, queries, headDim] = query.shape;
  const [, keyHeads, keys] = key.shape;
  const { softcap } = options;
  const grouped = (x: tf.Tensor): tf.Tensor => tf.reshape(x, [batch, keyHeads, (heads / keyHeads) * queries, -1]);
  const forward = (): { value: tf.Tensor; saved: tf.Tensor[] } => {
    const products = tf.matMul(grouped(query), key, false, true);
    const bounded = softcap ? [tf.tanh(tf.div(products, softcap))] : [];
    const scores = tf.reshape(softcap ? tf.mul(bounded[0], softcap) : products, [batch, heads, queries, keys]);
    const bias = maskBias(queries, keys, options);
    const weights = grouped(tf.softmax(bias ? tf.add(scores, bias) : scores));
    const mixed = tf.matMul(weights, value);
    return {
      value: tf.reshape(mixed, [batch, heads, queries, headDim]),
      saved: [query, key, value, weights, mixed, ...bounded],
    };
  };
  return customOp([query, key, value], forward, (dy, [query, key, value, weights, mixed, bounded]) => {
    const dMixed = grouped(dy);
    // Softmax's gradient subtracts sum(dMixed * mixed) from each row. As one more feature of the product that makes
    // the rows, that costs no pass over the scores.
    const left = tf.concat([dMixed, tf.sum(tf.mul(dMixed, mixed), 3, true)], 3);
    const right = tf.concat([value, tf.fill([batch, keyHeads, keys, 1], -1)], 3);
    const dScores = tf.mul(weights, tf.matMul(left, right, false, true));
    const dProducts = bounded ? tf.mul(dScores, tf.sub(1, tf.square(bounded))) : dScores;
    return [
      tf.reshape(tf.matMul(dProducts, key), query.shape),
      tf.matMul(dProducts, grouped(query), true, false),
      tf.matMul(weights, dMixed, true, false),
    ];
  });
}

/** Causal attention in four blocks of queries. Each skips the keys after it, which leaves 5/8 of the scores. */
function attendInBlocks(query: tf.Tensor, key: tf.Tensor, value: tf.Tensor, options: AttentionOptions): tf.Tensor {
  const length = query.shape[2] as number;
  const ends = [1, 2, 3, 4].map((block) => Math.ceil((length * block) / 4));
  const sizes = ends.map((end, i) => end - (ends[i - 1] ?? 0));
  const blocks = tf.split(query, sizes, 2).map((block, i) => {
    const [keys, values] = [key, value].map((x) => tf.slice(x, 0, [-1, -1, ends[i]]));
    const keyMask = options.keyMask && tf.slice(options.keyMask, 0, [-1, ends[i]]);
    return attend(block, keys, values, { ...options, keyMask });
  });
  return tf.concat(blocks, 2);
}

/**
 * Scaled dot-product attention, with grouped queries when there are fewer key heads than query heads.
 *
 * @param query - `[batch, queries, heads, headDim]`.
 * @param key - `[batch, keys, keyHeads, headDim]`, like `value`.
 * @returns A new tensor of the shape of `query`.
 */
export function attention(
  query: tf.Tensor,
  key: tf.Tensor,
  value: tf.Tensor,
  options: AttentionOptions = {},
): tf.Tensor {
  options = checkOptions('attention', options, ['causal', 'keyMask', 'slidingWindow', 'scale', 'softcap']);
  const [, queries, , headDim] = query.shape;
  const headsFirst = (x: tf.Tensor): tf.Tensor => tf.transpose(x, [0, 2, 1, 3]);
  // Both ways give the same result. Free axes are traced at sizes below 64, so they never take the blocks.
  const blocksPay = options.causal && queries === key.shape[1] && queries >= Math.max(64, 4 * headDim);
  return tf.tidy(() => {
    const scaled = tf.mul(query, options.scale ?? 1 / Math.sqrt(headDim));
    const operands = [scaled, key, value, ...(options.keyMask ? [options.keyMask] : [])];
    const own = isRecording() ? undefined : fused('attention', operands, { ...options, hidden: HIDDEN });
    if (own) return own[0];
    const way = blocksPay ? attendInBlocks : attend;
    return headsFirst(way(headsFirst(scaled), headsFirst(key), headsFirst(value), options));
  });
}
