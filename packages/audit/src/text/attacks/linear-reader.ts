import { linear, Parameter, type Embedding } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { range } from '../../rows';
import { runOnRows } from '../../session';
import type { TextContext } from '../context';

/** A model of what is sent for an embedding `x`: `sentMean + (x - cleanMean) slope`, plus Gaussian noise. */
export interface LinearChannel {
  cleanMean: HostTensor;
  sentMean: HostTensor;
  /** `[width, width]`. */
  slope: HostTensor;
  /** `[width, width]`: makes the noise white. */
  noiseWhitener: HostTensor;
}

/** The log-likelihood of every token, or of `candidates`, for each of `[..., width]` vectors, up to a constant. */
export type LinearReader = (sent: tf.Tensor, candidates?: tf.Tensor) => tf.Tensor;

/** Values that programs build in. */
export function constant(values: HostTensor): Parameter {
  return Parameter.from(values, { requiresGrad: false });
}

/** The product of `[..., width]` queries with every embedding, or with those of `candidates`. */
export function scoreTokens(table: Embedding, queries: tf.Tensor, candidates?: tf.Tensor): tf.Tensor {
  return candidates
    ? linear(queries, table.call(candidates))
    : linear(tf.mul(queries, table.scale), table.weight.value);
}

/** For `[..., vocabulary]` scores and `[..., k]` ids, the scores of those ids. */
export function scoresOf(scores: tf.Tensor, ids: tf.Tensor): tf.Tensor {
  const flat = tf.reshape(ids, [-1, ids.shape[ids.rank - 1]]);
  const starts = tf.mul(tf.range(0, flat.shape[0], 1, 'int32'), tf.scalar(scores.shape[scores.rank - 1], 'int32'));
  return tf.reshape(
    tf.gather(tf.reshape(scores, [-1]), tf.reshape(tf.add(flat, tf.expandDims(starts, 1)), [-1])),
    ids.shape,
  );
}

/** With white noise around each token's centre `m`, the log-likelihood of `z` is `z.m - |m|^2 / 2`. */
export async function linearReader(context: TextContext, channel: LinearChannel): Promise<LinearReader> {
  const table = context.transform.embeddings;
  const [size] = table.weight.shape;
  const [cleanMean, sentMean, slope, whitener] = [
    channel.cleanMean,
    channel.sentMean,
    channel.slope,
    channel.noiseWhitener,
  ].map(constant);
  const ids = { data: Int32Array.from(range(0, size)), shape: [size] };
  const { halfSquares } = await runOnRows(context, { ids }, 4096, ({ ids }) => {
    const centres = linear(tf.matMul(tf.sub(table.call(ids), cleanMean.value), slope.value), whitener.value);
    return { halfSquares: tf.mul(tf.sum(tf.square(centres), -1), 0.5) };
  });
  const offsets = constant(halfSquares);
  return (sent, candidates) => {
    const projection = tf.matMul(linear(slope.value, whitener.value), whitener.value);
    const scores = scoreTokens(table, linear(tf.sub(sent, sentMean.value), projection), candidates);
    return tf.sub(scores, candidates ? tf.gather(offsets.value, candidates) : offsets.value);
  };
}
