import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EagerBackend } from '@sg/core-tensor';
import { openSafetensors, saveSafetensors } from '@sg/core-tensor/node';
import { SgError } from '@sg/foundation';
import { BudgetCloak, DiffusionCloak, TransformerCloak } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { scratchFolder } from '../../../../testing/scratch';
import { toyModel, toyTransform } from '../../../../testing/toy-deployment';
import { LlamaModel, StainedGlassTransformForText } from '../index';

const FIXTURE = fileURLToPath(new URL('fixtures/version-1', import.meta.url));
const SEED = 987654321;
const { load } = StainedGlassTransformForText;
const backend = new EagerBackend();

const LAYERS = Object.entries({
  TransformerCloak: (shared) =>
    new TransformerCloak({ ...shared, scale: [0.1, 0.5], meanNumExperts: 2, percentToMask: 0.1, seed: SEED }),
  DiffusionCloak: (shared) => new DiffusionCloak({ ...shared, scale: [0.1, 0.5], numDiffusionSteps: 2, seed: SEED }),
  BudgetCloak: (shared) => new BudgetCloak({ ...shared, bits: 2, codebookSize: 8, seed: SEED }),
});

/** The output for "Hi!" when every draw is 1. */
function withUnitNoise(transform) {
  const { inputIds, noiseMask } = transform.encode('Hi!');
  const noise = tf.ones(transform.noiseLayer.noiseShape([1, inputIds.length, transform.width]));
  return transform
    .call(tf.tensor([inputIds], undefined, 'int32'), { noiseMask: tf.tensor([noiseMask]), noise })
    .dataSync();
}

function edited(source, edit) {
  const folder = scratchFolder();
  cpSync(source, folder, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(folder, 'transform.json'), 'utf8'));
  edit(manifest, folder);
  writeFileSync(join(folder, 'transform.json'), JSON.stringify(manifest));
  return folder;
}

const pathsIn = (value) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : [];

describe.each(LAYERS)('a saved %s', async (_name, makeLayer) => {
  const [original, folder] = [toyTransform(toyModel(), makeLayer).eval(), scratchFolder()];
  await original.save(folder);

  it('is the same transform, without any block of the base model', async () => {
    const loaded = await load(folder);
    expect(withUnitNoise(loaded)).toEqual(withUnitNoise(original));
    expect([loaded.model, loaded.tokenizer.hasChatTemplate]).toEqual([original.model, true]);
    expect(readdirSync(folder).sort()).toEqual([
      'tokenizer.json',
      'tokenizer_config.json',
      'transform.json',
      'transform.safetensors',
    ]);
    const names = Object.keys(openSafetensors(join(folder, 'transform.safetensors')).tensors);
    expect(names.filter((name) => !name.startsWith('noiseLayer.'))).toEqual(['embeddings.weight']);
  });

  it('never replays a seed, even one written into its file', async () => {
    expect(readFileSync(join(folder, 'transform.json'), 'utf8')).not.toContain(String(SEED));
    const seededFolder = edited(folder, ({ noiseLayer }) => {
      noiseLayer.generator = { seed: SEED, draws: 0 };
      noiseLayer.options.seed = SEED;
    });
    for (const path of [folder, seededFolder]) {
      const [first, second] = [await load(path), await load(path)];
      expect(first.noiseLayer.initialSeed()).toBeNull();
      const prompts = ['A prompt that is long enough for two draws never to agree.'];
      expect(await first.protect(prompts, { backend })).not.toEqual(await second.protect(prompts, { backend }));
    }
  });

  it('answers a damaged transform.json with embeddings or with our own error', async () => {
    const text = readFileSync(join(folder, 'transform.json'), 'utf8');
    const damaged = edited(folder, () => {});
    const added = ['hidden_size', 'head_dim', 'num_hidden_layers', 'rope_scaling'].map((key) => [
      'noiseLayer',
      'options',
      'config',
      key,
    ]);
    const options = ['inputShape', 'configOverrides', 'configPath', 'codeSize', 'embeddingScale'].map((key) => [
      'noiseLayer',
      'options',
      key,
    ]);
    const path = fc.constantFrom(...pathsIn(JSON.parse(text)), ...added, ...options);
    const extreme = fc.constantFrom(
      undefined,
      null,
      0,
      -1,
      1,
      2,
      0.5,
      2 ** 24,
      2 ** 31,
      2 ** 53,
      1e308,
      '__proto__',
      'bert',
      'CloakNoiseLayer',
      [],
      {},
      [2 ** 30, 2 ** 30],
    );
    const outcomes = new Set();
    const property = fc.asyncProperty(
      path,
      fc.oneof({ arbitrary: extreme, weight: 3 }, fc.jsonValue({ maxDepth: 2 })),
      async (keys, value) => {
        const manifest = JSON.parse(text);
        keys.slice(0, -1).reduce((part, key) => part[key], manifest)[keys.at(-1)] = value;
        writeFileSync(join(damaged, 'transform.json'), JSON.stringify(manifest));
        const outcome = await load(damaged)
          .then((transform) =>
            transform.protect([{ inputIds: [7, 8] }], { backend }).finally(() => transform.dispose()),
          )
          .catch((error) => (error instanceof SgError ? 'refused' : Promise.reject(error)));
        outcomes.add(String(outcome[0].shape ?? outcome));
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 120 });
    expect([...outcomes].sort()).toEqual(['2,16', 'refused']);
  });
});

