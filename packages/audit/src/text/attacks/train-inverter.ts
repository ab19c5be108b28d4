import { crossEntropy, maskedMean } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import type { Losses } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';
import { trainToConvergence, type Convergence, type Standing } from '../../converge';
import { countRows, takeRows } from '../../rows';
import { runOnRows } from '../../session';
import { accuracy, padPrompts, rowsAtOnce, send, type Guesses, type Pairs, type Scene } from '../scene';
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
const COMMON_CANDIDATES = 512;
const RANDOM_CANDIDATES = 1024;

/**
 * A large vocabulary is trained on a sample: the batch's own tokens, the commonest, and random others. `boosts` makes
 * each random one stand for its share of all that are left out.
 */
function sampleCandidates(
  { attacker, random, model }: Scene,
  { inputIds }: Pairs,
): Record<'labels' | 'candidates' | 'boosts', HostTensor> {
  const count = Math.min(model.vocabSize, inputIds.data.length + COMMON_CANDIDATES + RANDOM_CANDIDATES);
  const chosen = new Set([...inputIds.data, ...attacker.byFrequency.slice(0, COMMON_CANDIDATES)]);
  const certain = chosen.size;
  while (chosen.size < count) for (const id of random.integers(count - chosen.size, model.vocabSize)) chosen.add(id);
  const places = new Map([...chosen].map((id, place) => [id, place]));
  return {
    labels: { data: Int32Array.from(inputIds.data, (id) => places.get(id) as number), shape: inputIds.shape },
    candidates: { data: Int32Array.from(chosen), shape: [count] },
    boosts: {
      data: new Float32Array(count).fill(Math.log((model.vocabSize - certain) / (count - certain)), certain),
      shape: [count],
    },
  };
}

/** The inverter's likeliest token at each position of `pairs`, and how that compares with the truth. */
export async function testInverter(
  scene: Scene,
  inverter: Inverter,
  pairs: Pairs,
): Promise<Standing & { guesses: Guesses }> {
  const { guesses, losses } = await runOnRows(scene, pairs, rowsAtOnce(scene), ({ inputIds, ...seen }) => {
    const { full } = inverter.call(seen);
    return { guesses: tf.argMax(full, -1), losses: tf.where(seen.noiseMask, crossEntropy(full, inputIds), 0) };
  });
  const loss = (losses.data as Float32Array).reduce((sum, value) => sum + value, 0) / losses.data.length;
  return { guesses: guesses.data, recovered: accuracy(pairs, guesses.data), loss };
}

function freshPairs(scene: Scene, count: number): Promise<Pairs> {
  return send(scene, padPrompts(scene.attacker.draw(count), scene.length));
}

/** Fits the regression to `leaked` pairs or, without them, to as many new ones as it can use. */
export async function startInverter(scene: Scene, leaked?: Pairs): Promise<InverterStart> {
  const ridge = await fitRidge(scene, leaked ?? (await freshPairs(scene, ridgeRows(scene))));
  return { ridge, ...(await readLinearly(scene, ridge.reader, scene.observed.sent)) };
}

/** Trains on `leaked` pairs alone or, without them, as one who holds the transform: on new pairs at every step. */
export async function trainInverter(
  scene: Scene,
  { ridge, trust }: InverterStart,
  leaked?: Pairs,
): Promise<TrainedInverter> {
  const { length, model, random, settings } = scene;
  const inverter = new Inverter(scene, ridge, trust);

  const rows = Math.min(Math.ceil(Math.min(BATCH_TOKENS, 32 * length) / length), leaked ? countRows(leaked) : Infinity);
  const next = async (): Promise<Record<string, HostTensor>> => {
    const pairs = leaked ? takeRows(leaked, random.integers(rows, countRows(leaked))) : await freshPairs(scene, rows);
    return model.vocabSize > OWN_TOKENS ? { ...pairs, ...sampleCandidates(scene, pairs) } : pairs;
  };
  const loss = (batch: Record<string, tf.Tensor>): Losses => {
    const { sent, attentionMask, noiseMask, isPatchwork, inputIds, labels = inputIds, candidates, boosts } = batch;
    const { local, full } = inverter.call({ sent, attentionMask, noiseMask, isPatchwork }, candidates);
    const score = (logits: tf.Tensor): tf.Tensor =>
      maskedMean(crossEntropy(boosts ? tf.add(logits, boosts) : logits, labels), noiseMask);
    return { loss: tf.add(score(full), tf.mul(score(local), 0.5)) };
  };
  const heldOut = takeRows(scene.observed, scene.heldOutRows);
  const training = await trainToConvergence(
    scene,
    { module: inverter, loss, data: { next } },
    {
      name: leaked ? `an inverter on ${countRows(leaked)} pairs` : 'the inverter',
      maxSteps: leaked ? Math.ceil(settings.steps / 2) : settings.steps,
      firstRound: leaked ? Math.min(100, 20 + countRows(leaked) / 8) : 100,
      patience: leaked ? 1 : 2,
      learningRate: 4e-3,
      validate: () => testInverter(scene, inverter, heldOut),
    },
  );
  return { inverter, training };
}
