import { defaultGenerator, maskedMean, noGrad, vectorNorm } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import type { TextBaseModel } from '@sg/hf-transformers';
import { stdLogRatio } from '@sg/losses';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import type { Losses } from '../../loop/task';
import type { TextInput } from '../batch';
import { predictorErrors, protectPrompts, stateError } from './distil';
import { layerConfig, makeLayer, type LayerConfig } from './layer-config';
import { PenaltyWeight, steeringRates } from './penalty-weight';
import { drawRivals, randomIds, rankMargins, type RankMargins } from './rank-margins';
import type { Recipe } from './recipe';
import { trafficShift } from './traffic-shift';

const options = z.strictObject({
  layer: layerConfig.default({}),
  truncatedLayerIndex: z.int().nonnegative().optional(),
  targetRank: z.int().positive().optional(),
  targetShare: z.number().gt(0).lt(1).default(0.9),
  randomTokens: z.number().min(0).lt(1).default(0.2),
  stdLogRatio: z.number().min(0).default(0.01),
});

const BLOCKS = 3;
/** The target rank is this, or this share of a small vocabulary. */
const [RANK, RANK_SHARE] = [200, 1 / 64];
/** A token is pushed until the rival leads by this much, so that the noise seldom undoes the lead. */
const LEAD = 0.03;
/** A `PenaltyWeight` starts at ln 2, so the rank penalties start with a weight of 0.3. */
const PENALTY_SCALE = 0.3 / Math.LN2;
/** The weights hold still for this share of a run. Every target is missed at first, and they would overshoot. */
const SETTLING = 0.25;
/** What is sent may be this many times as long as the token's own row before it costs, and the weight of that cost. */
const [FREE_LENGTH, LENGTH_WEIGHT] = [1.3, 0.3];
/** Random tokens lean to low ids by this power: tokenizers number the common tokens first, and other text is full of those. */
const LOW_IDS = 3;
/** A window holds this many tokens, and more if the template would leave under half of them for the text. */
const WINDOW = 64;

/** Estimators with one head. The mean is mostly a function of the token, and the std needs little room. */
function smallEstimators({ width, backbone }: TextBaseModel): LayerConfig {
  const [, headSize] = backbone.cacheShape;
  const oneHead = { num_attention_heads: 1, num_key_value_heads: 1, head_dim: headSize };
  const sized = (inner: number): Record<string, unknown> => ({
    ...oneHead,
    hidden_size: inner,
    intermediate_size: Math.round((8 * inner) / 3),
    initializer_range: 0.5 / Math.sqrt(inner),
  });
  return { configOverrides: sized(width), stdConfigOverrides: sized(Math.min(width, headSize)) };
}

function checkRange(name: string, value: number, count: number, things: string): void {
  if (value >= count) throw new ValueError(`"${name}" is ${value}, but the model has ${count} ${things}. Lower it.`);
}

/** Replaces a share of the private tokens with random ones, so that the layer also learns those that the text lacks. */
function withRandomTokens(batch: Record<TextInput, tf.Tensor>, share: number, size: number): typeof batch {
  const { inputIds, noiseMask } = batch;
  const isReplaced = tf.logicalAnd(noiseMask, tf.less(defaultGenerator().uniform(inputIds.shape), share));
  return { ...batch, inputIds: tf.where(isReplaced, randomIds(inputIds.shape, size, LOW_IDS), inputIds) };
}

/**
 * How much too long each sent row is, squared. Length is the cheap way down the ranks, and the first blocks forgive it.
 * Later blocks do not: the first token stops drawing their spare attention.
 */
function excessLength(own: tf.Tensor, sent: tf.Tensor, typicalLength: number): tf.Tensor {
  const ratio = tf.div(vectorNorm(sent), tf.maximum(vectorNorm(own), typicalLength / 2));
  return tf.square(tf.relu(tf.sub(ratio, FREE_LENGTH)));
}

/**
 * Matches the hidden states after the model's first few blocks, and a predictor's answers. Two self-adjusting penalties push `targetShare` of the
 * tokens behind `targetRank` other rows of the table: as sent, and with the means of traffic and text subtracted.
 */
