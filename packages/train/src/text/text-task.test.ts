import { klDivergence } from '@sg/core-tensor';
import { baseModelFromState } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { makeBatch } from './batch';
import { tinyRecords } from './fixtures/tiny-run';
import { makeLayer } from './recipes/layer-config';
import { trainForTextTask } from './train-text-transform';

/** A BERT classifier as a task: every token is private, and the class probabilities should stay. */
function classifierTask() {
  const config = tinyConfig({ model_type: 'bert', num_hidden_layers: 1, num_key_value_heads: 2 });
  const model = seeded(baseModelFromState({ head: 'classifier', config }));
  const allPrivate = (window) => ({
    ...window,
    masks: { noiseMask: window.inputIds.map(() => true), lossMask: window.inputIds.map(() => false) },
  });
  return {
    model,
    makeBatch: (windows, layout, random) =>
      makeBatch(windows.map(allPrivate), { ...layout, scorePrompt: true }, random),
    divergence({ clean, transformed, attentionMask }) {
      const logits = (inputsEmbeds) => model.call({ inputsEmbeds, attentionMask }).logits;
      return tf.mean(klDivergence(logits(transformed), logits(clean)));
    },
    measure: async (_transform, heldOut) => ({ records: heldOut.length }),
  };
}

const sizes = { seed: 1, batchSize: 4, contextLength: 10, validations: 1, onNotice() {} };

it('trains for a sequence classifier, given only its batches, divergence and measure', async () => {
  const build = (context) => {
    const layer = makeLayer(context, { initializationScale: 1 });
    return { layer, loss: (batch) => ({ loss: context.divergence(context.protect(layer, batch), batch) }) };
  };
  const options = { ...sizes, records: tinyRecords, steps: 60, recipe: { name: 'divergence alone', build } };
  const { validation, measures, transform } = await trainForTextTask(classifierTask, options);
  expect(validation[1].losses.loss).toBeLessThan(validation[0].losses.loss / 2);
  expect(measures).toEqual({ records: 3 });
  expect((await transform.protect([tinyRecords[0]]))[0].shape).toEqual([8, 8]);
});

it("keeps padding from an encoder's states in the default recipe", async () => {
  const firstError = async (contextLength) => {
    const layer = { initializationScale: 1, scale: [1e-7, 1e-6] };
    const options = { ...sizes, records: tinyRecords, steps: 1, contextLength, layer };
    return (await trainForTextTask(classifierTask, options)).validation[0].losses.states;
  };
  const unpadded = await firstError(8);
  expect(unpadded).toBeGreaterThan(1e-3);
  expect(await firstError(16)).toBeCloseTo(unpadded, 4);
});

it('asks for data if the model cannot write any', async () => {
  await expect(trainForTextTask(classifierTask, sizes)).rejects.toThrow(/cannot write text to train on/);
});
