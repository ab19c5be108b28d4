import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { range, takeRows } from '../../rows';
import { runOnce, runOnRows } from '../../session';
import { privateTokens, rowsAtOnce, type Guesses, type Pairs, type TextContext } from '../context';
import { SHORTLIST, type BeamSearch, type Shortlists } from './beam-search';
import { linearReader, type LinearReader } from './linear-reader';

const FITTING_TOKENS = 1024;
const FITTING_ROUNDS = 2;

function diagonal({ data, shape: [size] }: HostTensor): HostTensor {
  const matrix = new Float32Array(size * size);
  data.forEach((value, i) => (matrix[i * (size + 1)] = value));
  return { data: matrix, shape: [size, size] };
}

/** Fits a gain, a shift and a variance for each feature to what was sent, taking `guesses` as the truth. */
async function fitSurrogate(
  context: TextContext,
  seen: Pairs,
  guesses: Guesses,
  { isFirst }: { isFirst: boolean },
): Promise<LinearReader> {
  const tokens = privateTokens({ ...seen, inputIds: { data: Int32Array.from(guesses), shape: seen.inputIds.shape } });
  const { cleanMean, sentMean, gains, precisions } = await runOnce(context, tokens, ({ ids, vectors }) => {
    const clean = context.transform.embeddings.call(ids);
    const cleanMean = tf.mean(clean, 0);
    // Nearest neighbours are chosen for their likeness to the noise, so the first fit takes neither gain nor shift from them.
    const sentMean = isFirst ? cleanMean : tf.mean(vectors, 0);
    const x = tf.sub(clean, cleanMean);
    const y = tf.sub(vectors, sentMean);
    const floor = tf.mul(tf.mean(tf.square(clean)), 1e-4);
    const gain = isFirst ? 1 : tf.div(tf.add(tf.mean(tf.mul(x, y)), floor), tf.add(tf.mean(tf.square(x)), floor));
    const variances = tf.add(tf.mean(tf.square(tf.sub(y, tf.mul(x, gain))), 0), floor);
    return { cleanMean, sentMean, gains: tf.mul(tf.onesLike(variances), gain), precisions: tf.rsqrt(variances) };
  });
  return linearReader(context, { cleanMean, sentMean, slope: diagonal(gains), noiseWhitener: diagonal(precisions) });
}

function shortlist(context: TextContext, reader: LinearReader, { sent }: Pairs): Promise<Shortlists> {
  return runOnRows(context, { sent }, rowsAtOnce(context), ({ sent }) => {
    const { indices, values } = tf.topk(reader(sent), Math.min(2 * SHORTLIST, context.vocabSize));
    return { ids: indices, evidence: values };
  });
}

/**
 * Beam search without pairs, after BeamClean (arXiv 2505.13758): it alternates between decoding with the language
 * model as the prior and fitting a Gaussian model of the noise to its own reading. It starts from `nearest`.
 */
export async function searchBlindly(context: TextContext, search: BeamSearch, nearest: Guesses): Promise<Guesses> {
  const { observed, length, settings } = context;
  const rows = Math.min(observed.sent.shape[0], Math.ceil(FITTING_TOKENS / length));
  const sample = takeRows(observed, range(0, rows));
  const width = Math.ceil(settings.beamWidth / 3);
  let reader = await fitSurrogate(context, sample, Array.from(nearest).slice(0, rows * length), { isFirst: true });
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const guesses = await search.read(sample, await shortlist(context, reader, sample), width);
    reader = await fitSurrogate(context, sample, guesses, { isFirst: false });
  }
  return search.read(observed, await shortlist(context, reader, observed), Math.ceil(settings.beamWidth / 2));
}
