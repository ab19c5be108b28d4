import { OnnxBackend } from '@sg/backend-onnx';
import { toHost, valueAndGrads } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { cloakFor, maskedBatch } from '../../../../testing/noisy-text';
import { maxDifference } from '../../../../testing/numeric';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import {
  loadLoraAdapter,
  loraParameters,
  mergeLora,
  PeftNoiseMaskedNoisyEncoderTransformerModel,
  PeftNoiseMaskedNoisyTransformerModel,
  saveLoraAdapter,
} from '../index';
import { baseModelFromState } from './base-model-state';

const batch = maskedBatch();
const { inputIds, attentionMask } = batch;
const gap = (a, b) => maxDifference(a.logits.dataSync(), b.logits.dataSync());

describe.each([
  ['llama', 'causal-lm', PeftNoiseMaskedNoisyTransformerModel],
  ['bert', 'classifier', PeftNoiseMaskedNoisyEncoderTransformerModel],
])('a %s with an adapter', (model_type, head, Model) => {
  const pretrained = () =>
    seeded(baseModelFromState({ head, config: tinyConfig({ model_type }), lacksPooler: false, frozen: false }));
  const wrap = (baseModel, peftConfig) => new Model({ baseModel, noiseLayer: cloakFor(baseModel), peftConfig });

  it('learns, compiled, from a teacher without the adapter, which a host can then load', async () => {
    const model = wrap(pretrained(), { r: 2 });
    const adapter = loraParameters(model);
    expect(model.baseModel.parameters().filter(({ requiresGrad }) => requiresGrad)).toEqual(adapter);
    const program = new OnnxBackend({ threads: 1 }).compile((inputs) => {
      const { value, grads } = valueAndGrads(() => {
        const [clean, noisy] = model.cleanAndNoisyForward(inputs);
        return tf.mean(tf.squaredDifference(clean.logits, noisy.logits));
      }, adapter);
      adapter.forEach((weight, i) => weight.assign(tf.sub(weight.value, tf.mul(tf.sign(grads[i]), 0.002))));
      return { value };
    });
    const inputs = Object.fromEntries(Object.entries(batch).map(([name, tensor]) => [name, toHost(tensor)]));
    const losses = [];
    while (losses.length < 30) losses.push((await program.run(inputs)).value.data[0]);
    await program.dispose();
    expect(losses.at(-1)).toBeLessThan(0.8 * losses[0]);

    const [teacher, student] = model.cleanAndNoisyForward(batch);
    expect(gap(teacher, pretrained().call({ inputIds, attentionMask }))).toBe(0);
    expect(gap(teacher, model.baseModel.call({ inputIds, attentionMask }))).toBeGreaterThan(1e-3);

    const [folder, hosted] = [scratchFolder(), pretrained()];
    await saveLoraAdapter(model.baseModel, folder);
    await loadLoraAdapter(hosted, folder);
    expect(gap(wrap(hosted).call(batch), student)).toBe(0);

    const { stateDict, ...settings } = model.getState();
    expect(gap(Model.fromState({ ...JSON.parse(JSON.stringify(settings)), stateDict }).call(batch), student)).toBe(0);
  });

  it('refuses a model that has no adapter, or has one no longer', () => {
    expect(() => wrap(pretrained())).toThrow('has no adapter');
    const model = wrap(pretrained(), {});
    mergeLora(model.baseModel);
    expect(() => model.getState()).toThrow('has been merged');
  });
});
