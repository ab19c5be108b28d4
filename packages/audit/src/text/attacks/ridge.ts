import { linear } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { runOnce, runOnRows, type Session } from '../../session';
import { best } from '../../statistics';
import {
  accuracy,
  privatePlaces,
  privateTokens,
  tokensAtOnce,
  type Guesses,
  type Pairs,
  type TextContext,
} from '../context';
import { constant, linearReader, type LinearReader } from './linear-reader';
import { meanVariance, whitener } from './whitener';

/** A linear model of a transform, fitted to pairs. */
export interface Ridge {
  reader: LinearReader;
  /** The mean of what is sent, and the matrix that then makes it white. */
  sentMean: HostTensor;
  sentWhitener: HostTensor;
  /** The standard deviation of an element of a clean embedding. */
  scale: number;
}

/** How much a likelihood may count against the tokens' frequencies. Below 1 allows for a transform that is not linear. */
const TRUSTS = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 64, 0];
const LEAST_RIDGE = 1e-3;
/** The most values in a regression's pairs, padding included. */
const MOST_VALUES = 2 ** 27;

const covariance = (a: tf.Tensor, b: tf.Tensor): tf.Tensor => tf.div(tf.matMul(a, b, true, false), a.shape[0]);

/** How many prompts give a regression enough tokens. */
export function ridgeRows({ length, transform: { width }, split: { known } }: TextContext): number {
  const meanLength = known.reduce((sum, { prompt }) => sum + prompt.inputIds.length, 0) / known.length;
  return Math.ceil(Math.min(Math.min(32_768, 256 * width) / meanLength, MOST_VALUES / (length * width)));
}

/** Regresses what is sent on the clean embedding. The penalty pulls towards the identity, so towards nearest neighbour. */
export async function fitRidge(context: TextContext, pairs: Pairs): Promise<Ridge> {
  const table = context.transform.embeddings;
  const tokens = privateTokens(pairs);
  const [count, width] = tokens.vectors.shape;
  const centred = (x: tf.Tensor): tf.Tensor => tf.sub(x, tf.mean(x, 0));
  const { cleanMean, sentMean, ofClean, ofSent } = await runOnce(context, tokens, ({ ids, vectors }) => {
    const x = centred(table.call(ids));
    const y = centred(vectors);
    return {
      cleanMean: tf.mean(table.call(ids), 0),
      sentMean: tf.mean(vectors, 0),
      ofClean: covariance(x, x),
      ofSent: covariance(y, y),
    };
  });
  const variance = Math.max(meanVariance(ofClean), 1e-12);
  const scarcity = width / count;
  const cleanWhitener = whitener(ofClean, variance * (LEAST_RIDGE + scarcity / 4));
  const identity = {
    data: new Float32Array(width * width).map((_, at) => Number(at % (width + 1) === 0)),
    shape: [width, width],
  };
  const { slope, ofNoise } = await runOnce(context, { ...tokens, cleanWhitener, identity }, (inputs) => {
    const x = centred(table.call(inputs.ids));
    const y = centred(inputs.vectors);
    const change = tf.matMul(
      inputs.cleanWhitener,
      covariance(linear(x, inputs.cleanWhitener), tf.sub(y, x)),
      true,
      false,
    );
    const slope = tf.add(change, inputs.identity);
    const noise = tf.sub(y, tf.matMul(x, slope));
    return { slope, ofNoise: covariance(noise, noise) };
  });
  const shrunk = (matrix: HostTensor): HostTensor =>
    whitener(matrix, meanVariance(matrix) * (LEAST_RIDGE + scarcity) + variance * LEAST_RIDGE ** 2 * 100);
  const reader = await linearReader(context, { cleanMean, sentMean, slope, noiseWhitener: shrunk(ofNoise) });
  return { reader, sentMean, sentWhitener: shrunk(ofSent), scale: Math.sqrt(variance) };
}

/** The most probable token at each private place of `sent`, at the trust in the likelihood that does best on held-out pairs. */
export async function readLinearly(
  context: TextContext,
  reader: LinearReader,
  sent: HostTensor,
  advance?: Session['advance'],
): Promise<{ guesses: Guesses; trust: number }> {
  const { observed, attacker, vocabSize } = context;
  const prior = constant({ data: attacker.logPrior, shape: [vocabSize] });
  const { vectors } = privateTokens({ ...observed, sent });
  const read = ({ vectors }: Record<'vectors', tf.Tensor>): Record<string, tf.Tensor> => {
    const likelihood = reader(vectors);
    return Object.fromEntries(
      TRUSTS.map((trust, i) => [`trust${i}`, tf.argMax(tf.add(tf.mul(likelihood, trust), prior.value), -1)]),
    );
  };
  const outputs = await runOnRows(context, { vectors }, tokensAtOnce(context), read, advance);
  const places = privatePlaces(observed);
  const readings = TRUSTS.map((trust, i) => {
    const guesses = new Int32Array(observed.inputIds.data.length);
    places.forEach((at, index) => (guesses[at] = outputs[`trust${i}`].data[index]));
    return { guesses, trust };
  });
  return best(readings, ({ guesses }) => accuracy(context.observed, guesses, context.heldOutRows));
}
