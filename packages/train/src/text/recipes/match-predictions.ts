import { maskedMean } from '@sg/core-tensor';
import { medianEmbeddingNorm, medianNormPenalty, stdLogRatio } from '@sg/losses';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { layerConfig, makeLayer } from './layer-config';
import { PenaltyWeight, steeringRates } from './penalty-weight';
import type { Recipe } from './recipe';
import { rivalMargins } from './rival-margins';

const options = z.strictObject({
  layer: layerConfig.default({}),
  targetNnFr: z.number().gt(0).lt(1).default(0.95),
  norm: z.number().min(0).default(0.1),
  stdLogRatio: z.number().min(0).default(0.01),
});

/** A token is pushed until its rival leads by this much, so that the noise seldom undoes the lead. */
const LEAD = 0.05;
/** The share of a run over which the target rises from 0. */
const RAMP = 0.25;

/**
 * Lowers the KL divergence of the whole model's predictions while two self-adjusting penalties hold the share of tokens
 * that a nearest-token lookup misreads, by distance and by cosine, at `targetNnFr`. Stored checkpoints resume with it,
 * so its options, defaults and arithmetic must stay as they are.
 */
export const matchPredictions: Recipe<typeof options> = {
  options,
  defaults: () => ({ schedule: { decay: 'linear' }, optimizer: { betas: [0.9, 0.95] } }),
  build(context, { layer: config, targetNnFr, ...weights }) {
    const { model, settings, protect, divergence } = context;
    const layer = makeLayer(context, { useCausalMask: false, scale: [0.05, 1], ...config });
    const table = model.getInputEmbeddings();
    const medianNorm = table.scale * medianEmbeddingNorm(table.weight);
    const marginsOf = rivalMargins(table);
    const steered = [new PenaltyWeight(), new PenaltyWeight()];
    return {
      layer,
      auxiliary: steered,
      learningRateScale: steeringRates(steered, settings.learningRate),
      loss(batch, progress) {
        const { inputIds, noiseMask } = batch;
        const pass = protect(layer, batch);
        const kl = divergence(pass, batch);

        const { l2, cosine } = marginsOf(inputIds, pass.transformed);
        const target = tf.mul(tf.minimum(tf.div(progress, RAMP), 1), targetNnFr);
        const [nnFr, cosineNnFr] = [l2, cosine].map((margin) => maskedMean(tf.step(tf.neg(margin)), noiseMask));
        const hinge = (margin: tf.Tensor): tf.Tensor => maskedMean(tf.relu(tf.add(margin, LEAD)), noiseMask);
        const norm = medianNormPenalty(tf.add(pass.clean, layer.mean), medianNorm, { noiseMask });
        const loss = tf.addN([
          kl,
          steered[0].call(hinge(l2), tf.sub(target, nnFr)),
          steered[1].call(hinge(cosine), tf.sub(target, cosineNnFr)),
          tf.mul(norm, weights.norm / (medianNorm || 1)),
          tf.mul(stdLogRatio(layer.std, pass.clean, { noiseMask }), weights.stdLogRatio),
        ]);
        return { loss, kl, nnFr, cosineNnFr };
      },
    };
  },
};