it('opens a transform of format version 1, and gives what it gave when it was saved', async () => {
  const transform = await load(FIXTURE);
  const recorded = [
    -0.68285, -0.01546, 0.09468, -0.56669, 0.38012, 0.31673, 0.33307, 0.86432, 0.16028, 0.73205, 0.24948, 0.07789,
  ];
  expect(maxDifference(withUnitNoise(transform), recorded)).toBeLessThan(1e-4);
  expect([transform.maxLength, transform.trainingNotes]).toEqual([32, { recipe: 'none' }]);
});

function editTensors(folder, edit) {
  const path = join(folder, 'transform.safetensors');
  const { tensors, metadata } = openSafetensors(path);
  saveSafetensors(path, Object.fromEntries(edit(Object.entries(tensors))), { metadata });
}

it.each([
  [
    /transform\.json: has format version 2, but this release reads version 1\. Upgrade/,
    (json) => (json.formatVersion = 2),
  ],
  [/transform\.json: .*state has format version 2/, (json) => (json.noiseLayer.formatVersion = 2)],
  [/transform\.json: There is no noise layer "Future"/, (json) => (json.noiseLayer.type = 'Future')],
  [/"embeddings\.weight" of shape \[9, 4\]/, (json) => (json.model.vocabSize = 9)],
  [/tokenizer\.json: does not exist/, (_, folder) => rmSync(join(folder, 'tokenizer.json'))],
  [/unknown tensor "extra"/, (_, folder) => editTensors(folder, (all) => [...all, ['extra', all[0][1]]])],
  [
    /transform\.json: .*meanEstimator/,
    (_, folder) => editTensors(folder, (all) => all.filter(([name]) => !name.includes('meanE'))),
  ],
])('refuses with %s', async (message, edit) => {
  await expect(load(edited(FIXTURE, edit))).rejects.toThrow(message);
});

it('loads a transformer class of the user only when given it, and overwrites nothing unasked', async () => {
  class Custom extends LlamaModel {}
  const custom = toyTransform(
    toyModel(),
    (shared) => new TransformerCloak({ ...shared, transformerType: Custom, scale: [0.1, 1] }),
  );
  const folder = scratchFolder();
  await custom.save(folder);
  await expect(load(folder)).rejects.toThrow('transformerType');
  const { noiseLayer } = await load(folder, { transformerType: Custom });
  expect(noiseLayer.meanEstimator.module.transformer).toBeInstanceOf(Custom);
  expect(noiseLayer.stateDict()).toEqual(custom.noiseLayer.stateDict());
  await expect(toyTransform().save(edited(FIXTURE, () => {}))).rejects.toThrow('already holds a transform');
});
