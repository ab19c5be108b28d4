// Defines a noise layer, trains it in front of a language model, saves it as a transform, and loads it again.
// Usage: node main.js. SG_MODEL names another model, as a folder or a Hub id.
import { Linear, Sequential } from '@sg/core-tensor';
import {
  fetchTokenizer,
  loadCausalLM,
  NoiseMaskedNoisyTransformerModel,
  StainedGlassTransformForText,
} from '@sg/hf-transformers';
import { maskedKlDivergence, negativeLogMean } from '@sg/losses';
import { BaseNoiseLayer, CloakStandardDeviationParameterization, Estimator } from '@sg/noise-layers';
import { encodePrompt, padBatch } from '@sg/prompts';
import { compileTrainingStep } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';

/** Computes each token's mean and standard deviation from a few features of that token. */
class LowRankCloak extends BaseNoiseLayer {
  // A saved transform holds this name and `this.options`, and no code.
  static typeName = 'LowRankCloak';

  constructor({ width, rank, scale }) {
    const lowRank = () =>
      new Sequential({
        layers: [
          new Linear({ inFeatures: width, outFeatures: rank }),
          new Linear({ inFeatures: rank, outFeatures: width, weightInit: 0, biasInit: 0 }),
        ],
      });
    const parameterization = new CloakStandardDeviationParameterization({ scale });
    super({
      meanEstimator: new Estimator({ module: lowRank() }),
      stdEstimator: new Estimator({ module: lowRank(), parameterization }),
    });
    this.options = { width, rank, scale };
  }
}

const source = process.env.SG_MODEL || 'hf:distilbert/distilgpt2';
const baseModel = await loadCausalLM(source);
const tokenizer = await fetchTokenizer(source);
const [, width] = baseModel.getInputEmbeddings().weight.shape;
const noiseLayer = new LowRankCloak({ width, rank: 8, scale: [0.001, 0.05] });
const noisy = new NoiseMaskedNoisyTransformerModel({ baseModel, noiseLayer });

// Keep the model's predictions, with as much noise as that allows.
const step = compileTrainingStep(noiseLayer, ({ inputIds, attentionMask, noiseMask }) => {
  const [clean, student] = noisy.cleanAndNoisyForward({ inputIds, attentionMask, noiseMask });
  const divergence = maskedKlDivergence(student.logits, clean.logits, { attentionMask });
  const quietness = negativeLogMean(noiseLayer.std, { mask: noiseLayer.noiseMask });
  return { loss: tf.add(divergence, quietness), divergence };
});
const texts = ['Once upon a time, a girl found a red ball.', 'Tom and his dog went to the park.'];
const batch = padBatch(texts.map((text) => encodePrompt(tokenizer, text)));
for (let i = 0; i <= 40; i++) {
  const { loss, divergence } = await step.run(batch, { learningRate: 0.005 });
  if (i % 10 === 0) console.log(`Step ${i}: loss ${loss.toFixed(3)}, divergence ${divergence.toFixed(3)}`);
}
await step.dispose();

const folder = 'out/low-rank-transform';
await StainedGlassTransformForText.fromModel(baseModel, noiseLayer, { tokenizer }).save(folder, { overwrite: true });

const transform = await StainedGlassTransformForText.load(folder, { layerClasses: [LowRankCloak] });
const [{ shape }] = await transform.protect(['Lily has a secret.']);
console.log(
  `Loaded a ${transform.noiseLayer.constructor.name}, which sent ${shape[0]} embeddings of width ${shape[1]}.`,
);
console.log('So little noise hides nothing. Audit a transform before you rely on it.');
