import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { saveSafetensors } from '@sg/core-tensor/node';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { causalLMFromConfig, openEmbeddings, saveEmbeddings } from '../index';
import { fingerprintModel } from './model-fingerprint';

const model = seeded(causalLMFromConfig(tinyConfig()));
const prompt = (tokens, value = tokens) => ({ data: new Float32Array(8 * tokens).fill(value), shape: [tokens, 8] });

it('keeps prompts in order past the tenth, for one model', async () => {
  const [path, prompts] = [
    join(scratchFolder(), 'new', 'a.safetensors'),
    Array.from({ length: 12 }, (_, i) => prompt(i + 1)),
  ];
  await saveEmbeddings(path, prompts, { model: fingerprintModel(model) });
  expect(openEmbeddings(path, { model }).map(({ shape, read }) => ({ data: read(), shape }))).toEqual(prompts);
  const other = seeded(causalLMFromConfig(tinyConfig()), 2);
  expect(() => openEmbeddings(path, { model: other })).toThrow('another embedding table');
});

it('leaves nothing behind when a prompt fails', async () => {
  const folder = scratchFolder();
  function* failing() {
    yield prompt(1);
    throw new Error('The source failed.');
  }
  await expect(saveEmbeddings(join(folder, 'a.safetensors'), failing())).rejects.toThrow('The source failed.');
  expect(readdirSync(folder)).toEqual([]);
});

it('keeps the earlier file when a prompt has another size than its shape', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.safetensors');
  await saveEmbeddings(path, [prompt(2)]);
  await expect(saveEmbeddings(path, [prompt(1), { ...prompt(1), shape: [3, 8] }])).rejects.toThrow('embeddings.1');
  expect(readdirSync(folder)).toEqual(['a.safetensors']);
  expect(openEmbeddings(path).map(({ read }) => read())).toEqual([prompt(2).data]);
});

it.each([
  [/has no tensor "embeddings\.0"/, {}],
  [/has no tensor "embeddings\.1"/, { 'embeddings.0': prompt(1), 'embeddings.2': prompt(1) }],
  [/is F32 \[2, 4\], not floats \[tokens, 8\]/, { 'embeddings.0': { ...prompt(1), shape: [2, 4] } }],
  [/has 24 tokens, but the model can continue 1 to 23/, { 'embeddings.0': prompt(24) }],
  [/"embeddings\.0" has values that are not finite/, { 'embeddings.0': prompt(1, NaN) }],
])('refuses a file that %s', (message, tensors) => {
  const path = join(scratchFolder(), 'a.safetensors');
  saveSafetensors(path, tensors);
  expect(() => openEmbeddings(path, { model }).map(({ read }) => read())).toThrow(message);
});
