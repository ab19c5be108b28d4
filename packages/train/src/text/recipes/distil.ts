import { klDivergence, maskedMean, noGrad, rowLosses } from '@sg/core-tensor';
import type { CausalLM, Predictor, TextBaseModel } from '@sg/hf-transformers';
import { normalizedCosineDistance } from '@sg/losses';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import type { TextInput } from '../batch';
import type { EmbeddingPair } from './recipe';

type Tensors = Record<TextInput, tf.Tensor>;

const LOGITS_AT_ONCE = 2 ** 22;

/** A batch's embeddings before and after the layer, `[batch, length, width]`. As in use, the layer never sees the answer. */
export function protectPrompts(
  model: TextBaseModel,
  layer: BaseNoiseLayer,
  { inputIds, attentionMask, noiseMask, promptMask }: Tensors,
): EmbeddingPair {
  const clean = noGrad(() => model.getInputEmbeddings().call(inputIds));
  // With a last axis, the mask selects tokens in any layer.
  const transformed = layer.call(clean, { noiseMask: tf.expandDims(noiseMask, -1), attentionMask: promptMask });
  return model.backbone.causal ? { clean, transformed } : { clean, transformed, attentionMask };
}

/** The last hidden states at the scored positions, `[batch * scoredTokens, width]`. */
function scoredStates(model: CausalLM, inputsEmbeds: tf.Tensor, { scoredPositions }: Tensors): tf.Tensor {
  const [rows, length, width] = inputsEmbeds.shape;
  // Padding is on the right, so causal attention needs no mask.
  const { lastHiddenState } = model.backbone.call({ inputsEmbeds });
  const starts = tf.expandDims(tf.range(0, rows * length, length, 'int32'), 1);
  return tf.gather(tf.reshape(lastHiddenState, [-1, width]), tf.reshape(tf.add(scoredPositions, starts), [-1]));
}

/**
 * The mean KL divergence, in nats, of the model's predictions after the transformed prompt from those after the clean
 * one. The clean pass is off the tape, and logits exist only for the scored positions, a chunk at a time.
 */
export function answerDivergence(model: CausalLM, { clean, transformed }: EmbeddingPair, batch: Tensors): tf.Tensor {
  const teacher = noGrad(() => scoredStates(model, clean, batch));
  const divergences = rowLosses(
    (student, wanted) => klDivergence(model.logits(student), model.logits(wanted), { assumeFinite: true }),
    scoredStates(model, transformed, batch),
    teacher,
    { chunkRows: Math.max(32, Math.floor(LOGITS_AT_ONCE / model.vocabSize)) },
  );
  return maskedMean(divergences, tf.reshape(batch.scoredMask, [-1]));
}

/**
 * How far the hidden states after the first `blocks` blocks are from the clean ones: the squared distance over the clean
 * state's squared length, averaged over `lossMask`. Later blocks never run.
 */
export function stateError(
  model: TextBaseModel,
  blocks: number,
  { clean, transformed, attentionMask }: EmbeddingPair,
  lossMask: tf.Tensor,
): tf.Tensor {
  const statesOf = (inputsEmbeds: tf.Tensor): tf.Tensor =>
    model.backbone.call({ inputsEmbeds, attentionMask, numLayers: blocks }).lastHiddenState;
  const teacher = noGrad(() => statesOf(clean));
  return relativeError(statesOf(transformed), teacher, lossMask);
}

/** A few states, such as the first token's, are hundreds of times as long as the rest, so each counts by its own length. */
function relativeError(student: tf.Tensor, teacher: tf.Tensor, mask: tf.Tensor): tf.Tensor {
  const squared = (x: tf.Tensor): tf.Tensor => tf.sum(tf.square(x), -1);
  return maskedMean(tf.div(squared(tf.sub(student, teacher)), tf.maximum(squared(teacher), 1e-12)), mask);
}

/** The mean distance of a predictor's outputs `[batch, outputs]` from the clean ones, in the way that its host uses them. */
function outputDivergence({ kind, activation }: Predictor, student: tf.Tensor, teacher: tf.Tensor): tf.Tensor {
  if (kind === 'embedder') return tf.mul(2, tf.mean(normalizedCosineDistance(student, teacher)));
  if (activation === 'none') return tf.mean(tf.squaredDifference(student, teacher));
  const asPairs = (logits: tf.Tensor): tf.Tensor => tf.stack([tf.zerosLike(logits), logits], 2);
  const [input, target] = [student, teacher].map((logits) => (activation === 'sigmoid' ? asPairs(logits) : logits));
  return tf.mean(klDivergence(input, target, { assumeFinite: true }));
}

/** How far a predictor's `answers` move, and its `states` after the first `blocks` blocks, from one pass on each input. */
export function predictorErrors(
  predictor: Predictor,
  blocks: number,
  { clean, transformed }: EmbeddingPair,
  { attentionMask, lossMask }: Tensors,
): { states: tf.Tensor; answers: tf.Tensor } {
  const run = (inputsEmbeds: tf.Tensor): tf.Tensor[] => {
    const { hiddenStates, outputs } = predictor.call({ inputsEmbeds, attentionMask, outputHiddenStates: true });
    return [hiddenStates![blocks], outputs];
  };
  const [cleanStates, cleanOutputs] = noGrad(() => run(clean));
  const [states, outputs] = run(transformed);
  return {
    states: relativeError(states, cleanStates, lossMask),
    answers: outputDivergence(predictor, outputs, cleanOutputs),
  };
}
