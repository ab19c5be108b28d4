import { OnnxBackend } from '@sg/backend-onnx';
import { RandomStream } from '@sg/foundation';
import { causalLMFromConfig } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { predictNextTokens } from './next-tokens';

it.each(['llama', 'gpt2', 'gemma2'])(
  'predicts in stages what %s does in one call, and reads each block once',
  async (model_type) => {
    const model = seeded(
      causalLMFromConfig(tinyConfig({ model_type, num_hidden_layers: 3, n_layer: 3, initializer_range: 0.5 })),
    ).eval();
    const random = new RandomStream({ seed: 1 });
    const inputIds = { data: random.integers(2 * 9, model.vocabSize), shape: [2, 9] };
    const sent = { data: random.normalValues(2 * 4 * model.width), shape: [2, 4, model.width] };
    const clean = model.getInputEmbeddings().call(tf.tensor(inputIds.data, inputIds.shape, 'int32'));
    const mixed = tf.concat([tf.tensor(sent.data, sent.shape), tf.slice(clean, [0, 4, 0])], 1);
    const expected = [clean, mixed].map((inputsEmbeds) =>
      tf.argMax(tf.slice(model.call({ inputsEmbeds }).logits, [0, 3, 0]), -1).dataSync(),
    );

    let reads = 0;
    const weight = model.layers[0].parameters().find(({ shape }) => shape.length === 2);
    const values = weight.read();
    weight.requiresGrad = false;
    weight.load({ shape: weight.shape, read: () => (reads++, values) });
    const [staged] = await predictNextTokens(model, [{ sent, inputIds }], {
      backend: new OnnxBackend(),
      maxSeconds: Infinity,
      stageWeights: 1,
    });
    expect([staged.clean.data, staged.protected.data]).toEqual(expected);
    expect(expected[0]).not.toEqual(expected[1]);
    expect(reads).toBe(1);
  },
);
