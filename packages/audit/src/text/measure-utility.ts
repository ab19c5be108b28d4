import { crossEntropy, Generator, logSoftmax } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { disableLora, padBatch, type CausalLM } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import type { Utility } from '../report/report';
import { range, takeRows } from '../rows';
import { runOnce, runOnRows } from '../session';
import type { Tally } from '../statistics';
import { summarizeUtility } from '../utility';
import type { Document } from './documents';
import { padPrompts, privateTokens, send, type Scene } from './scene';

const SCORES_AT_ONCE = 2 ** 24;
const TOKENS_AT_ONCE = 4096;
const GENERATION_BATCH = 64;

/** Runs `work` on the model as it was before any adapter was trained for the transform. */
function unadapted<Result>(model: CausalLM, work: () => Result): Result {
  const disabled = disableLora(model);
  try {
    return work();
  } finally {
    disabled.dispose();
  }
}

/** Each target's continuation. Where a record has none, the model writes one from the clean prompt. */
async function continuationsOf({
  split: { targets },
  model,
  settings,
  backend,
  signal,
  notes,
}: Scene): Promise<number[][]> {
  const open = targets.filter(({ continuation }) => continuation.length === 0);
  const written = new Map<Document, number[]>();
  for (let start = 0; start < open.length; start += GENERATION_BATCH) {
    const batch = open.slice(start, start + GENERATION_BATCH);
    const results = await model.generate(
      batch.map(({ prompt }) => prompt.inputIds),
      { maxNewTokens: settings.continuationTokens, backend, signal },
    );
    batch.forEach((document, row) => written.set(document, results[row].ids));
  }
  if (open.length > 0) {
    notes.push(
      `${open.length} of ${targets.length} records end with their prompt. For those, accuracy is agreement with the model's own reply to the clean prompt.`,
    );
  }
  return targets.map((document) => written.get(document) ?? document.continuation);
}

/** Whole sequences, and for each continuation token the position that predicts it. */
function layOut(
  { split, length }: Scene,
  continuations: number[][],
): Record<'inputIds' | 'attentionMask' | 'noiseMask' | 'places' | 'answers' | 'isScored', HostTensor> {
  const sequences = split.targets.map(({ prompt }, row) => ({
    inputIds: [...prompt.inputIds, ...continuations[row].slice(0, -1)],
    noiseMask: [...prompt.noiseMask, ...continuations[row].slice(1).map(() => false)],
  }));
  const longest = sequences.reduce((most, { inputIds }) => Math.max(most, inputIds.length), length);
  const { inputIds, attentionMask, noiseMask } = padBatch(sequences, { length: longest });
  const pad = (rows: number[][]): ReturnType<typeof padBatch> =>
    padBatch(rows.map((ids) => ({ inputIds: ids, noiseMask: ids.map(() => false) })));
  const answers = pad(continuations);
  const places = pad(
    continuations.map((ids, row) => ids.map((_, step) => split.targets[row].prompt.inputIds.length - 1 + step)),
  );
  return {
    inputIds,
    attentionMask,
    noiseMask,
    places: places.inputIds,
    answers: answers.inputIds,
    isScored: answers.attentionMask,
  };
}

/** Next-token accuracy, perplexity and divergence on each target's continuation, after each kind of prompt. */
export async function measureUtility(scene: Scene): Promise<Utility> {
  const { model, attacker, split, length, random } = scene;
  scene.progress('Measuring utility');
  const table = model.getInputEmbeddings();
  const targets = takeRows(scene.observed, range(0, split.targets.length));
  const decoys = await send(
    scene,
    padPrompts(
      split.targets.map(({ prompt }) => attacker.refill(prompt)),
      length,
    ),
  );
  const typical = await runOnce(scene, privateTokens(targets), ({ ids, vectors }) => {
    const rms = (x: tf.Tensor): tf.Tensor => tf.sqrt(tf.mean(tf.square(x)));
    return {
      std: rms(tf.sub(vectors, table.call(ids))),
      size: rms(table.call(ids)),
      clean: tf.mean(table.call(ids), 0),
    };
  });
  const { meanSent } = await runOnce(scene, decoys, ({ sent, noiseMask }) => {
    const weights = tf.expandDims(tf.cast(noiseMask, 'float32'), -1);
    return { meanSent: tf.div(tf.sum(tf.mul(sent, weights), 0), tf.maximum(tf.sum(weights, 0), 1)) };
  });
  const [std] = typical.std.data;
  const names = [
    'Clean',
    'Protected',
    `Plain noise that moves embeddings as far (std ${(std / typical.size.data[0]).toFixed(2)} of their rms)`,
    'No information (another text, protected)',
    'No information (the mean protected prompt)',
    'No information (the mean embedding)',
  ];
  const generator = new Generator({ seed: random.integers(1, 2 ** 31)[0] });
  const rows = { ...layOut(scene, await continuationsOf(scene)), sent: targets.sent, decoy: decoys.sent };
  const [[, total], [, scored]] = [rows.inputIds.shape, rows.answers.shape];
  const size = Math.min(TOKENS_AT_ONCE / total, SCORES_AT_ONCE / (scored * model.vocabSize)) / 2;
  const { sums } = await runOnRows(
    scene,
    rows,
    size,
    ({ inputIds, attentionMask, noiseMask, places, answers, isScored, sent, decoy }) => {
      const clean = table.call(inputIds);
      const constant = ({ data, shape }: HostTensor): tf.Tensor => tf.tensor(data, [1, ...shape]);
      const padded = (x: tf.Tensor): tf.Tensor =>
        tf.pad(x, [
          [0, 0],
          [0, total - length],
          [0, 0],
        ]);
      const noisy = tf.add(clean, tf.mul(generator.normal(clean.shape), std));
      const prompts = [padded(sent), noisy, padded(decoy), padded(constant(meanSent)), constant(typical.clean)];
      const starts = tf.mul(tf.range(0, inputIds.shape[0], 1, 'int32'), tf.scalar(total, 'int32'));
      const predict = (prompt: tf.Tensor): tf.Tensor => {
        const inputsEmbeds = tf.where(tf.expandDims(noiseMask, -1), prompt, clean);
        const hidden = tf.reshape(model.backbone.call({ inputsEmbeds, attentionMask }).lastHiddenState, [
          -1,
          model.width,
        ]);
        return logSoftmax(model.logits(tf.gather(hidden, tf.add(places, tf.expandDims(starts, 1)))));
      };
      const predictions = [unadapted(model, () => predict(clean)), ...prompts.map(predict)];
      const measures = predictions.flatMap((logs) => [
        tf.cast(tf.equal(tf.argMax(logs, -1), answers), 'float32'),
        crossEntropy(logs, answers),
        tf.sum(tf.mul(tf.exp(predictions[0]), tf.sub(predictions[0], logs)), -1),
      ]);
      return {
        sums: tf.stack(
          measures.map((values) => tf.sum(tf.where(isScored, values, 0), 1)),
          1,
        ),
      };
    },
    scene.advance,
  );
  const tallies = (column: number): Tally[] =>
    split.targets.map((_, row) => [
      sums.data[row * sums.shape[1] + column],
      rows.isScored.data.subarray(row * scored, (row + 1) * scored).lastIndexOf(1) + 1,
    ]);
  return summarizeUtility(
    names.map((name, i) => ({
      name,
      hits: tallies(3 * i),
      losses: tallies(3 * i + 1),
      divergences: tallies(3 * i + 2),
    })),
  );
}
