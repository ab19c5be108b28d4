import { logSoftmax } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { range, takeRows } from '../../rows';
import { best } from '../../statistics';
import { accuracy, type Guesses, type TextContext } from '../context';
import { pickTokens, SHORTLIST, type BeamSearch, type Shortlists } from './beam-search';
import type { Inverter, InverterInputs } from './inverter';
import { scoresOf } from './linear-reader';

/** An inverter's likeliest tokens with their log-probabilities from both of its stages, all `[rows, length, options]`. */
export type Posteriors = Record<'ids' | 'local' | 'full', HostTensor>;

const TUNING_TOKENS = 1536;
/** How much of the evidence comes from the stage that sees the whole prompt, whose own prior then counts twice. */
const CONTEXT_SHARES = [0, 0.5, 1];
/** How much the search counts beside the inverter. */
const SEARCH_SHARES = [0, 0.2, 0.4, 0.6, 0.8, 0.95];
const STRETCHES = 4;

/** The tensors of {@link Posteriors}. `seen.sent` has an axis after the rows, for requests whose log-probabilities are averaged. */
export function inferPosteriors(inverter: Inverter, seen: InverterInputs): Record<keyof Posteriors, tf.Tensor> {
  const [rows, requests, length, width] = seen.sent.shape as number[];
  const repeated = (x: tf.Tensor): tf.Tensor => {
    const copies = tf.tile(tf.reshape(tf.cast(x, 'float32'), [rows, 1, -1]), [1, requests, 1]);
    return tf.cast(tf.reshape(copies, [rows * requests, ...x.shape.slice(1)]), 'bool');
  };
  const logits = inverter.call({
    sent: tf.reshape(seen.sent, [rows * requests, length, width]),
    attentionMask: repeated(seen.attentionMask),
    noiseMask: repeated(seen.noiseMask),
    isSynthetic: repeated(seen.isSynthetic),
  });
  const size = logits.full.shape[2] as number;
  const pooled = (x: tf.Tensor): tf.Tensor => tf.mean(tf.reshape(logSoftmax(x), [rows, requests, length, size]), 1);
  const { indices, values } = tf.topk(pooled(logits.full), Math.min(SHORTLIST, size));
  return { ids: indices, full: values, local: scoresOf(pooled(logits.local), indices) };
}

function evidenceOf({ attacker }: TextContext, { ids, local, full }: Posteriors, contextShare: number): Shortlists {
  const data = (full.data as Float32Array).map(
    (value, i) => contextShare * value + (1 - contextShare) * local.data[i] - attacker.logPrior[ids.data[i]],
  );
  return { ids, evidence: { data, shape: ids.shape } };
}

/** Mixes the two posteriors, in the proportion that does best on `rows` in each stretch of positions. */
function blend(
  context: TextContext,
  prompts: TextContext['observed'],
  { ids, full }: Posteriors,
  votes: Float32Array,
  rows: number[],
): Guesses {
  const { length } = context;
  const own = (full.data as Float32Array).map(Math.exp);
  const readings = SEARCH_SHARES.map((share) => pickTokens(ids, (i) => share * votes[i] + (1 - share) * own[i]));
  const stretchOf = (at: number): number => Math.floor(((at % length) * STRETCHES) / length);
  const chosen = range(0, STRETCHES).map((stretch) => {
    const data = prompts.noiseMask.data.map((isPrivate, at) => (stretchOf(at) === stretch ? isPrivate : 0));
    const part = { ...prompts, noiseMask: { ...prompts.noiseMask, data } };
    return best(readings, (guesses) => accuracy(part, guesses, rows));
  });
  return readings[0].map((_, at) => chosen[stretchOf(at)][at]);
}

/**
 * Beam search with the language model as the prior and the inverter as the likelihood. The model knows the language
 * far better than an inverter can learn it, which matters most when each token carries only a few bits.
 */
export async function searchWithInverter(
  context: TextContext,
  search: BeamSearch,
  posteriors: Posteriors,
  width: number,
): Promise<Guesses> {
  const { observed, heldOutRows, length } = context;
  const rows = heldOutRows.slice(0, Math.ceil(TUNING_TOKENS / length));
  const sample = takeRows(observed, rows);
  const inferred = takeRows(posteriors, rows);
  const trials = [];
  for (const share of CONTEXT_SHARES) {
    const votes = await search.posterior(sample, evidenceOf(context, inferred, share), Math.ceil(width / 2));
    trials.push({ share, recovered: accuracy(sample, blend(context, sample, inferred, votes, range(0, rows.length))) });
  }
  const { share } = best(trials, ({ recovered }) => recovered);
  const votes = await search.posterior(observed, evidenceOf(context, posteriors, share), width);
  return blend(context, observed, posteriors, votes, heldOutRows);
}
