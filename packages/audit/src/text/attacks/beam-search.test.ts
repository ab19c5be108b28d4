import { defaultBackend, logSoftmax } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import { causalLMFromConfig } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { seeded, tinyConfig } from '../../../../../testing/tiny-models';
import { padPrompts } from '../context';
import { BeamSearch } from './beam-search';

it.each(['llama', 'gpt2', 'gemma2'])('gives the posterior that summing over every text gives, for %s', async (type) => {
  const model = seeded(causalLMFromConfig(tinyConfig({ model_type: type }))).eval();
  const random = new RandomStream({ seed: 1 });
  const options = [3, 5, 8];
  const evidence = Float32Array.from(random.normalValues(2 * 4 * 3));
  const ids = Int32Array.from(evidence, (_, at) => options[at % 3]);
  const prompts = [
    { inputIds: [1, 0], noiseMask: [false, true] },
    { inputIds: [1, 0, 7, 0], noiseMask: [false, true, false, true] },
  ];
  const search = new BeamSearch({ model, random, length: 4, backend: defaultBackend() });
  const shape = [2, 4, 3];
  const shortlists = { ids: { data: ids, shape }, evidence: { data: evidence, shape } };
  const votes = await search.posterior(padPrompts(prompts, 4), shortlists, 9);
  await search.dispose();

  const texts = options.flatMap((first) => options.map((second) => [1, first, 7, second]));
  const logs = logSoftmax(model.call({ inputIds: tf.tensor(texts, [9, 4], 'int32') }).logits).arraySync();
  const place = (position, id) => (4 + position) * 3 + options.indexOf(id);
  const weights = texts.map((text, row) => {
    const prior = logs[row][0][text[1]] + logs[row][1][7] + logs[row][2][text[3]];
    return Math.exp(prior + evidence[place(1, text[1])] + evidence[place(3, text[3])]);
  });
  const sum = (test) => weights.reduce((total, weight, row) => total + (test(texts[row]) ? weight : 0), 0);
  for (const position of [1, 3]) {
    for (const id of options)
      expect(votes[place(position, id)]).toBeCloseTo(sum((text) => text[position] === id) / sum(() => true), 3);
  }
});
