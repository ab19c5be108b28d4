import { crossEntropyDistillationFactory } from '@sg/losses';
import { NoisyModel } from '@sg/model';
import { CloakNoiseLayer1, TransformerCloak } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { cloakFor, maskedBatch } from '../../../../testing/noisy-text';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { backboneType, baseModelFromState, NoiseMaskedNoisyEncoderTransformerModel, ViTModel } from '../index';

const vit = tinyConfig({ model_type: 'vit', image_size: 4, patch_size: 2, num_channels: 1 });
const build = (head, config) => seeded(baseModelFromState({ head, config }));

it.each([
  ['causal-lm', 'llama', 'logits'],
  ['classifier', 'gpt2', 'logits'],
  ['classifier', 'roberta', 'logits'],
  ['token-classifier', 'bert', 'logits'],
  ['question-answerer', 'distilbert', 'startLogits'],
  ['none', 'bert', 'lastHiddenState'],
  ['classifier', 'vit', 'logits'],
  ['none', 'vit', 'lastHiddenState'],
])('a NoisyModel around the head %s of %s comes back from its state', (head, model_type, output) => {
  const isImage = model_type === 'vit';
  const baseModel = build(head, isImage ? vit : tinyConfig({ model_type }));
  const targetParameter = isImage ? 'pixelValues' : 'inputsEmbeds';
  const x = tf.randomNormal(isImage ? [1, 1, 4, 4] : [1, 3, 8], 0, 1, 'float32', 1);
  const run = (model) => model.call({ [targetParameter]: x, noise: x })[output].arraySync();
  const model = new NoisyModel({ baseModel, noiseLayer: new CloakNoiseLayer1(), targetParameter }).eval();
  const expected = run(model);

  const { stateDict, ...settings } = model.getState();
  const state = { ...JSON.parse(JSON.stringify(settings)), stateDict };
  const restored = NoisyModel.fromState(state, { createBaseModel: baseModelFromState });
  expect(restored.baseModel.constructor).toBe(baseModel.constructor);
  expect(run(restored)).toEqual(expected);
});

it("makes a ViT's backbone the transformer of a noise layer", () => {
  expect(backboneType(vit)).toBe(ViTModel);
  const layer = new TransformerCloak({ transformerType: ViTModel, config: vit, scale: [1, 1.000001] });
  const ones = tf.ones([1, 5, 8]);
  // A new layer's mean is next to nothing.
  expect(tf.mean(layer.call(ones, { noiseMask: tf.ones([1, 5]), noise: ones })).arraySync()).toBeCloseTo(2, 1);
});

it.each(['bert', 'gpt2'])('distils a %s classifier under an attention mask', (model_type) => {
  const baseModel = build('classifier', tinyConfig({ model_type })).eval();
  const model = new NoiseMaskedNoisyEncoderTransformerModel({ baseModel, noiseLayer: cloakFor(baseModel) });
  const [clean, noisy] = model.cleanAndNoisyForward(maskedBatch()).map(({ logits }) => tf.softmax(logits).dataSync());
  const crossEntropy = clean.reduce((sum, p, i) => sum - p * Math.log(noisy[i]), 0) / 2;

  const { loss } = crossEntropyDistillationFactory(model, 1, 0, 0);
  const context = model.distillationContext();
  model.call(maskedBatch());
  expect(loss().arraySync()).toBeCloseTo(crossEntropy, 4);
  context.dispose();
});
