import { toTensor, Generator } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import { causalLMFromConfig } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { seeded, tinyConfig } from '../../../../../testing/tiny-models';
import { makeBatch } from '../batch';
import { tinyModel, tinyRecords } from '../fixtures/tiny-run';
import { answerDivergence, protectPrompts, stateError } from './distil';
import { makeLayer } from './layer-config';

const model = tinyModel().eval();

/** The first half of each record is its prompt. */
function batchOf(records) {
  const windows = records.map((inputIds) => ({ inputIds, frame: { head: [], tail: [] } }));
  const layout = { batchSize: 2, contextLength: 8, promptShare: [0.5, 0.5], scorePrompt: false, scoredTokens: 5 };
  const batch = makeBatch(windows, layout, new RandomStream({ seed: 1 }));
  return Object.fromEntries(Object.entries(batch).map(([name, values]) => [name, toTensor(values)]));
}

describe('distillation', () => {
  it("is the mean KL divergence of the whole model's predictions of the answers, without the padding", () => {
    const batch = batchOf([tinyRecords[0].inputIds, tinyRecords[1].inputIds.slice(0, 4)]);
    const clean = model.getInputEmbeddings().call(batch.inputIds);
    const transformed = tf.add(clean, new Generator({ seed: 1 }).normal(clean.shape));
    const [p, q] = [clean, transformed].map((inputsEmbeds) =>
      tf.softmax(model.call({ inputsEmbeds }).logits).arraySync(),
    );
    const terms = [
      [3, 4, 5, 6],
      [1, 2],
    ].flatMap((places, row) =>
      places.map((at) => p[row][at].reduce((sum, value, id) => sum + value * Math.log(value / q[row][at][id]), 0)),
    );
    const expected = terms.reduce((a, b) => a + b) / terms.length;
    expect(answerDivergence(model, { clean, transformed }, batch).dataSync()[0]).toBeCloseTo(expected, 4);
  });

  it("measures a block's output against each clean state's own length, where the mask says", () => {
    const deep = seeded(causalLMFromConfig(tinyConfig({ num_hidden_layers: 3 }))).eval();
    const random = new Generator({ seed: 1 });
    const [clean, transformed] = [0, 1].map(() => random.normal([1, 3, deep.width]));
    const states = [];
    deep.layers[1].registerForwardHook((_module, _inputs, output) => void states.push(output.arraySync()[0]));
    for (const inputsEmbeds of [clean, transformed]) deep.call({ inputsEmbeds });
    const errorAt = (at) =>
      (Math.hypot(...states[0][at].map((value, i) => value - states[1][at][i])) / Math.hypot(...states[0][at])) ** 2;
    const found = stateError(deep, 2, { clean, transformed }, tf.tensor([[true, false, true]]));
    expect(found.dataSync()[0]).toBeCloseTo((errorAt(0) + errorAt(2)) / 2, 4);
  });

  it('hides the answer from a non-causal layer', () => {
    const layer = makeLayer({ model, embeddingScale: 0.5 }, { useCausalMask: false, initializationScale: 1 });
    const firstSent = (inputIds) => {
      layer.manualSeed(1);
      return protectPrompts(model, layer, batchOf([inputIds])).transformed.arraySync()[0][0];
    };
    const sent = firstSent([1, 2, 3, 4, 5, 6]);
    expect(firstSent([1, 2, 3, 9, 9, 9])).toEqual(sent);
    expect(firstSent([1, 2, 9, 4, 5, 6])).not.toEqual(sent);
  });
});