export const matchStates: Recipe<typeof options> = {
  options,
  batchTokens: 4 * WINDOW,
  defaults: ({ width }, frameTokens) => ({
    steps: 1500,
    contextLength: Math.max(WINDOW, frameTokens + WINDOW / 2),
    learningRate: Math.min(3e-3, 0.6 / width),
    schedule: { decay: 'linear' },
    optimizer: { betas: [0.9, 0.95] },
    promptShare: [0.6, 0.9],
    scorePrompt: true,
    chatShare: 0.25,
  }),
  build(context, { layer: config, targetShare, randomTokens, stdLogRatio: stdWeight, ...given }) {
    const { model, predictor, settings, embeddingScale } = context;
    const {
      truncatedLayerIndex = Math.min(BLOCKS, model.layers.length) - 1,
      targetRank = Math.min(RANK, Math.ceil(model.vocabSize * RANK_SHARE)),
    } = given;
    checkRange('truncatedLayerIndex', truncatedLayerIndex, model.layers.length, 'blocks, counted from 0');
    checkRange('targetRank', targetRank, model.vocabSize, 'tokens');
    const blocks = truncatedLayerIndex + 1;
    const sizes = config.configOverrides ? {} : smallEstimators(model);
    const layer = makeLayer(context, { useCausalMask: false, scale: [0.1, 1], ...sizes, ...config });
    const steered = [new PenaltyWeight(), new PenaltyWeight()];

    const losses = (text: Record<TextInput, tf.Tensor>, progress: tf.Tensor, batch = text): Losses => {
      const pass = protectPrompts(model, layer, batch);
      const errors = predictor
        ? predictorErrors(predictor, blocks, pass, batch)
        : { states: stateError(model, blocks, pass, batch.lossMask) };

      const [ids, isPrivate] = [batch.inputIds, batch.noiseMask].map((values) => tf.reshape(values, [-1]));
      const [own, sent] = [pass.clean, pass.transformed].map((values) => tf.reshape(values, [-1, model.width]));
      const rivals = noGrad(() => drawRivals(model.getInputEmbeddings(), targetRank));
      // No traffic has the random tokens, so they stay out of its means.
      const isReal = tf.logicalAnd(batch.noiseMask, tf.equal(batch.inputIds, text.inputIds));
      const counted = tf.reshape(tf.cast(isReal, 'float32'), [1, -1]);
      const centre = tf.div(tf.matMul(counted, own), tf.maximum(tf.sum(counted), 1));
      const unshifted = tf.sub(pass.transformed, trafficShift(tf.sub(pass.transformed, pass.clean), isReal));
      const asSent = rankMargins({ ids, own, sent }, rivals);
      const centred = rankMargins(
        { ids, own: tf.sub(own, centre), sent: tf.sub(tf.reshape(unshifted, sent.shape), centre) },
        { ...rivals, rows: tf.sub(rivals.rows, centre) },
      );

      const hasSettled = tf.step(tf.sub(progress, SETTLING));
      const steer = ({ l2, cosine }: RankMargins, weight: PenaltyWeight): { penalty: tf.Tensor; share: tf.Tensor } => {
        const hinge = maskedMean(tf.add(tf.relu(tf.add(l2, LEAD)), tf.relu(tf.add(cosine, LEAD))), isPrivate);
        const share = maskedMean(tf.step(tf.neg(tf.maximum(l2, cosine))), isPrivate);
        const shortfall = tf.mul(hasSettled, tf.sub(targetShare, share));
        return { penalty: weight.call(tf.mul(hinge, PENALTY_SCALE), shortfall), share };
      };
      const [first, second] = [steer(asSent, steered[0]), steer(centred, steered[1])];
      const noise = tf.mul(stdLogRatio(layer.std, pass.clean, { noiseMask: batch.noiseMask }), stdWeight);
      const length = maskedMean(excessLength(own, sent, embeddingScale * Math.sqrt(model.width)), isPrivate);
      const loss = tf.addN([
        ...Object.values(errors),
        first.penalty,
        second.penalty,
        noise,
        tf.mul(length, LENGTH_WEIGHT),
      ]);
      return { loss, ...errors, behind: first.share, centredBehind: second.share };
    };

    return {
      layer,
      blocks: predictor ? undefined : blocks,
      auxiliary: steered,
      learningRateScale: steeringRates(steered, settings.learningRate),
      loss: (batch, progress) => losses(batch, progress, withRandomTokens(batch, randomTokens, model.vocabSize)),
      validationLoss: (batch, progress) => losses(batch, progress),
    };
  },
};
