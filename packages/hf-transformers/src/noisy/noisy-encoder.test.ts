import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { cloakFor, maskedBatch } from '../../../../testing/noisy-text';
import { maxDifference } from '../../../../testing/numeric';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { causalLMFromConfig, NoiseMaskedNoisyEncoderTransformerModel } from '../index';
import { baseModelFromState } from './base-model-state';

const batch = maskedBatch();
const { inputIds, attentionMask, noiseMask, noise } = batch;
const gap = (a, b) =>
  maxDifference((a.logits ?? a.lastHiddenState).dataSync(), (b.logits ?? b.lastHiddenState).dataSync());

it.each([
  ['bert', 'none'],
  ['bert', 'classifier'],
  ['roberta', 'classifier'],
  ['distilbert', 'classifier'],
  ['gpt2', 'classifier'],
])('shows a %s with the head %s only what a host would be sent', (model_type, head) => {
  const baseModel = seeded(
    baseModelFromState({ head, config: tinyConfig({ model_type }), lacksPooler: false, frozen: true }),
  );
  const noiseLayer = cloakFor(baseModel, { useCausalMask: false });
  const model = new NoiseMaskedNoisyEncoderTransformerModel({ baseModel, noiseLayer, truncatedLayerIndex: 0 });
  const [clean, noisy] = model.cleanAndNoisyForward(batch);
  const inputsEmbeds = model.sampleTransformedEmbeddings(inputIds, noiseMask, { attentionMask, noise });
  expect(gap(noisy, baseModel.call({ inputsEmbeds, attentionMask }))).toBeLessThan(1e-5);
  expect(gap(clean, model.call({ ...batch, noiseMask: tf.zerosLike(noiseMask) }))).toBe(0);
  expect(gap(clean, noisy)).toBeGreaterThan(1e-3);

  const { stateDict, ...settings } = model.getState();
  const copy = NoiseMaskedNoisyEncoderTransformerModel.fromState({
    ...JSON.parse(JSON.stringify(settings)),
    stateDict,
  });
  expect(gap(copy.call(batch), noisy)).toBe(0);
  copy.truncateAndOffload();
  expect(Object.keys(copy.call(batch))).toEqual(['lastHiddenState']);
});

it('refuses a causal language model', () => {
  const baseModel = causalLMFromConfig(tinyConfig());
  expect(() => new NoiseMaskedNoisyEncoderTransformerModel({ baseModel, noiseLayer: cloakFor(baseModel) })).toThrow(
    'Wrap it in NoiseMaskedNoisyTransformerModel',
  );
});
