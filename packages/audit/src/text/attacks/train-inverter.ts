import { crossEntropy, maskedMean } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import type { Losses } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';
import { trainToConvergence, type Convergence, type HeldOutScore } from '../../converge';
import { countRows, range, takeRows, withLength } from '../../rows';
import { partOf, runOnRows } from '../../session';
import {
  accuracy,
  lengthsOf,
  padPrompts,
  rowsAtOnce,
  send,
  type Guesses,
  type Pairs,
  type TextContext,
} from '../context';
import { Inverter, OWN_TOKENS } from './inverter';
import { fitRidge, readLinearly, ridgeRows, type Ridge } from './ridge';

/** The ridge regression that an inverter starts from, and its reading. */
export interface InverterStart {
  ridge: Ridge;
  trust: number;
  guesses: Guesses;
}

/** An inverter, and how its training ended. */
export interface TrainedInverter {
  inverter: Inverter;
  training: Convergence;
}

const BATCH_TOKENS = 1024;
const MOST_BATCH_ROWS = 32;
const LEAST_BATCH_LENGTH = 32;
const COMMON_CANDIDATES = 512;
const RANDOM_CANDIDATES = 1024;

/**
 * A large vocabulary is trained on a sample: the batch's own tokens, the commonest, and random others. `boosts` makes
 * each random one stand for its share of all that are left out.
 */
function sampleCandidates(
  { attacker, random, vocabSize }: TextContext,
  { inputIds }: Pairs,
): Record<'labels' | 'candidates' | 'boosts', HostTensor> {
  const count = Math.min(vocabSize, inputIds.data.length + COMMON_CANDIDATES + RANDOM_CANDIDATES);
  const chosen = new Set([...inputIds.data, ...attacker.byFrequency.slice(0, COMMON_CANDIDATES)]);
  const certain = chosen.size;
  while (chosen.size < count) for (const id of random.integers(count - chosen.size, vocabSize)) chosen.add(id);
  const places = new Map([...chosen].map((id, place) => [id, place]));
  return {
    labels: { data: Int32Array.from(inputIds.data, (id) => places.get(id) as number), shape: inputIds.shape },
    candidates: { data: Int32Array.from(chosen), shape: [count] },
    boosts: {
      data: new Float32Array(count).fill(Math.log((vocabSize - certain) / (count - certain)), certain),
      shape: [count],
    },
  };
}

/** The inverter's likeliest token at each position of `pairs`, and how that compares with the truth. */
export async function testInverter(
  context: TextContext,
  inverter: Inverter,
  pairs: Pairs,
): Promise<HeldOutScore & { guesses: Guesses }> {
  const { guesses, losses } = await runOnRows(context, pairs, rowsAtOnce(context), ({ inputIds, ...seen }) => {
    const { full } = inverter.call(seen);
    return { guesses: tf.argMax(full, -1), losses: tf.where(seen.noiseMask, crossEntropy(full, inputIds), 0) };
  });
  const loss = (losses.data as Float32Array).reduce((sum, value) => sum + value, 0) / losses.data.length;
  return { guesses: guesses.data, recovered: accuracy(pairs, guesses.data), loss };
}

/** Fits the regression to `leaked` pairs or, without them, to as many new ones as it can use. */
export async function startInverter(context: TextContext, leaked?: Pairs): Promise<InverterStart> {
  const { attacker, length, observed } = context;
  const advance = partOf(context, 0, 2);
  const pairs = leaked ?? (await send(context, padPrompts(attacker.draw(ridgeRows(context)), length), { advance }));
  const ridge = await fitRidge(context, pairs);
  return { ridge, ...(await readLinearly(context, ridge.reader, observed.sent, partOf(context, 1, 2))) };
}

/** Each batch holds prompts of like length, so that it is not mostly padding. The few lengths are halvings of the longest. */
function batchSource(context: TextContext, leaked?: Pairs): () => Promise<Pairs> {
  const { attacker, split, length, random } = context;
  const lengths = leaked ? lengthsOf(leaked) : split.known.map(({ prompt }) => prompt.inputIds.length);
  const sizes = [8, 4, 2].map((part) => Math.ceil(length / part)).filter((size) => size >= LEAST_BATCH_LENGTH);
  const padded = lengths.map((own) => sizes.find((size) => size >= own) ?? length);
  const groups = [...new Set(padded)].map((size) => {
    const rows = range(0, padded.length).filter((row) => padded[row] === size);
    return { size, rows, documents: rows.map((row) => split.known[row]), tokens: rows.length * size };
  });
  const total = groups.reduce((sum, { tokens }) => sum + tokens, 0);
  return async () => {
    let [token] = random.integers(1, total);
    const { size, rows, documents } = groups.find(({ tokens }) => (token -= tokens) < 0)!;
    const count = Math.ceil(Math.min(BATCH_TOKENS / size, MOST_BATCH_ROWS));
    if (!leaked) return send(context, padPrompts(attacker.draw(count, documents), size));
    const chosen = random.integers(Math.min(count, rows.length), rows.length).map((at) => rows[at]);
    return withLength(takeRows(leaked, chosen), size);
  };
}

/** Trains on `leaked` pairs alone or, without them, as one who holds the transform: on new pairs at every step. */
export async function trainInverter(
  context: TextContext,
  { ridge, trust }: InverterStart,
  leaked?: Pairs,
): Promise<TrainedInverter> {
  const { vocabSize, settings } = context;
  const inverter = new Inverter(context, ridge, trust);

  const nextPairs = batchSource(context, leaked);
  const next = async (): Promise<Record<string, HostTensor>> => {
    const pairs = await nextPairs();
    return vocabSize > OWN_TOKENS ? { ...pairs, ...sampleCandidates(context, pairs) } : pairs;
  };
  const loss = (batch: Record<string, tf.Tensor>): Losses => {
    const { sent, attentionMask, noiseMask, isSynthetic, inputIds, labels = inputIds, candidates, boosts } = batch;
    const { local, full } = inverter.call({ sent, attentionMask, noiseMask, isSynthetic }, candidates);
    const score = (logits: tf.Tensor): tf.Tensor =>
      maskedMean(crossEntropy(boosts ? tf.add(logits, boosts) : logits, labels), noiseMask);
    return { loss: tf.add(score(full), tf.mul(score(local), 0.5)) };
  };
  const heldOut = takeRows(context.observed, context.heldOutRows);
  const training = await trainToConvergence(
    context,
    { module: inverter, loss, data: { next } },
    {
      name: leaked ? `an inverter on ${countRows(leaked)} pairs` : 'the inverter',
      maxSteps: leaked ? Math.ceil(settings.steps / 2) : settings.steps,
      firstRound: leaked ? Math.min(100, 20 + countRows(leaked) / 8) : 100,
      patience: leaked ? 1 : 2,
      learningRate: 4e-3,
      validate: () => testInverter(context, inverter, heldOut),
    },
  );
  return { inverter, training };
}
