import { crossEntropy, Generator, logSoftmax } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { disableLora, padBatch, type CausalLM } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import type { Utility } from '../report/report';
import { runOnce, runOnRows } from '../session';
import type { Tally } from '../statistics';
import { summarizeUtility } from '../utility';
import type { CleanReplies } from './clean-replies';
import { padPrompts, privateTokens, send, type WithLanguageModel } from './context';
import type { Excerpt } from './documents';

const SCORES_AT_ONCE = 2 ** 24;
const TOKENS_AT_ONCE = 4096;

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
async function continuationsOf(
  { split, settings, notes }: WithLanguageModel,
  replies: CleanReplies,
): Promise<number[][]> {
  const scored = split.targets.map((target) => target.scored);
  const open = scored.filter(({ continuation }) => continuation.length === 0);
  const written = await replies.to(open.map(({ prompt }) => prompt));
  if (open.length > 0) {
    notes.push(
      `${open.length} of ${scored.length} records end with their prompt. For those, accuracy is agreement with the model's own reply to the clean prompt.`,
    );
  }
  return scored.map((own) => written[open.indexOf(own)]?.ids.slice(0, settings.continuationTokens) ?? own.continuation);
}

/** Whole sequences, and for each continuation token the position that predicts it. */
function layOut(
  prompts: readonly Excerpt[],
  continuations: number[][],
): Record<'inputIds' | 'attentionMask' | 'noiseMask' | 'places' | 'answers' | 'isScored', HostTensor> {
  const sequences = prompts.map((prompt, row) => ({
    inputIds: [...prompt.inputIds, ...continuations[row].slice(0, -1)],
    noiseMask: [...prompt.noiseMask, ...continuations[row].slice(1).map(() => false)],
  }));
  const { inputIds, attentionMask, noiseMask } = padBatch(sequences);
  const pad = (rows: number[][]): ReturnType<typeof padBatch> =>
    padBatch(rows.map((ids) => ({ inputIds: ids, noiseMask: ids.map(() => false) })));
  const answers = pad(continuations);
  const places = pad(continuations.map((ids, row) => ids.map((_, step) => prompts[row].inputIds.length - 1 + step)));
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
export async function measureUtility(context: WithLanguageModel, replies: CleanReplies): Promise<Utility> {
  const { model, attacker, split, random } = context;
  const continuations = await continuationsOf(context, replies);
  context.progress('Measuring next-token accuracy');
  const table = model.getInputEmbeddings();
  const texts = split.targets.map(({ scored }) => scored.prompt);
  const length = Math.max(...texts.map(({ inputIds }) => inputIds.length));
  // These are sent anew, since a transform that saw a whole text would pass its end on to the earlier tokens.
  const targets = await send(context, padPrompts(texts, length));
  const decoys = await send(
    context,
    padPrompts(
      texts.map((prompt) => attacker.refill(prompt)),
      length,
    ),
  );
  const typical = await runOnce(context, privateTokens(targets), ({ ids, vectors }) => {
    const rms = (x: tf.Tensor): tf.Tensor => tf.sqrt(tf.mean(tf.square(x)));
    return {
      std: rms(tf.sub(vectors, table.call(ids))),
      size: rms(table.call(ids)),
      clean: tf.mean(table.call(ids), 0),
    };
  });
  const { meanSent } = await runOnce(context, decoys, ({ sent, noiseMask }) => {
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
  const rows = { ...layOut(texts, continuations), sent: targets.sent, decoy: decoys.sent };
  const [, total] = rows.inputIds.shape;
  const [, scored] = rows.answers.shape;
  const size = Math.min(TOKENS_AT_ONCE / total, SCORES_AT_ONCE / (scored * model.vocabSize)) / 2;
  const { sums } = await runOnRows(
    context,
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
    context.advance,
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
