import * as tf from '@tensorflow/tfjs-core';
import { expect, it } from 'vitest';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { causalLMFromConfig } from '../index';

it('generates from tensors what it does from lists, and leaves them to the caller', async () => {
  const model = seeded(causalLMFromConfig(tinyConfig()));
  const generate = (prompts, options?) => model.generate(prompts, { maxNewTokens: 4, ...options });
  const expected = await generate([[5], [1, 7, 8]]);
  const inputIds = tf.tensor([0, 0, 5, 1, 7, 8], [2, 3], 'int32');
  const attentionMask = tf.tensor([0, 0, 1, 1, 1, 1], [2, 3]);
  const inputsEmbeds = model.getInputEmbeddings().call(inputIds);

  expect(await generate(inputIds, { attentionMask })).toEqual(expected);
  expect(await generate(inputsEmbeds, { attentionMask })).toEqual(expected);
  expect(await generate({ inputIds, attentionMask })).toEqual(expected);
  expect(await generate([tf.tensor([5], [1], 'int32'), tf.unstack(inputsEmbeds)[1]])).toEqual(expected);
  expect(await generate(inputIds)).not.toEqual(expected);
  await expect(generate([[5]], { attentionMask })).rejects.toThrow('has no padding');
});
